/** How far the automatic inspection has come, and what it could not read. */
import type { VNode } from "preact";
import type { Inspection } from "../../api/findings";
import { Badge } from "../../components/Badge";
import { number } from "../../format";
import { _ } from "../../i18n";

export function Standing({ inspection }: { inspection: Inspection }): VNode {
  const { sheets, sheets_inspected, progress, obstacles } = inspection;
  const counts = { done: number(sheets_inspected), all: number(sheets) };
  return (
    <>
      <p class="spread muted">
        <span>{_("Sheets inspected by the machine: %(done)s of %(all)s", counts)}</span>
        {progress !== null && <progress aria-label={_("Automatic inspection")} value={progress} />}
      </p>
      {obstacles.map((text) => (
        <Badge key={text} of="warn" text={_("Not inspected: %(cause)s", { cause: text })} />
      ))}
    </>
  );
}
