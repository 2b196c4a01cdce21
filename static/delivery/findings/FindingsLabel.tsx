/** The tab's name, with the number of findings that await a reviewer. */
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { number } from "../../format";
import { _ } from "../../i18n";
import type { Review } from "../review";
import { useInspection } from "./useInspection";

/** The open tab announces its own decisions by this event. */
export const FINDINGS_CHANGED = "findings-changed";

export function FindingsLabel({ review, open }: { review: Review; open: boolean }): VNode {
  const { value, reload } = useInspection(review.delivery.id, review.delivery.imagery_revision);
  const working = typeof value?.progress === "number";
  useEffect(() => {
    window.addEventListener(FINDINGS_CHANGED, reload);
    return () => window.removeEventListener(FINDINGS_CHANGED, reload);
  }, [reload]);

  // The sheets' verdicts follow the findings. They are many, and the open tab does not show them.
  const state = value && `${value.awaiting} ${working}`;
  const followed = useRef(state);
  useEffect(() => {
    if (open && followed.current) return;
    if (followed.current && followed.current !== state) review.refresh();
    followed.current = state;
  }, [state, open]);
  return (
    <>
      {_("Findings")}
      {value && (value.awaiting > 0 || working) && (
        <span class="findings-count" title={working ? _("The inspection is under way.") : undefined}>
          {value.awaiting > 0 && number(value.awaiting)}
          {working && "…"}
        </span>
      )}
    </>
  );
}
