/** How the model stands under each sheet, the worst first. */
import type { VNode } from "preact";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { metres, number } from "../../format";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";
import { Link } from "../route";
import type { TerrainSheet } from "./documents";
import type { Parts } from "./parts";

const WORST_FIRST = ["fail", "incomplete", "warn", "pass"];

export function TerrainSheets({ review, terrain }: Parts): VNode | null {
  const names = new Map(review.sheets.map((sheet) => [sheet.id, sheet.name]));
  const nameOf = (sheet: TerrainSheet): string => names.get(sheet.version) ?? "";
  const rank = (sheet: TerrainSheet): number => WORST_FIRST.indexOf(sheet.verdict);
  const sheets = terrain.sheets
    .filter(nameOf)
    .toSorted((a, b) => rank(a) - rank(b) || nameOf(a).localeCompare(nameOf(b)));
  if (!sheets.length) return null;

  const row = (sheet: TerrainSheet): VNode => (
    <li key={sheet.version} class="row tall">
      <Link to={`sheets/${sheet.version}/`} class="name">
        {nameOf(sheet)}
      </Link>
      <Badge of={sheet.verdict} />
      <small>
        {[
          ...sheet.findings.map(checkName),
          sheet.slope_deg !== null &&
            _("slope %(slope)s°, displacement up to %(shift)s", {
              slope: number(sheet.slope_deg, 1),
              shift: metres(sheet.displacement_m),
            }),
        ]
          .filter(Boolean)
          .join(" · ")}
      </small>
    </li>
  );
  return (
    <details>
      <summary>
        {_("Sheets with findings: %(found)s of %(all)s", {
          found: sheets.filter((sheet) => sheet.findings.length).length,
          all: sheets.length,
        })}
      </summary>
      <LongList label={_("Sheets")} items={sheets} nameOf={nameOf} row={row} />
    </details>
  );
}
