import type { VNode } from "preact";
import { amount, number } from "../../format";
import { _ } from "../../i18n";
import type { HeightTable } from "./documents";

const [WIDTH, HEIGHT, LEFT, RIGHT] = [408, 214, 44, 402];
const HEIGHTS = { top: 8, bottom: 122 };
const ERRORS = { top: 142, bottom: 194 };

type Series = [along_m: number, value: number | null][];

/** Heights along the line, and under them the model's errors between the limits of their RMSE. */
export function ProfileChart({ profile, limit }: { profile: HeightTable; limit: number | null }): VNode {
  const surveyed: Series = profile.points.map((point) => [point.along_m ?? 0, point.height_m]);
  const errors: Series = profile.points.map((point) => [point.along_m ?? 0, point.error_m]);
  const length = surveyed.at(-1)?.[0] || 1;
  const [low, high] = rangeOf([...surveyed, ...profile.model]);
  const reach = Math.max(...rangeOf(errors).map(Math.abs), limit ?? 0, 0.01);
  const x = (along: number): number => LEFT + ((RIGHT - LEFT) * along) / length;
  const heightY = scale(low, high, HEIGHTS);
  const errorY = scale(-reach, reach, ERRORS);
  const dots = (series: Series, y: typeof x): string =>
    series.map(([along, value]) => (value === null ? "" : `M${x(along)} ${y(value)}h0`)).join("");
  const curve = profile.model.map(([along, value], index, all) =>
    value === null
      ? ""
      : `${(all[index - 1]?.[1] ?? null) === null ? "M" : "L"}${x(along)} ${heightY(value)}`,
  );
  const tick = (y: number, text: string): VNode => (
    <g key={y}>
      <path class="grid" d={`M${LEFT} ${y}H${RIGHT}`} />
      <text x={LEFT - 5} y={y + 3} text-anchor="end">
        {text}
      </text>
    </g>
  );
  return (
    <figure class="profile">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={_("Surveyed and modelled heights along %(name)s", { name: profile.name })}
      >
        {limit !== null && (
          <path class="allowed" d={`M${LEFT} ${errorY(limit)}H${RIGHT}V${errorY(-limit)}H${LEFT}z`} />
        )}
        {[low, (low + high) / 2, high].map((height) => tick(heightY(height), number(height, 1)))}
        {[-reach, 0, reach].map((error) => tick(errorY(error), number(error, 2, true)))}
        {(["start", "middle", "end"] as const).map((anchor, half) => (
          <text key={anchor} x={x((length * half) / 2)} y={HEIGHT - 4} text-anchor={anchor}>
            {amount((length * half) / 2, "m", 0)}
          </text>
        ))}
        <path class="model" d={curve.join("")} />
        <path class="surveyed" d={dots(surveyed, heightY)} />
        <path class="errors" d={dots(errors, errorY)} />
      </svg>
      <figcaption>
        {_("Above: the model (line) and the survey (dots), in metres. Below: the model less the survey.")}{" "}
        {limit !== null && _("The band is the limit of the RMSE.")}
      </figcaption>
    </figure>
  );
}

function rangeOf(series: Series): [number, number] {
  const values = series.flatMap(([, value]) => value ?? []).sort((a, b) => a - b);
  return [values[0] ?? 0, values.at(-1) ?? 0];
}

const scale =
  (low: number, high: number, { top, bottom }: typeof HEIGHTS) =>
  (value: number): number =>
    bottom - (bottom - top) * (high > low ? (value - low) / (high - low) : 0.5);
