import type { VNode } from "preact";
import type { Review } from "../review";

export function FindingsTab(_props: { review: Review }): VNode | null {
  return null;
}
