/** What saving would do to the verdicts. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LimitsPreview, VerdictChange } from "../../api/limits";
import type { Check } from "../../api/types";
import { pageUrl } from "../../boot";
import { Badge, wordFor } from "../../components/Badge";
import { limitText, valueText } from "../../components/Checks";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";

const FIRST_ROWS = 100;

export function Effects({ preview }: { preview: LimitsPreview }): VNode {
  const [rows, setRows] = useState(FIRST_ROWS);
  const { sheets, deliveries, sheets_otherwise_changed: otherwise, sheets_signed_off: signed } = preview;
  const decided = sheets.filter(({ status }) => status === "accepted" || status === "rejected").length;
  const remarks = [
    decided && _("Already decided among them: %(n)s. Those decisions stay as they stood.", { n: decided }),
    otherwise && _("Sheets where a check turns and the verdict stays: %(n)s.", { n: otherwise }),
    signed && _("Sheets that are signed off, and keep their verdicts: %(n)s.", { n: signed }),
  ];
  return (
    <>
      <p>
        <strong>
          {_("Sheets that would change verdict: %(n)s of %(all)s.", {
            n: sheets.length,
            all: preview.sheets_judged,
          })}
        </strong>{" "}
        {remarks.filter(Boolean).join(" ")}
      </p>
      {sheets.length + deliveries.length > 0 && (
        <table class="effects">
          <thead>
            <tr>
              <th>{_("Sheet")}</th>
              <th>{_("Now")}</th>
              <th>{_("After saving")}</th>
              <th>{_("Why")}</th>
            </tr>
          </thead>
          <tbody>
            {deliveries.map((each) => (
              <Row
                key={`of ${each.delivery}`}
                change={each}
                name={_("Accuracy of the delivery")}
                path="points/"
              />
            ))}
            {sheets.slice(0, rows).map((each) => (
              <Row key={each.version} change={each} name={each.name} path={`sheets/${each.version}/`} />
            ))}
          </tbody>
        </table>
      )}
      {sheets.length > rows && (
        <button type="button" onClick={() => setRows(sheets.length)}>
          {_("Show all")}
        </button>
      )}
    </>
  );
}

function Row({ change, name, path }: { change: VerdictChange; name: string; path: string }): VNode {
  return (
    <tr>
      <th scope="row">
        <a href={pageUrl(`deliveries/${change.delivery}/${path}`)} target="_blank" rel="noreferrer">
          {name}
        </a>
        <small class="muted">{change.delivery_name}</small>
      </th>
      <td>
        <Badge of={change.before} />
      </td>
      <td>
        <Badge of={change.after} />
      </td>
      <td>
        {change.checks.map(({ id, before, after }) => (
          <div key={id}>
            {checkName(id)}: {standing(before)} → {standing(after)}
            {after && after.value !== null && <span class="muted"> ({figures(after)})</span>}
          </div>
        ))}
      </td>
    </tr>
  );
}

const figures = (check: Check): string =>
  [valueText(check), check.limit !== null && _("limit %(limit)s", { limit: limitText(check) })]
    .filter(Boolean)
    .join("; ");

function standing(check: Check | null): string {
  if (!check) return _("Off");
  const idle = check.verdict === "not_measured" && !check.binding;
  return wordFor(check.verdict) + (idle ? `, ${_("not binding")}` : "");
}
