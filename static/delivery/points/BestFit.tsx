/** The shift, rotation and scale that best explain the residuals. */
import type { VNode } from "preact";
import type { Accuracy, Similarity } from "../../api/points";
import { amount, displacement, metres, number } from "../../format";
import { _ } from "../../i18n";
import { Lengths } from "./Lengths";
import { Significance } from "./Significance";

export function BestFit({ fit, accuracy }: { fit: Similarity | null; accuracy: Accuracy }): VNode {
  return (
    <section>
      <h2>{_("Shift, rotation and scale")}</h2>
      {fit ? (
        <Estimates fit={fit} pixelM={accuracy.pixel_m} />
      ) : (
        <p class="muted">
          {accuracy.hidden_points
            ? _("The fit would tell where to expect the hidden points. Measure them to see it.")
            : _("The fit needs three points in different places.")}
        </p>
      )}
    </section>
  );
}

function Estimates({ fit, pixelM }: { fit: Similarity; pixelM: number | null }): VNode {
  const effect = (length: number): string =>
    _("%(length)s at the farthest point", { length: metres(length) });
  const shift = displacement({ d_easting_m: fit.shift_easting_m, d_northing_m: fit.shift_northing_m });
  const angle = { angle: `${number(Math.abs(fit.rotation_arcsec), 1)}″` };
  const rotation =
    fit.rotation_arcsec < 0 ? _("%(angle)s clockwise", angle) : _("%(angle)s anticlockwise", angle);
  const rows = [
    ["shift", _("Shift"), shift, ""],
    ["rotation", _("Rotation"), rotation, effect(fit.rotation_effect_m)],
    ["scale", _("Scale"), amount(fit.scale_ppm, "ppm", 0, true), effect(fit.scale_effect_m)],
  ] as const;
  return (
    <>
      <table class="axes fit">
        <thead>
          <tr>
            <td />
            <th class="figure">{_("Estimate")}</th>
            <th class="figure">{_("Significant")}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([key, title, estimate, detail]) => (
            <tr key={key}>
              <th scope="row">{title}</th>
              <td class="figure">
                {estimate}
                {detail && <small>{detail}</small>}
              </td>
              <Significance significant={fit[`${key}_significant`]} p={fit[`${key}_p`]} />
            </tr>
          ))}
        </tbody>
      </table>
      <Lengths
        pixelM={pixelM}
        rows={[
          [_("RMSE left by the shift"), fit.rmse_after_shift_m],
          [_("RMSE left by all three"), fit.rmse_after_fit_m],
        ]}
      />
      <small>
        {_(
          "Verdicts use the residuals as measured. A blunder or one displaced sheet can pass for a rotation or a scale.",
        )}
      </small>
    </>
  );
}
