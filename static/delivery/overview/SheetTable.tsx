/** The list of a delivery's sheets: links, or boxes to tick while sheets are being chosen. */

import type { VNode } from "preact";
import type { Listing } from "../../api/listing";
import type { Sheet } from "../../api/types";
import { Badge } from "../../components/Badge";
import { PagedList } from "../../components/LongList";
import { day } from "../../format";
import { _ } from "../../i18n";
import { Link } from "../route";
import { isOverdue } from "./Filters";

interface Props {
  listing: Listing<Sheet>;
  chosen: Map<number, Sheet> | undefined;
  onToggle: (sheet: Sheet) => void;
}

export function SheetTable({ listing, chosen, onToggle }: Props): VNode {
  if (!listing.count) return <p class="muted">{_("No sheet matches the filter.")}</p>;
  const row = (sheet: Sheet): VNode => (
    <li key={sheet.id}>
      {chosen ? (
        <label class="row tick">
          <input type="checkbox" checked={chosen.has(sheet.id)} onChange={() => onToggle(sheet)} />
          <Cells sheet={sheet} />
        </label>
      ) : (
        <Link to={`sheets/${sheet.id}/`} class="row">
          <Cells sheet={sheet} />
        </Link>
      )}
    </li>
  );
  return (
    <>
      <div class="row heading">
        <h2 class="name">{_("Sheet")}</h2>
        <h2 class="cell">{_("Checks")}</h2>
        <h2 class="cell">{_("Decision")}</h2>
      </div>
      <PagedList label={_("Sheets")} listing={listing} row={row} />
    </>
  );
}

function Cells({ sheet }: { sheet: Sheet }): VNode {
  const date = { date: sheet.due ? day(sheet.due) : "" };
  const due = sheet.due && (isOverdue(sheet) ? _("overdue: %(date)s", date) : _("due %(date)s", date));
  return (
    <>
      <span class="name" title={sheet.name}>
        {sheet.name}
        {(sheet.assignee || due) && (
          <small class={isOverdue(sheet) ? "bad" : ""}>
            {[sheet.assignee, due].filter(Boolean).join(" · ")}
          </small>
        )}
      </span>
      <span class="cell">
        {sheet.current ? <Badge of={sheet.verdict} /> : <span class="muted">{_("Redelivered")}</span>}
      </span>
      <span class="cell">
        <Badge of={sheet.status} />
      </span>
    </>
  );
}
