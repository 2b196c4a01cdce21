import type { VNode } from "preact";
import type { Accuracy } from "../api/points";
import { Badge } from "../components/Badge";
import { exact, metres, pixels } from "../format";
import { _, ngettext } from "../i18n";

/** The delivery's headline figure, with the verdict of all its accuracy checks. */
export function Rmse({ accuracy }: { accuracy: Accuracy }): VNode {
  const { statistics, pixel_m, rmse_limit_m } = accuracy;
  const facts = [
    statistics && pixel_m && pixels(statistics.rmse_m / pixel_m),
    rmse_limit_m !== null && _("limit %(limit)s", { limit: exact(rmse_limit_m, "m") }),
    ngettext("%(n)s point", "%(n)s points", statistics?.n ?? 0),
  ];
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
    </div>
  );
}
