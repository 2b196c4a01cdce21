import type { VNode } from "preact";
import { get } from "../../api/client";
import { useResource } from "../../api/resource";
import type { Band, Check, Photometry } from "../../api/types";
import { Badge } from "../../components/Badge";
import { limitText } from "../../components/Checks";
import { number, percent } from "../../format";
import { _ } from "../../i18n";
import { checkName, word } from "../../vocabulary";
import { Histogram } from "./Histogram";

export function PhotometryView({ id }: { id: number }): VNode | null {
  const photometry = useResource<Photometry>(get, `sheet-versions/${id}/photometry/`).value;
  if (!photometry) return null;
  if (!photometry.bands.length) {
    return (
      <section>
        <p class="empty">
          {photometry.checks[0]?.note} {_("The agency can change the bit depth under Settings.")}
        </p>
      </section>
    );
  }
  return (
    <>
      {photometry.bands.map((band) => (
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
