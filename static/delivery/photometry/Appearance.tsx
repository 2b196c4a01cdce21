/** On a sheet's page: luminance, hue, contrast and noise. */
import type { VNode } from "preact";
import type { Check } from "../../api/types";
import { Badge } from "../../components/Badge";
import { limitText, valueText } from "../../components/Checks";
import { amount, NONE, number, percent } from "../../format";
import { _ } from "../../i18n";
import { checkName } from "../../vocabulary";
import type { Appearance, Change, Comparison, Luminance } from "./api";
import { degrees, hueColour } from "./scales";

const [WIDTH, HEIGHT, MARGIN] = [384, 84, 12];
const VIEW_BOX = `${-MARGIN} 0 ${WIDTH + 2 * MARGIN} ${HEIGHT + 20}`;

export const signed = (change: Change | null | undefined): string =>
  change ? amount(100 * change.change, "%", 1, true) : NONE;

function heightsOf(counts: number[]): number[] {
  const peak = Math.max(1, ...counts);
  return counts.map((count) => count && Math.max(1, (count / peak) * (HEIGHT - 4)));
}

function Axis({ ticks }: { ticks: [at: number, text: string][] }): VNode {
  return (
    <>
      <path
        class="rule"
        d={`M0 ${HEIGHT}h${WIDTH}${ticks.map(([at]) => `M${at * WIDTH} ${HEIGHT}v4`).join("")}`}
      />
      {ticks.map(([at, text]) => (
        <text key={text} x={at * WIDTH} y={HEIGHT + 16} text-anchor={at === 1 ? "end" : "middle"}>
          {text}
        </text>
      ))}
    </>
  );
}

/** Those of the named checks that the profile has. */
export function Verdicts({ checks, names }: { checks: Check[]; names: string[] }): VNode | null {
  const shown = checks.filter((check) => names.some((name) => check.id === `photometry.${name}`));
  if (!shown.length) return null;
  return (
    <table class="statistics verdicts">
      {shown.map((check) => (
        <tbody key={check.id} data-check={check.id}>
          <tr>
            <th scope="row">{checkName(check.id)}</th>
            <td class="figure">{valueText(check)}</td>
            <td class="figure muted">{limitText(check)}</td>
            <td>
              <Badge of={check.verdict} />
            </td>
          </tr>
          {check.note && (
            <tr class="remark">
              <td colSpan={4}>{check.note}</td>
            </tr>
          )}
        </tbody>
      ))}
    </table>
  );
}

export function LuminanceView({ luminance, checks }: { luminance: Luminance; checks: Check[] }): VNode {
  const { steps, levels, mean, std } = luminance;
  const outline = heightsOf(steps).map((height) => `V${HEIGHT - height}h${WIDTH / steps.length}`);
  return (
    <section>
      <div class="spread">
        <h2>{_("Luminance")}</h2>
        <span class="muted">
          {_("mean %(mean)s · std. dev. %(std)s", { mean: number(mean, 1), std: number(std, 1) })}
        </span>
      </div>
      <svg
        class="histogram"
        viewBox={VIEW_BOX}
        role="img"
        aria-label={_("Histogram: %(band)s", { band: _("Luminance") })}
      >
        <path class="counts" d={`M0 ${HEIGHT}${outline.join("")}V${HEIGHT}z`} />
        <Axis ticks={[0, 0.5, 1].map((at) => [at, String(Math.min(at * levels, levels - 1))])} />
      </svg>
      <Verdicts checks={checks} names={["spread", "clipping", "peak"]} />
    </section>
  );
}

export function HueView({ appearance, checks }: { appearance: Appearance; checks: Check[] }): VNode | null {
  const { hues, hue_step: step, dominant_hue_deg: dominant } = appearance;
  if (dominant === null) return null;
  const width = WIDTH / hues.length;
  return (
    <section>
      <div class="spread">
        <h2>{_("Hue")}</h2>
        <span class="muted">{_("dominant %(hue)s", { hue: degrees(dominant) })}</span>
      </div>
      <svg
        class="histogram"
        viewBox={VIEW_BOX}
        role="img"
        aria-label={_("Histogram: %(band)s", { band: _("Hue") })}
      >
        {heightsOf(hues).map((height, bin) => (
          <rect
            key={bin}
            x={(bin - 0.5) * width}
            y={HEIGHT - height}
            width={width - 1}
            height={height}
            fill={hueColour((360 * bin) / hues.length)}
          />
        ))}
        <Axis ticks={[0, 1, 2, 3, 4, 5, 6].map((sixth) => [sixth / 6, `${60 * sixth}°`])} />
      </svg>
      <Verdicts checks={checks} names={["hue"]} />
      {step > 1 && <small>{_("Sampled: one pixel in %(n)s.", { n: number(step ** 2) })}</small>}
    </section>
  );
}

interface ContrastProps {
  appearance: Appearance;
  comparison: Comparison | null;
  checks: Check[];
}

export function ContrastView({ appearance, comparison, checks }: ContrastProps): VNode {
  const compared = comparison?.sources.length ? comparison : undefined;
  const weber = (value: number): string => percent(value, 2);
  const rows = [
    [_("Contrast in shadows"), appearance.shadow_contrast, compared?.shadows, weber],
    [_("Contrast in highlights"), appearance.highlight_contrast, compared?.highlights, weber],
    [_("Noise, in levels"), appearance.noise, compared?.noise, (value: number) => number(value, 2)],
  ] as const;
  return (
    <section>
      <h2>{_("Contrast and noise")}</h2>
      <table class="statistics">
        <thead>
          <tr>
            <td />
            <th class="figure">{_("Sheet")}</th>
            <th class="figure">{_("In the source")}</th>
            <th class="figure">{_("Difference")}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, own, change, text]) => {
            const value = change?.sheet ?? own;
            return (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td class="figure">{value === null ? NONE : text(value)}</td>
                <td class="figure">{change ? text(change.source) : NONE}</td>
                <td class="figure">{signed(change)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <small>
        {_("Sampled at full resolution. Windows of 64 × 64 px: %(n)s.", {
          n: (compared ?? appearance).windows,
        })}{" "}
        {compared &&
          _("Compared with %(files)s; %(share)s of the sheet is covered.", {
            files: compared.sources.join(", "),
            share: percent(compared.covered_share, 0),
          })}
      </small>
      <Verdicts checks={checks} names={["contrast", "noise"]} />
    </section>
  );
}
