import type { ComponentChildren, VNode } from "preact";

interface Props {
  /** Names the button that switches it off. */
  closing: string;
  onClose: () => void;
  /** For what could be mistaken for the delivered image. */
  warning?: boolean;
  class?: string;
  children: ComponentChildren;
}

/** Stays on the map while a viewing tool is on. */
export function Sign({ closing, onClose, warning, class: kind = "", children }: Props): VNode {
  return (
    <div class={`map-sign ${kind} ${warning ? "warning" : ""}`}>
      <div role="status">{children}</div>
      <button type="button" class="quiet" title={closing} aria-label={closing} onClick={onClose}>
        ✕
      </button>
    </div>
  );
}
