/** The tone curve beside the straight stretch, over the share of the detail in each interval. */
import type { VNode } from "preact";
import type { ToneCurve } from "../../api/tone";
import { number, percent } from "../../format";
import { _ } from "../../i18n";

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [250, 80, 26, 6, 16];

const CANDIDATES: Record<string, string> = {
  linear: _("linear"),
  log: _("logarithm"),
  "gamma-2.2": _("gamma %(value)s", { value: number(2.2, 1) }),
  "power-1.2": _("power %(value)s", { value: number(1.2, 1) }),
  "power-1.4": _("power %(value)s", { value: number(1.4, 1) }),
};

export function CurveChart({ tone, stretch }: { tone: ToneCurve; stretch: [number, number] }): VNode {
  const [low, high] = [Math.min(tone.range[0], stretch[0]), Math.max(tone.range[1], stretch[1])];
  const x = (level: number): number => ((level - low) / Math.max(1, high - low)) * WIDTH;
  const y = (output: number): number => HEIGHT * (1 - output / 255);
  const outputAt = (level: number): number => tone.curve.findLast(([input]) => input <= level)?.[1] ?? 0;
  const levels = [low, ...tone.curve.map(([input]) => input).filter((at) => at > low && at < high), high];
  const fullest = Math.max(1e-9, ...tone.intervals.map((each) => each.detail_share));
  return (
    <>
      <svg
        class="curve-chart"
        viewBox={`${-LEFT} ${-TOP} ${LEFT + WIDTH + 2} ${TOP + HEIGHT + BOTTOM}`}
        role="img"
        aria-label={_("Tone curve from levels %(low)s–%(high)s to 8 bits", { low, high })}
      >
        {tone.intervals.map(({ input: [from, to], detail_share: share }, index) => {
          const height = (0.6 * HEIGHT * share) / fullest;
          const width = Math.max(0, x(to) - x(from) - 1);
          return <rect key={index} x={x(from) + 0.5} y={HEIGHT - height} width={width} height={height} />;
        })}
        <path class="axes" d={`M0 0V${HEIGHT}H${WIDTH}`} />
        <path class="stretch" d={`M0 ${HEIGHT}H${x(stretch[0])}L${x(stretch[1])} 0H${WIDTH}`} />
        <polyline points={levels.map((level) => `${x(level)},${y(outputAt(level))}`).join(" ")} />
        <g text-anchor="end">
          <text x={-4} y={4}>
            255
          </text>
          <text x={-4} y={HEIGHT}>
            0
          </text>
          <text x={WIDTH} y={HEIGHT + 13}>
            {number(high)}
          </text>
        </g>
        <text y={HEIGHT + 13}>{number(low)}</text>
      </svg>
      <p class="curve-legend">
        <span class="curve">{_("Curve")}</span>
        <span class="stretch">{_("Stretch")}</span>
        <span class="detail">{_("Share of detail")}</span>
      </p>
    </>
  );
}

export function IntervalTable({ tone }: { tone: ToneCurve }): VNode {
  return (
    <details>
      <summary>{_("The choice in each interval")}</summary>
      <table>
        <thead>
          <tr>
            <th>{_("Levels")}</th>
            <th>{_("Shown as")}</th>
            <th>{_("Share of detail")}</th>
            <th>{_("Curve")}</th>
          </tr>
        </thead>
        <tbody>
          {tone.intervals.map(({ input, output, detail_share, candidate }, index) => (
            <tr key={index}>
              <td>{input.join("–")}</td>
              <td>{output.join("–")}</td>
              <td>{percent(detail_share, 0)}</td>
              <td>{CANDIDATES[candidate] ?? candidate}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
