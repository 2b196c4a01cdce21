import type { VNode } from "preact";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Band, Check, SheetDetail } from "../../api/types";
import { Badge } from "../../components/Badge";
import { limitText } from "../../components/Checks";
import { number, percent } from "../../format";
import { _ } from "../../i18n";
import { checkName, word } from "../../vocabulary";
import { ContrastView, HueView, LuminanceView } from "../photometry/Appearance";
import { type SheetPhotometry, useWork } from "../photometry/api";
import { ClippingView } from "../photometry/ClippingView";
import { Patches } from "../photometry/Patches";
import type { Review } from "../review";
import { Histogram } from "./Histogram";

interface Props {
  review: Review;
  sheet: SheetDetail;
  onPatch: () => Promise<void>;
  /** A job has brought new figures, which are news to the reviewer. */
  onJob: () => Promise<void>;
}

export function PhotometryView({ review, sheet, onPatch, onJob }: Props): VNode | null {
  const { revision } = useWork({ ...review, refresh: onJob });
  const path = `sheet-versions/${sheet.id}/photometry/`;
  const photometry = useResource<SheetPhotometry>(get, path, `${revision} ${sheet.state_token}`).value;
  if (!photometry) return null;
  const { bands, appearance, luminance, clipping, comparison } = photometry;
  // As stored, so that a superseded or signed-off sheet shows the verdicts that it had.
  const checks = sheet.checks.filter((check) => !photometry.checks.some(({ id }) => id === check.id));
  return (
    <>
      {!bands.length && (
        <section>
          <p class="empty">
            {photometry.checks[0]?.note} {_("The agency can change the bit depth under Settings.")}
          </p>
        </section>
      )}
      {clipping && <ClippingView map={review.map} sheet={sheet} clipping={clipping} />}
      {appearance ? (
        <ContrastView appearance={appearance} comparison={comparison} checks={checks} />
      ) : (
        <section>
          <p class="empty">{photometry.appearance_checks[0]?.note}</p>
        </section>
      )}
      <Patches review={review} sheet={sheet} checks={checks} revision={revision} onChange={onPatch} />
      {luminance && <LuminanceView luminance={luminance} checks={checks} />}
      {appearance && <HueView appearance={appearance} checks={checks} />}
      {bands.map((band) => (
        <BandView key={band.name} band={band} checks={photometry.checks} />
      ))}
    </>
  );
}

function BandView({ band, checks }: { band: Band; checks: Check[] }): VNode {
  const s = band.statistics;
  const values: Record<string, string> = {
    "photometry.spread": percent(s.spread),
    "photometry.range": percent(s.range_share),
    "photometry.clipping": `${percent(s.clipped_low, 3)} | ${percent(s.clipped_high, 3)}`,
    "photometry.gaps": number(s.gap_levels.length),
    "photometry.spikes": number(s.spike_levels.length),
  };
  const clipping = checks.find((check) => check.id === "photometry.clipping")?.limit;
  return (
    <section data-band={band.name}>
      <div class="spread">
        <h2>{word(band.name)}</h2>
        <span class="muted">
          {_("mean %(mean)s · std. dev. %(std)s", { mean: number(s.mean, 1), std: number(s.std, 1) })}
        </span>
      </div>
      <Histogram band={band} clippingLimit={typeof clipping === "number" ? clipping : 1} />
      <table class="statistics">
        <tbody>
          {checks.map((check) => (
            <tr key={check.id} data-check={check.id}>
              <th scope="row">{checkName(check.id)}</th>
              <td class="figure">{values[check.id]}</td>
              <td class="figure muted">{limitText(check)}</td>
              <td>
                <Badge of={check.bands[band.name] ?? "not_measured"} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
