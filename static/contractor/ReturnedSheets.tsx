/** What was rejected and why, and what fails a check before anybody has decided. */
import type { VNode } from "preact";
import { getAll } from "../api/client";
import type { ReturnedSheet } from "../api/files";
import { useResource } from "../api/resource";
import type { Check } from "../api/types";
import { pageUrl } from "../boot";
import { Badge } from "../components/Badge";
import { limitText, valueText } from "../components/Checks";
import { LongList } from "../components/LongList";
import { moment } from "../format";
import { _ } from "../i18n";
import { checkName } from "../vocabulary";

function findingOf(check: Check): string {
  const name = checkName(check.id);
  const figures = { name, value: valueText(check), limit: limitText(check) };
  const measured = check.value !== null && check.limit !== null;
  return [measured ? _("%(name)s: %(value)s, against %(limit)s.", figures) : `${name}:`, check.note]
    .filter(Boolean)
    .join(" ");
}

export function ReturnedSheets({ delivery, revision }: { delivery: number; revision: string }): VNode {
  const base = `deliveries/${delivery}/`;
  const sheets = useResource<ReturnedSheet[]>(getAll, `${base}returned-sheets/`, revision).value ?? [];
  const row = ({ id, name, status, decision, failed_checks }: ReturnedSheet): VNode => (
    <li key={id} class="decision returned">
      <p class="spread">
        <a href={pageUrl(`${base}sheets/${id}/`)}>{name}</a>
        {status === "rejected" ? <Badge of="rejected" /> : <Badge of="warn" text={_("Not decided")} />}
      </p>
      {status === "rejected" && decision && (
        <blockquote>
          {decision.reason}
          <small>{`${decision.user} · ${moment(decision.created_at)}`}</small>
        </blockquote>
      )}
      {failed_checks.map((check) => (
        <small key={check.id}>{findingOf(check)}</small>
      ))}
    </li>
  );
  return (
    <div>
      <LongList label={_("Sheets to put right")} items={sheets} nameOf={(sheet) => sheet.name} row={row} />
    </div>
  );
}
