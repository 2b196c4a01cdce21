/** The figures for each sheet, and for each class of point, terrain and slope. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Analysis, Group } from "../../api/points";
import { Badge } from "../../components/Badge";
import { exact, metres, pixels } from "../../format";
import { _, ngettext } from "../../i18n";

const STEP = 20;
const TITLES = { by_sheet: _("Sheet"), by_class: _("Class"), by_terrain: _("Terrain"), by_slope: _("Slope") };
type Grouping = keyof typeof TITLES;

export function Groups({ analysis }: { analysis: Analysis }): VNode {
  const [grouping, setGrouping] = useState<Grouping>("by_sheet");
  const [limit, setLimit] = useState(STEP);
  const own = analysis[grouping];
  const groups = grouping === "by_slope" ? own : own.toSorted((a, b) => b.rmse_m - a.rmse_m);
  return (
    <section>
      <h2>{_("By sheet and by class")}</h2>
      <div class="flick">
        {(Object.keys(TITLES) as Grouping[]).map((each) => (
          <button key={each} type="button" aria-pressed={each === grouping} onClick={() => setGrouping(each)}>
            {TITLES[each]}
          </button>
        ))}
      </div>
      {groups.length ? (
        <table class="axes groups">
          <thead>
            <tr>
              <td />
              <th class="figure">{_("Easting")}</th>
              <th class="figure">{_("Northing")}</th>
              <th class="figure">{_("Overall")}</th>
            </tr>
          </thead>
          {groups.slice(0, limit).map((group) => (
            <Rows key={group.name} group={group} />
          ))}
        </table>
      ) : (
        <p class="empty">
          {_(
            "No measured point has one. Give it in a column of the table of points, or under a point's Details.",
          )}
        </p>
      )}
      {groups.length > limit && (
        <button type="button" onClick={() => setLimit(limit + 5 * STEP)}>
          {_("Show more (%(n)s left)", { n: groups.length - limit })}
        </button>
      )}
    </section>
  );
}

function Rows({ group }: { group: Group }): VNode {
  const length = (value: number | null, px: number | null, signed = false, doubtful = false): VNode => (
    <td class={`figure ${doubtful ? "doubtful" : ""}`}>
      {metres(value, signed)}
      {px !== null && <small>{pixels(px, signed)}</small>}
      {doubtful && <small>{_("Biased")}</small>}
    </td>
  );
  const limit =
    group.limit_m === null
      ? group.within_limit !== null && _("limits by slope")
      : _("limit %(limit)s", { limit: exact(group.limit_m, "m") });
  return (
    <tbody>
      <tr class="heading">
        <th scope="rowgroup" colSpan={4}>
          <div class="spread">
            <span>
              {group.name || _("Not stated")}{" "}
              <span class="muted">· {ngettext("%(n)s point", "%(n)s points", group.n)}</span>
            </span>
            {limit && (
              <Badge
                of={group.within_limit === null ? "not_measured" : group.within_limit ? "pass" : "warn"}
                text={limit}
              />
            )}
          </div>
        </th>
      </tr>
      <tr>
        <th scope="row">{_("RMSE")}</th>
        {length(group.rmse_easting_m, group.rmse_easting_px)}
        {length(group.rmse_northing_m, group.rmse_northing_px)}
        {length(group.rmse_m, group.rmse_px)}
      </tr>
      <tr>
        <th scope="row">{_("Mean")}</th>
        {length(group.mean_easting_m, group.mean_easting_px, true, Boolean(group.biased_easting))}
        {length(group.mean_northing_m, group.mean_northing_px, true, Boolean(group.biased_northing))}
        <td />
      </tr>
    </tbody>
  );
}
