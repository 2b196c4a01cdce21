import type { VNode } from "preact";
import type { Accuracy, Statistics } from "../../api/points";
import { metres, number, pixels } from "../../format";
import { _, ngettext } from "../../i18n";
import { Significance } from "./Significance";

export function AxisTable({
  accuracy,
  statistics: s,
}: {
  accuracy: Accuracy;
  statistics: Statistics;
}): VNode {
  const { pixel_m } = accuracy;
  const length = (value: number | null, signed = false): VNode => (
    <td class="figure">
      {metres(value, signed)}
      {value !== null && pixel_m && <small>{pixels(value / pixel_m, signed)}</small>}
    </td>
  );
  return (
    <>
      <table class="axes">
        <thead>
          <tr>
            <td />
            <th class="figure">{_("Easting")}</th>
            <th class="figure">{_("Northing")}</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">{_("RMSE")}</th>
            {length(s.rmse_easting_m)}
            {length(s.rmse_northing_m)}
          </tr>
          <tr>
            <th scope="row">{_("Mean")}</th>
            {length(s.mean_easting_m, true)}
            {length(s.mean_northing_m, true)}
          </tr>
          <tr>
            <th scope="row">{_("Std. dev.")}</th>
            {length(s.std_easting_m)}
            {length(s.std_northing_m)}
          </tr>
          <tr>
            <th scope="row" title={_("Whether the mean differs from zero, at 95 % confidence")}>
              {_("Biased")}
            </th>
            <Significance significant={s.biased_easting} p={s.bias_p_easting} />
            <Significance significant={s.biased_northing} p={s.bias_p_northing} />
          </tr>
        </tbody>
      </table>
      <small>
        {_("95 % interval of the RMSE: %(low)s–%(high)s.", {
          low: number(s.rmse_interval_m[0], 3),
          high: metres(s.rmse_interval_m[1]),
        })}{" "}
        {accuracy.hidden_points > 0 &&
          ngettext(
            "%(n)s residual is hidden until you measure its point.",
            "%(n)s residuals are hidden until you measure their points.",
            accuracy.hidden_points,
          )}
      </small>
    </>
  );
}
