"""The error budget of an orthophoto, beside what the contract allows."""

from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from processing.budget import formulas
from processing.budget.causes import ORIENTATION, Displacement, causes_of, combined
from processing.budget.frame import Frame, frame_of
from processing.budget.inputs import BudgetInputs
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.accuracy_limits import NO_PIXEL, Limits
from processing.rules.checks import at_most
from processing.rules.order import Order


@dataclass(frozen=True)
class Benchmarks:
    """What the total is shown beside, on the ground."""

    rmse_limit_m: float | None = None  # the strictest, where it follows a slope that is not known
    loosest_rmse_limit_m: float | None = None  # in that case only
    max_limit_m: float | None = None
    measured_rmse_m: float | None = None


@dataclass(frozen=True)
class ModelError:
    error_m: tuple[float, float] | None  # at the two ends of `alpha`
    alpha: tuple[float, float] | None
    point_error_limit_m: float | None
    point_error_within: bool | None


@dataclass(frozen=True)
class Needs:
    allowed_shift_mm: float
    terrain_accuracy_m: float | None
    print_pixel_m: float
    class_pixels_m: dict[str, float]  # the coarsest of each visual class


@dataclass(frozen=True)
class Lean:
    radius_mm: float
    map_mm: float
    ground_m: float  # also the depth of the ground hidden behind the building
    hidden_m2: float | None


@dataclass(frozen=True)
class Budget:
    scale: int
    frame: Frame
    causes: list[Displacement]
    orientation: Displacement
    total: Displacement
    benchmarks: Benchmarks
    comparison: Message | None
    terrain_model: ModelError
    needs: Needs
    lean: Lean | None
    warnings: list[Message]

    def to_public(self, translate: Callable[[str], str] = str) -> dict[str, Any]:
        def plain(value: Any) -> Any:
            if isinstance(value, Message):
                return value.render(translate)
            if is_dataclass(value):
                return {each.name: plain(getattr(value, each.name)) for each in fields(value)}
            return list(map(plain, value)) if isinstance(value, list | tuple) else value

        return dict(plain(self))


def benchmarks_of(order: Order, measured_rmse_m: float | None = None) -> Benchmarks:
    limits = Limits(order)
    rmse = limits.rmse() if limits.in_force("accuracy.rmse") else None
    most = limits.length("accuracy.max") if limits.in_force("accuracy.max") else None
    return Benchmarks(
        rmse.strictest_m if rmse else None,
        rmse.loosest_m if rmse and rmse.loosest_m != rmse.strictest_m else None,
        most.loosest_m if most else None,
        measured_rmse_m,
    )


def error_budget(inputs: BudgetInputs, order: Order, benchmarks: Benchmarks) -> Budget:
    scale, model = order.scale, _model_error(inputs)
    frame, warnings = frame_of(inputs, scale)
    terrain_error_m = inputs.terrain_error_m
    if terrain_error_m is None and model.error_m:
        terrain_error_m = model.error_m[1]
        template = _(
            "The terrain model's height error is taken as %(error).3f m, the most that annex 2 gives."
        )
        warnings.append(message(template, error=terrain_error_m))
    causes = causes_of(inputs, terrain_error_m, frame, scale)
    of_orientation = [cause for cause in causes if cause.id in ORIENTATION]
    total = combined("total", _("Total"), causes, scale)
    measured_m = benchmarks.measured_rmse_m
    if measured_m and total.max_ground_m is not None and not at_most(measured_m, total.max_ground_m):
        warnings.append(
            message(_("The measured RMSE is over the total: the causes stated do not explain it."))
        )
    return Budget(
        scale=scale,
        frame=frame,
        causes=causes,
        orientation=combined("orientation", _("Orientation as a whole"), of_orientation, scale),
        total=total,
        benchmarks=benchmarks,
        comparison=_why_no_limit(order, benchmarks) or _comparison(total.max_ground_m, benchmarks),
        terrain_model=model,
        needs=_needs(inputs, frame, order),
        lean=_lean(inputs, frame, scale),
        warnings=warnings,
    )


def _why_no_limit(order: Order, benchmarks: Benchmarks) -> Message | None:
    limits = Limits(order)
    if benchmarks.rmse_limit_m or benchmarks.max_limit_m or not limits.in_force("accuracy.rmse"):
        return None
    if limits.why_unknown == NO_PIXEL:
        return NO_PIXEL
    return message(_("The profile leaves the RMSE's limit to the contract, and none is stated."))


def _comparison(total_m: float | None, limits: Benchmarks) -> Message | None:
    """No verdict: the error at the corner bounds the RMSE from above, and says no more of it."""
    if total_m is None:
        return None
    if limits.max_limit_m is not None and not at_most(total_m, limits.max_limit_m):
        return message(_("At the frame's corner the total is over the limit of a single point's error."))
    if limits.rmse_limit_m is None:
        return None
    if at_most(total_m, limits.rmse_limit_m):
        return message(_("Even at the frame's corner, the causes stated stay within the RMSE's limit."))
    if at_most(total_m, limits.loosest_rmse_limit_m or 0):
        return message(_("At the frame's corner the total is within the RMSE's limit on some slopes only."))
    return message(
        _("At the frame's corner the total is over the RMSE's limit. The RMSE itself may be within it.")
    )


def _model_error(inputs: BudgetInputs) -> ModelError:
    point_m, spacing_m = inputs.point_error_m, inputs.spacing_m
    alpha = formulas.ROUGHNESS.get(inputs.terrain or "") if inputs.alpha is None else (inputs.alpha,) * 2
    error_m = None
    if alpha and point_m is not None and spacing_m is not None:
        least_m, most_m = (formulas.model_error_m(point_m, each, spacing_m) for each in alpha)
        error_m = least_m, most_m
    limit = inputs.contour_interval_m * formulas.CONTOUR_SHARE if inputs.contour_interval_m else None
    return ModelError(
        error_m, alpha, limit, None if limit is None or point_m is None else at_most(point_m, limit)
    )


def _needs(inputs: BudgetInputs, frame: Frame, order: Order) -> Needs:
    shift_mm, classes = inputs.allowed_shift_mm or formulas.ALLOWED_SHIFT_MM, order.profile["file.class"]
    height_m, k = frame.flying_height_m, frame.enlargement
    if not (height_m and k):
        # Only their ratio counts, and the focal length gives it: take photos at the map's scale.
        height_m, k = frame.focal_length_mm and frame.focal_length_mm * order.scale / 1000, 1
    return Needs(
        shift_mm,
        height_m and formulas.height_accuracy_needed_m(shift_mm, frame.radius_mm, height_m, k),
        round(formulas.PRINT_PIXEL_M * order.scale, 9),
        {each: round(classes.number(f"class_{each.lower()}_mm") * order.scale / 1000, 9) for each in "ABC"},
    )


def _lean(inputs: BudgetInputs, frame: Frame, scale: int) -> Lean | None:
    """A roof is a height that the terrain model lacks. With the roof's own radius, table 5.4 is exact."""
    height_m, width_m = inputs.building_height_m, inputs.building_width_m
    if height_m is None or not frame.focal_length_mm:
        return None
    if frame.flying_height_m and height_m >= frame.flying_height_m:
        raise InputError(_("The building must be lower than the flight."))
    radius_mm = frame.radius_mm if inputs.building_radius_mm is None else inputs.building_radius_mm
    map_mm = formulas.height_shift_mm(height_m, radius_mm, frame.focal_length_mm, scale)
    ground_m = map_mm * scale / 1000
    return Lean(radius_mm, map_mm, ground_m, None if width_m is None else ground_m * width_m)
