import type { VNode } from "preact";
import type { Check } from "../api/types";
import { boot } from "../boot";
import { amount, exact, NONE, number, percent } from "../format";
import { _ } from "../i18n";
import { checkName, word } from "../vocabulary";
import { Badge } from "./Badge";

const DIGITS: Record<string, number> = { m: 3, mm: 2, px: 2, µm: 1, dpi: 0, "°": 1, "×": 2, "m²": 1 };
const TONE_DIGITS = 2;

export function valueText({ id, value, unit }: Check): string {
  if (typeof value !== "number") return value === null ? NONE : word(value);
  if (unit === "share") return percent(value, ["photometry.clipping", "coverage.fill"].includes(id) ? 3 : 1);
  const digits = id === "seams.tone" ? TONE_DIGITS : DIGITS[unit];
  return digits === undefined ? number(value) : amount(value, word(unit), digits);
}

export function limitText({ id, limit, unit }: Check): string {
  if (limit === null || typeof limit === "string") return limit === null ? NONE : word(limit);
  if (Array.isArray(limit) && unit in DIGITS) return `${exact(limit[0], "").trim()}–${exact(limit[1], unit)}`;
  if (Array.isArray(limit)) return `${number(limit[0] * 100)}–${exact(limit[1] * 100, "%")}`;
  const sign = id === "accuracy.max" && unit !== "share" ? "≤" : boot.checks?.[id]?.relation;
  const relation = sign && (limit || sign !== "≤") ? `${sign}\u00a0` : "";
  if (unit === "share") return relation + exact(limit * 100, "%");
  return relation + (unit in DIGITS || id === "seams.tone" ? exact(limit, word(unit)) : number(limit));
}

function remarks(check: Check): string {
  const bands = Object.keys(check.bands).filter((band) => check.bands[band] !== "pass");
  const outside = bands.length ? _("Out of limits: %(bands)s.", { bands: bands.map(word).join(", ") }) : "";
  return check.note ?? outside;
}

/** What stands in the way comes first. */
function urgency({ verdict, blocks }: Check): number {
  return verdict === "fail" ? 0 : blocks ? 1 : verdict === "warn" ? 2 : 3;
}

export function Checks({ checks }: { checks: Check[] }): VNode {
  return (
    <table class="checks">
      <thead>
        <tr>
          <th>{_("Check")}</th>
          <th class="figure">{_("Value")}</th>
          <th class="figure">{_("Limit")}</th>
          <th>{_("Verdict")}</th>
        </tr>
      </thead>
      {checks
        .toSorted((a, b) => urgency(a) - urgency(b))
        .map((check) => (
          <tbody key={check.id} data-check={check.id}>
            <tr>
              <th scope="row">{checkName(check.id)}</th>
              <td class="figure">{valueText(check)}</td>
              <td class="figure muted">{limitText(check)}</td>
              <td>
                <Badge of={check.verdict} />
              </td>
            </tr>
            <tr class="clause">
              <td colSpan={4}>
                {[
                  check.source,
                  check.overridden && _("changed by the contract"),
                  !check.binding && _("not binding"),
                  remarks(check),
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </td>
            </tr>
          </tbody>
        ))}
    </table>
  );
}
