import type { VNode } from "preact";
import type { Band } from "../../api/types";
import { number } from "../../format";
import { _ } from "../../i18n";
import { word } from "../../vocabulary";

const BINS = 256;
const [WIDTH, HEIGHT, MARGIN] = [384, 84, 12];
const END_MARK = 6;

/** The two end levels stand apart from the rest, and are cut off at the top so as not to flatten it. */
export function Histogram({ band, clippingLimit }: { band: Band; clippingLimit: number }): VNode {
  const { levels, useful_range, clipped_low, clipped_high, gap_levels } = band.statistics;
  const bins = new Array<number>(BINS).fill(0);
  band.histogram.forEach((count, level) => {
    const bin = Math.floor((level * BINS) / levels);
    if (level > 0 && level < levels - 1) bins[bin] = (bins[bin] ?? 0) + count;
  });
  const peak = Math.max(1, ...bins);
  const heightOf = (count: number): number =>
    count && Math.min(HEIGHT, Math.max(1, (count / peak) * (HEIGHT - 4)));
  const x = (level: number): number => (level / levels) * WIDTH;
  const [low, high] = useful_range;

  const end = (level: number, share: number, left: number): VNode => {
    const height = Math.max(2, heightOf(band.histogram[level] ?? 0));
    return (
      <rect
        class={share >= clippingLimit ? "end clipped" : "end"}
        x={left}
        y={HEIGHT - height}
        width={END_MARK}
        height={height}
      >
        <title>
          {_("Pixels at level %(level)s: %(n)s", { level, n: number(band.histogram[level] ?? 0) })}
        </title>
      </rect>
    );
  };
  return (
    <svg
      class={`histogram ${band.name}`}
      viewBox={`${-MARGIN} 0 ${WIDTH + 2 * MARGIN} ${HEIGHT + 20}`}
      role="img"
      aria-label={_("Histogram: %(band)s", { band: word(band.name) })}
    >
      <rect class="useful" x={x(low)} width={x(high + 1) - x(low)} height={HEIGHT} />
      <path
        class="counts"
        d={`M0 ${HEIGHT}${bins.map((count) => `V${HEIGHT - heightOf(count)}h${WIDTH / BINS}`).join("")}V${HEIGHT}z`}
      />
      <path class="rule" d={`M0 ${HEIGHT}h${WIDTH}M${x(low)} 0V${HEIGHT}M${x(high + 1)} 0V${HEIGHT}`} />
      <path class="gaps" d={gap_levels.map((level) => `M${x(level + 0.5)} ${HEIGHT + 1}v4`).join("")} />
      {end(0, clipped_low, -END_MARK - 2)}
      {end(levels - 1, clipped_high, WIDTH + 2)}
      <g transform={`translate(0 ${HEIGHT + 17})`}>
        <text x={-END_MARK - 2}>0</text>
        <text x={WIDTH / 2} text-anchor="middle">
          {_("useful range %(low)s–%(high)s", { low, high })}
        </text>
        <text x={WIDTH + END_MARK + 2} text-anchor="end">
          {levels - 1}
        </text>
      </g>
    </svg>
  );
}
