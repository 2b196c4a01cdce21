/** How many sheets had each status, day by day, stacked. */
import type { VNode } from "preact";
import type { Day } from "../../api/agency";
import { Badge, toneOf } from "../../components/Badge";
import { day, number } from "../../format";
import { _ } from "../../i18n";

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [480, 200, 40, 8, 20];
const DAY_MS = 86_400_000;
const STACK = ["accepted", "rejected", "to_review"] as const;

const totalOf = (each: Day, layers: number = STACK.length): number =>
  STACK.slice(0, layers).reduce((sum, status) => sum + each[status], 0);

/** 1, 2 or 5 times a power of ten, so that up to five steps reach `top`. */
function stepFor(top: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(top / 5)));
  return power * ([1, 2, 5].find((factor) => 5 * factor * power >= top) ?? 10);
}

export function ProgressChart({ days }: { days: Day[] }): VNode {
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last) return <p class="muted">{_("No sheet has been delivered yet.")}</p>;
  const step = stepFor(totalOf(last));
  const ticks = Array.from({ length: Math.ceil(totalOf(last) / step) + 1 }, (_each, index) => index * step);
  const span = Date.parse(last.date) + DAY_MS - Date.parse(first.date);
  const x = (date: string): number =>
    LEFT + ((Date.parse(date) - Date.parse(first.date)) / span) * (WIDTH - LEFT);
  const y = (count: number): number =>
    HEIGHT - BOTTOM - (count / (ticks.at(-1) || 1)) * (HEIGHT - BOTTOM - TOP);
  const area = (layers: number): string =>
    `M${LEFT} ${y(0)}${days.map((each) => `H${x(each.date)}V${y(totalOf(each, layers))}`).join("")}H${WIDTH}V${y(0)}Z`;
  const told = (each: Day): string =>
    _("%(date)s: accepted %(accepted)s, rejected %(rejected)s, to review %(to_review)s", {
      ...each,
      date: day(each.date),
    });
  return (
    <>
      <svg class="progress-chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={told(last)}>
        {STACK.map((status, index) => (
          <path key={status} class={toneOf(status)} d={area(index + 1)} />
        )).reverse()}
        {ticks.map((count) => (
          <g key={count}>
            <line x1={LEFT} x2={WIDTH} y1={y(count)} y2={y(count)} />
            <text x={LEFT - 6} y={y(count) + 3} text-anchor="end">
              {number(count)}
            </text>
          </g>
        ))}
        {days.map((each, index) => {
          const next = days[index + 1];
          const width = (next ? x(next.date) : WIDTH) - x(each.date);
          return (
            <rect key={each.date} x={x(each.date)} y={TOP} width={width} height={y(0) - TOP}>
              <title>{told(each)}</title>
            </rect>
          );
        })}
        <text x={LEFT} y={HEIGHT - 4}>
          {day(first.date)}
        </text>
        {first !== last && (
          <text x={WIDTH} y={HEIGHT - 4} text-anchor="end">
            {day(last.date)}
          </text>
        )}
      </svg>
      <p class="facts">
        {STACK.map((status) => (
          <Badge key={status} of={status} />
        ))}
      </p>
    </>
  );
}
