import type { VNode } from "preact";
import type { Accuracy, Statistics } from "../api/points";
import { Badge } from "../components/Badge";
import { valueText } from "../components/Checks";
import { exact, metres, pixels } from "../format";
import { _, ngettext } from "../i18n";
import { exceeds } from "./points/residuals";

/** The delivery's headline figure, with the verdict of all its accuracy checks. */
export function Rmse({ accuracy }: { accuracy: Accuracy }): VNode {
  const { statistics, pixel_m, rmse_limit_m, marks, statistics_with_excluded: withExcluded } = accuracy;
  const judged = accuracy.checks.find(({ id, limit }) => id === "accuracy.rmse" && limit !== null);
  // The verdict may rest on the worst class of slope, or include the points' own error.
  const differs = judged && statistics && valueText(judged) !== metres(statistics.rmse_m);
  const facts = [
    statistics && pixel_m && pixels(statistics.rmse_m / pixel_m),
    rmse_limit_m !== null && _("limit %(limit)s", { limit: exact(rmse_limit_m, "m") }),
    rmse_limit_m === null && judged && _("limits by slope"),
    ngettext("%(n)s point", "%(n)s points", statistics?.n ?? 0),
  ];
  const other = (figures: Statistics | null, text: (rmse: string) => string): VNode | null =>
    figures && (
      <p class="other muted">
        {exceeds(figures.rmse_m, rmse_limit_m) ? (
          <Badge of="warn" text={text(metres(figures.rmse_m))} />
        ) : (
          text(metres(figures.rmse_m))
        )}
      </p>
    );
  return (
    <div class="rmse" aria-live="polite" aria-busy={accuracy.pending}>
      <div class="spread">
        <h2>{_("Delivery RMSE")}</h2>
        {accuracy.pending ? <span class="muted">{_("Recomputing…")}</span> : <Badge of={accuracy.verdict} />}
      </div>
      <p>
        <strong data-figure="rmse">{metres(statistics?.rmse_m ?? null)}</strong>
        <span class="muted">{facts.filter(Boolean).join(" · ")}</span>
      </p>
      {differs && (
        <p class="other">
          {_("The figure that is judged: %(rmse)s, limit %(limit)s", {
            rmse: valueText(judged),
            limit: exact(Number(judged.limit), "m"),
          })}
        </p>
      )}
      {accuracy.analysis?.limit_in_interval && (
        <p class="other">
          <Badge of="warn" text={_("The limit lies inside the RMSE's confidence interval")} />
        </p>
      )}
      {(accuracy.excluded_points > 0 || withExcluded?.rmse_m !== statistics?.rmse_m) &&
        other(withExcluded, (rmse) => _("With what was set aside: %(rmse)s", { rmse }))}
      {marks.moved + marks.withdrawn > 0 &&
        other(accuracy.statistics_of_first_marks, (rmse) => _("From first clicks: %(rmse)s", { rmse }))}
    </div>
  );
}
