import type { VNode } from "preact";

export function Work(): VNode | null {
  return null;
}
