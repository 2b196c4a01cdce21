import type { VNode } from "preact";
import type { SheetDetail } from "../../api/types";
import type { Review } from "../review";

export function SheetDefects(_props: {
  review: Review;
  sheet: SheetDetail;
  onChange: () => Promise<void>;
}): VNode | null {
  return null;
}
