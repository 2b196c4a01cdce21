import type { VNode } from "preact";
import type { Accuracy, CheckPoint } from "../../api/points";
import { exact, metres } from "../../format";
import { _ } from "../../i18n";
import { beyondLimit, blundersOf, largestOf } from "./residuals";

const HALF = 84;
const REACH = 74;
// Only the largest residuals get an element and a name of their own.
const NAMED = 200;

interface Props {
  accuracy: Accuracy;
  points: CheckPoint[];
  activeId: number | undefined;
}

/** To one digit, for a ring that gives the plot a scale where no limit does. */
function roundedDown(length: number): number {
  const step = 10 ** Math.floor(Math.log10(length));
  return length > 0.001 ? Number((Math.floor(length / step) * step).toPrecision(1)) : 0;
}

/** Residuals around the surveyed position, within the circles of the RMSE limit and the maximum error. */
export function Scatter({ accuracy, points, activeId }: Props): VNode {
  const { residuals, rmse_limit_m, max_limit_m } = accuracy;
  const scale = REACH / (Math.max(largestOf(accuracy), max_limit_m ?? 0, rmse_limit_m ?? 0) || 1);
  const names = new Map(points.map((point) => [point.id, point.name]));
  const blunders = blundersOf(accuracy);
  const ranked = residuals.toSorted((a, b) => b.distance_m - a.distance_m);
  const named = ranked.filter((residual, rank) => rank < NAMED || residual.point === activeId);
  const crowd = ranked
    .slice(NAMED)
    .map((each) => `M${each.d_easting_m * scale} ${-each.d_northing_m * scale}h0`);
  const circle = (limit: number | null, kind: string): VNode | null =>
    !limit ? null : (
      <g class={kind}>
        <circle r={limit * scale} />
        <text x={-limit * scale * 0.72} y={-limit * scale * 0.72 - 2} text-anchor="end">
          {exact(limit, "m")}
        </text>
      </g>
    );
  return (
    <svg
      class="scatter"
      viewBox={`${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`}
      role="img"
      aria-label={_("Scatter plot of residuals")}
    >
      <path class="axes" d={`M${-HALF} 0H${HALF}M0 ${-HALF}V${HALF}`} />
      <text x={HALF - 8} y={-4}>
        {_("E")}
      </text>
      <text x={4} y={8 - HALF}>
        {_("N")}
      </text>
      {circle(rmse_limit_m, "limit")}
      {circle(max_limit_m, "maximum")}
      {!rmse_limit_m && !max_limit_m && circle(roundedDown(largestOf(accuracy)), "ruler")}
      <path class="crowd" d={crowd.join("")} />
      {named.map((residual) => (
        <circle
          key={residual.point}
          class={`residual ${beyondLimit(residual, accuracy) || blunders.has(residual.point) ? "beyond" : ""} ${residual.point === activeId ? "active" : ""}`}
          cx={residual.d_easting_m * scale}
          cy={-residual.d_northing_m * scale}
          r={residual.point === activeId ? 4 : 2.5}
        >
          <title>{`${names.get(residual.point)}: ${metres(residual.distance_m)}`}</title>
        </circle>
      ))}
    </svg>
  );
}
