import type { ComponentChildren, VNode } from "preact";
import { Badge } from "../components/Badge";
import { amount, exact, metres, NONE, scaleText } from "../format";
import { _ } from "../i18n";
import type { Budget, Displacement } from "./types";

export function Results({ budget }: { budget: Budget }): VNode {
  const { needs, terrain_model: model, lean } = budget;
  const shift = { shift: exact(needs.allowed_shift_mm, "mm") };
  return (
    <>
      {budget.warnings.map((warning) => (
        <Badge key={warning} of="warn" text={warning} />
      ))}
      <Causes budget={budget} />
      <Figures title={_("What %(scale)s needs", { scale: scaleText(budget.scale) })}>
        <Figure
          id="terrain-accuracy"
          label={_("Terrain accuracy, for a shift of %(shift)s at the corner", shift)}
        >
          {needs.terrain_accuracy_m === null
            ? _("It needs the focal length.")
            : metres(needs.terrain_accuracy_m)}
        </Figure>
        <Figure id="print-pixel" label={_("Pixel for print")}>
          {metres(needs.print_pixel_m)}
        </Figure>
        <Figure id="class-pixels" label={_("Pixel for visual class A, B, C")}>
          {Object.values(needs.class_pixels_m)
            .map((pixel) => exact(pixel, "m"))
            .join(" · ")}
        </Figure>
      </Figures>
      {(model.error_m || model.point_error_limit_m) && (
        <Figures title={_("Error of the terrain model")}>
          <Figure id="model-error" label={_("Of an interpolated height, √(mz² + (αd)²)")}>
            {[...new Set(model.error_m)].map((error) => metres(error)).join(" – ") || NONE}
          </Figure>
          <Figure id="point-error" label={_("Limit of mz, a third of the contour interval")}>
            {metres(model.point_error_limit_m)}{" "}
            {model.point_error_within !== null && <Badge of={model.point_error_within ? "pass" : "warn"} />}
          </Figure>
        </Figures>
      )}
      {budget.inputs.building_height_m != null && (
        <Figures title={_("Lean of the building")}>
          <Figure id="lean" label={_("Shift of the roof, on the ground and on the map")}>
            {lean
              ? `${metres(lean.ground_m)} · ${amount(lean.map_mm, "mm", 2)}`
              : _("It needs the focal length.")}
          </Figure>
          <Figure id="hidden-depth" label={_("Depth of the ground hidden behind it")}>
            {metres(lean?.ground_m ?? null)}
          </Figure>
          <Figure id="hidden" label={_("Area hidden, for its width")}>
            {amount(lean?.hidden_m2 ?? null, "m²", 1)}
          </Figure>
        </Figures>
      )}
    </>
  );
}

function Causes({ budget }: { budget: Budget }): VNode {
  const { causes, orientation, total, benchmarks, scale } = budget;
  const loosest = benchmarks.loosest_rmse_limit_m;
  const longest = Math.max(
    ...[...causes, total].map((each) => each.max_ground_m ?? 0),
    ...Object.values(benchmarks).map(Number),
  );
  const row = (id: string, label: string, ground: number | null, why: string): VNode => (
    <tr key={id} data-figure={id}>
      <th scope="row">{label}</th>
      {ground === null ? (
        <td colSpan={2} class="figure muted">
          {why}
        </td>
      ) : (
        <>
          <td class="figure">{amount((ground * 1000) / scale, "mm", 2)}</td>
          <td class="figure">{metres(ground)}</td>
        </>
      )}
      <td class="length">{ground ? <span style={{ width: `${(100 * ground) / longest}%` }} /> : null}</td>
    </tr>
  );
  const cause = ({ id, label, max_ground_m, needs }: Displacement): VNode =>
    row(id, label, max_ground_m, needs ?? _("Not stated"));
  const radius = amount(budget.frame.radius_mm, "mm", 0);
  return (
    <section class="card stack">
      <div>
        <h2>{_("Maxima at the frame's corner")}</h2>
        <small>
          {_(
            "%(radius)s from the photo's centre. Elsewhere they are no larger, and the total is not an RMSE.",
            {
              radius,
            },
          )}
        </small>
      </div>
      <table class="causes">
        <thead>
          <tr>
            <th>{_("Cause")}</th>
            <th class="figure">{_("On the map")}</th>
            <th class="figure">{_("On the ground")}</th>
            <td />
          </tr>
        </thead>
        <tbody>{causes.toSpliced(1, 0, orientation).map(cause)}</tbody>
        <tbody class="total">{cause(total)}</tbody>
        <tbody class="benchmarks">
          {row(
            "max-limit",
            _("Limit of a single point's error"),
            benchmarks.max_limit_m,
            _("No limit known"),
          )}
          {row(
            "rmse-limit",
            loosest ? _("Limit of the RMSE, strictest by slope") : _("Limit of the RMSE"),
            benchmarks.rmse_limit_m,
            _("No limit known"),
          )}
          {loosest && row("loosest-limit", _("Limit of the RMSE, loosest by slope"), loosest, "")}
          {row("measured", _("Measured RMSE"), benchmarks.measured_rmse_m, _("Not measured"))}
        </tbody>
      </table>
      <p role="status">{budget.comparison}</p>
    </section>
  );
}

function Figures({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="card">
      <h2>{title}</h2>
      <dl>{children}</dl>
    </section>
  );
}

function Figure({ id, label, children }: { id: string; label: string; children: ComponentChildren }): VNode {
  return (
    <div class="spread" data-figure={id}>
      <dt class="muted">{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}
