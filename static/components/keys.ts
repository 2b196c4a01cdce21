import { useLayoutEffect, useRef } from "preact/hooks";

const TYPING = "textarea, select, input:not([type=checkbox], [type=file], [type=radio], [type=range])";
const STEPPED = "input[type=radio], input[type=range]";
const PRESSABLE = "a, button, input, summary";
// Held down, any other key acts once: nobody accepts sheet after sheet by resting a finger.
const REPEATING = /arrow|^[-+=]$|^ctrl\+z$/;

/** With its words for the help, or without them for another key's synonym. */
export type Shortcut = (() => void) | [label: string, action: () => void];
/** A key that is `false` or undefined stays with its earlier owner. */
type Shortcuts = Record<string, Shortcut | false | undefined>;

/** The newest first, so that a tool which opens takes a key over until it closes. */
const owners: { current: Shortcuts }[] = [];

/** Space and Enter press a control that Tab led to, but not one where a click merely left the focus. */
let tabbed = false;
let held = false;

/** Whether the shortcut that is running comes from a key that is held down. */
export const isHeld = (): boolean => held;

/** Keys such as "f", "space", "shift+arrowleft" or "ctrl+z". They rest while a field is being typed in. */
export function useKeys(shortcuts: Shortcuts): void {
  const latest = useRef(shortcuts);
  latest.current = shortcuts;
  useLayoutEffect(() => {
    owners.unshift(latest);
    return () => void owners.splice(owners.indexOf(latest), 1);
  }, []);
}

export function activeKeys(): Record<string, Shortcut> {
  const active: Record<string, Shortcut> = {};
  for (const [name, shortcut] of owners.flatMap((owner) => Object.entries(owner.current))) {
    if (shortcut) active[name] ??= shortcut;
  }
  return active;
}

function nameOf(event: KeyboardEvent): string {
  const key = event.key === " " ? "space" : event.key.toLowerCase();
  const shift = event.shiftKey && key.length > 1 ? "shift+" : "";
  return (event.ctrlKey || event.metaKey ? "ctrl+" : "") + shift + key;
}

const presses = (name: string): boolean => name === "enter" || name === "space";

function keeps(control: HTMLElement, name: string): boolean {
  if (control.matches(TYPING) || control.closest("dialog:modal")) return true;
  if (name.startsWith("arrow")) return control.matches(STEPPED);
  if (name === "enter" && control.closest("form")) return true;
  return presses(name) && tabbed && control.matches(PRESSABLE);
}

function dispatch(event: KeyboardEvent): void {
  // A browser's autofill sends an event with no key.
  if (!event.key || event.altKey || event.defaultPrevented) return;
  if (event.key === "Tab") tabbed = true;
  const name = nameOf(event);
  const control = event.target instanceof HTMLElement ? event.target : document.body;
  if (name === "escape" && control.matches(TYPING)) control.blur();
  const shortcut = !keeps(control, name) && activeKeys()[name];
  if (!shortcut) return;
  event.preventDefault();
  if (event.repeat && !REPEATING.test(name)) return;
  tabbed = false;
  held = event.repeat;
  if (presses(name)) control.blur();
  (Array.isArray(shortcut) ? shortcut[1] : shortcut)();
}

window.addEventListener("keydown", dispatch);
window.addEventListener("pointerdown", () => (tabbed = false), { capture: true });
