import type { VNode } from "preact";
import type { Review } from "../review";

export function DefectsTab(_props: { review: Review }): VNode | null {
  return null;
}
