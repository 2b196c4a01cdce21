import { useLayoutEffect, useRef } from "preact/hooks";

const TYPING = "textarea, select, input:not([type=checkbox], [type=file])";
const PRESSABLE = "a, button, input, summary";

/** With its words for the help, or without them for another key's synonym. */
export type Shortcut = (() => void) | [label: string, action: () => void];
type Shortcuts = Record<string, Shortcut>;

/** The newest first, so that a tool which opens takes a key over until it closes. */
const owners: { current: Shortcuts }[] = [];

/** Keys such as "f", "space", "shift+arrowleft" or "ctrl+z". They rest while a field is being typed in. */
export function useKeys(shortcuts: Shortcuts): void {
  const latest = useRef(shortcuts);
  latest.current = shortcuts;
  useLayoutEffect(() => {
    owners.unshift(latest);
    return () => void owners.splice(owners.indexOf(latest), 1);
  }, []);
}

export const activeKeys = (): Shortcuts =>
  Object.assign({}, ...owners.map((owner) => owner.current).reverse());

function nameOf(event: KeyboardEvent): string {
  const key = event.key === " " ? "space" : event.key.toLowerCase();
  const shift = event.shiftKey && key.length > 1 ? "shift+" : "";
  return (event.ctrlKey || event.metaKey ? "ctrl+" : "") + shift + key;
}

window.addEventListener("keydown", (event) => {
  const name = nameOf(event);
  const busy = name === "enter" || name === "space" ? `${TYPING}, ${PRESSABLE}` : TYPING;
  if (event.altKey || (event.target instanceof Element && event.target.matches(busy))) return;
  const shortcut = activeKeys()[name];
  if (!shortcut) return;
  event.preventDefault();
  (Array.isArray(shortcut) ? shortcut[1] : shortcut)();
});
