import type { VNode } from "preact";
import type { Status } from "../api/types";
import { number } from "../format";
import { Badge, toneOf } from "./Badge";

const ORDER: Status[] = ["accepted", "rejected", "to_review"];

/** How many sheets have each status. */
export function Progress({ counts }: { counts: Record<Status, number> }): VNode {
  return (
    <div class="progress">
      <dl>
        {ORDER.map((status) => (
          <div key={status} data-status={status}>
            <dt>
              <Badge of={status} />
            </dt>
            <dd>{number(counts[status])}</dd>
          </div>
        ))}
      </dl>
      <div class="shares" aria-hidden="true">
        {ORDER.filter((status) => counts[status]).map((status) => (
          <span key={status} class={toneOf(status)} style={{ flexGrow: counts[status] }} />
        ))}
      </div>
    </div>
  );
}
