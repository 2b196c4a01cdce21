import type { VNode } from "preact";
import type { Sheet } from "../api/types";
import { Badge } from "../components/Badge";
import { Checks } from "../components/Checks";
import { LongList } from "../components/LongList";
import { Progress } from "../components/Progress";
import { Services } from "../components/Services";
import { _ } from "../i18n";
import { Rmse } from "./Rmse";
import type { Review } from "./review";
import { Link } from "./route";
import { useStatusMap } from "./statusMap";

export function Overview({ review }: { review: Review }): VNode {
  const { project, delivery, sheets, accuracy } = review;
  useStatusMap(review);
  if (!sheets.length) return <NoSheets review={review} />;
  return (
    <div class="scroll">
      <section>
        <Progress counts={delivery.counts} />
      </section>
      <section>
        <Rmse accuracy={accuracy} />
        {!accuracy.statistics && project.rights.includes("review") && (
          <Link to="points/">{_("Measure check points to get it")}</Link>
        )}
      </section>
      <section>
        <div class="row heading">
          <h2 class="name">{_("Sheet")}</h2>
          <h2 class="cell">{_("Checks")}</h2>
          <h2 class="cell">{_("Decision")}</h2>
        </div>
        <LongList label={_("Sheets")} items={sheets} nameOf={(sheet) => sheet.name} row={sheetRow} />
      </section>
      <section>
        <h2>{_("Accuracy of the delivery")}</h2>
        <Checks checks={accuracy.checks} />
      </section>
      <details>
        <summary>{_("Use in a GIS")}</summary>
        <Services project={project} layer={delivery.layer} />
      </details>
    </div>
  );
}

export function NoSheets({ review }: { review: Review }): VNode {
  return (
    <div class="scroll">
      <section>
        <p class="empty">
          {_("This delivery has no sheets yet.")}{" "}
          {review.project.rights.includes("deliver") ? (
            <Link to="files/">{_("Upload them under Files.")}</Link>
          ) : (
            _("Ask the agency or the contractor to upload them; they appear here as they arrive.")
          )}
        </p>
      </section>
    </div>
  );
}

function sheetRow(sheet: Sheet): VNode {
  return (
    <li key={sheet.id}>
      <Link to={`sheets/${sheet.id}/`} class="row">
        <span class="name">{sheet.name}</span>
        <span class="cell">
          {sheet.current ? <Badge of={sheet.verdict} /> : <span class="muted">{_("Redelivered")}</span>}
        </span>
        <span class="cell">
          <Badge of={sheet.status} />
        </span>
      </Link>
    </li>
  );
}
