/** The figures that count, beside those with nothing set aside and those of the first clicks. */
import type { VNode } from "preact";
import type { Accuracy, Statistics } from "../../api/points";
import { Badge } from "../../components/Badge";
import { LongList } from "../../components/LongList";
import { metres, NONE, number } from "../../format";
import { _, ngettext } from "../../i18n";

export function Comparison({
  accuracy,
  onPick,
}: {
  accuracy: Accuracy;
  onPick: (id: number) => void;
}): VNode {
  const { marks, exclusions, dependent_points } = accuracy;
  const columns = [
    accuracy.statistics,
    accuracy.statistics_with_excluded,
    accuracy.statistics_of_first_marks,
  ];
  const rows: [string, (figures: Statistics) => string][] = [
    [_("Points"), (s) => number(s.n)],
    [_("RMSE"), (s) => metres(s.rmse_m)],
    [_("RMSE of easting"), (s) => metres(s.rmse_easting_m)],
    [_("RMSE of northing"), (s) => metres(s.rmse_northing_m)],
    [_("Maximum error"), (s) => metres(s.max_m)],
  ];
  return (
    <details class="comparison">
      <summary>{_("With and without exclusions (%(n)s)", { n: exclusions.length })}</summary>
      <table class="axes">
        <thead>
          <tr>
            <td />
            {[_("As counted"), _("Nothing set aside"), _("First clicks")].map((title) => (
              <th key={title} scope="col" class="figure">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([title, text]) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              {columns.map((figures, column) => (
                <td key={column} class="figure">
                  {figures ? text(figures) : NONE}
                </td>
              ))}
            </tr>
          ))}
          <tr>
            <th scope="row">{_("Verdict")}</th>
            <td class="figure">
              <Badge of={accuracy.verdict} />
            </td>
            <td class="figure">
              <Badge of={accuracy.verdict_with_excluded} />
            </td>
            <td />
          </tr>
        </tbody>
      </table>
      <small>
        {_("Marks: %(counted)s. Blind: %(blind)s. Moved: %(moved)s. Withdrawn: %(withdrawn)s.", marks)}{" "}
        {dependent_points > 0 &&
          ngettext(
            "%(n)s measured point is from a source that does not count.",
            "%(n)s measured points are from sources that do not count.",
            dependent_points,
          )}
      </small>
      <LongList
        label={_("Exclusions")}
        items={exclusions}
        nameOf={(each) => each.name}
        row={({ point, name, sheet, reason }) => (
          <li key={`${point} ${sheet}`}>
            <button type="button" class="row tall" onClick={() => onPick(point)}>
              <span class="name">{name}</span>
              <span class="muted">
                {sheet === null ? _("Excluded") : _("Not identifiable on %(sheet)s", { sheet })}
              </span>
              <small>{reason}</small>
            </button>
          </li>
        )}
      />
    </details>
  );
}
