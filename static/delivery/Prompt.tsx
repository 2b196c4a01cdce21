import type { ComponentChildren, VNode } from "preact";

/** What to do on the map now, said above it. While it is there, the cursor is a crosshair. */
export function Prompt({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="prompt" role="status">
      {children}
    </p>
  );
}
