import { useLayoutEffect, useRef } from "preact/hooks";

const TYPING = "textarea, select, input:not([type=checkbox], [type=file])";

/** Shortcuts by key, such as "f" or "ctrl+z". They rest while a field is being typed in. */
export function useKeys(actions: Record<string, () => void>): void {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (event.altKey || (event.target instanceof Element && event.target.matches(TYPING))) return;
      const action =
        latest.current[(event.ctrlKey || event.metaKey ? "ctrl+" : "") + event.key.toLowerCase()];
      if (!action) return;
      event.preventDefault();
      action();
    };
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}
