"""`orthoqc budget`."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict, replace

from portal.cli import output
from processing.budget.budget import Budget, benchmarks_of, error_budget
from processing.budget.causes import ORIENTATION
from processing.budget.inputs import FIELDS
from processing.budget.prefill import frame_warnings, inputs_from
from processing.production.reading import read_record
from processing.rules.order import Order
from processing.rules.profile_files import load_profile


def run(arguments: Namespace) -> int:
    record, warnings = read_record(*filter(None, [arguments.record]))
    given = {key: value for key, value in vars(arguments).items() if key in FIELDS and value is not None}
    inputs, pixel_m = replace(inputs_from(record), **given), arguments.pixel or record.pixel_m
    order = Order(load_profile(arguments.profile, arguments.set), arguments.scale, pixel_m=pixel_m)
    budget = error_budget(inputs, order, benchmarks_of(order, arguments.measured_rmse))
    budget = replace(budget, warnings=[*warnings, *frame_warnings(record, inputs), *budget.warnings])
    if arguments.json:
        output.print_json({"inputs": asdict(inputs), **budget.to_public()})
    else:
        _print(budget)
    return 0


def _amount(value: float | None, unit: str) -> str:
    return "-" if value is None else f"{value:.3f} {unit}"


def _print(budget: Budget) -> None:
    console, limits = output.console(), budget.benchmarks
    for warning in budget.warnings:
        output.console(stderr=True).print(str(warning))
    where = f"{budget.frame.radius_mm:.4g} mm from the photo's centre"
    console.print(f"Maxima at the frame's corner, {where}, at 1:{budget.scale}. Not an RMSE.", style="bold")
    output.print_table(
        ["Cause", "On the map", "On the ground", ""],
        (
            [
                "  " * (row.id in ORIENTATION) + str(row.label),
                _amount(row.max_map_mm, "mm"),
                _amount(row.max_ground_m, "m"),
                str(row.needs or ("Not stated." if row.max_map_mm is None else "")),
            ]
            for row in (budget.causes[0], budget.orientation, *budget.causes[1:], budget.total)
        ),
    )
    print()
    ends = {"strictest": limits.rmse_limit_m, "loosest": limits.loosest_rmse_limit_m}
    beside = {
        "Limit of a single point's error": limits.max_limit_m,
        **(
            {f"Limit of the RMSE, {end} by slope": m for end, m in ends.items()}
            if limits.loosest_rmse_limit_m
            else {"Limit of the RMSE": limits.rmse_limit_m}
        ),
        "Measured RMSE": limits.measured_rmse_m,
    }
    output.print_table(
        ["Beside it", "On the map", "On the ground"],
        (
            [label, _amount(m and m * 1000 / budget.scale, "mm"), _amount(m, "m")]
            for label, m in beside.items()
        ),
    )
    if budget.comparison:
        console.print(str(budget.comparison))
    print()
    output.print_table([f"At 1:{budget.scale}", ""], _further_rows(budget))


def _further_rows(budget: Budget) -> Iterator[list[str]]:
    needs, model, lean = budget.needs, budget.terrain_model, budget.lean
    label = f"Terrain accuracy needed for a shift of {needs.allowed_shift_mm:g} mm"
    yield [label, _amount(needs.terrain_accuracy_m, "m")]
    yield ["Pixel needed for print", _amount(needs.print_pixel_m, "m")]
    for grade, pixel_m in needs.class_pixels_m.items():
        yield [f"Pixel for visual class {grade}", _amount(pixel_m, "m")]
    if model.error_m:
        yield [
            "Terrain model's error",
            " to ".join(_amount(each, "m") for each in sorted(set(model.error_m))),
        ]
    if model.point_error_limit_m:
        standing = {True: ": met", False: ": not met", None: ""}[model.point_error_within]
        yield [
            "Limit of mz, a third of the contour interval",
            _amount(model.point_error_limit_m, "m") + standing,
        ]
    if lean:
        label = f"Lean of the building, {lean.radius_mm:.4g} mm from the photo's centre"
        yield [label, f"{_amount(lean.ground_m, 'm')} ({_amount(lean.map_mm, 'mm')} on the map)"]
        area = "" if lean.hidden_m2 is None else f", {lean.hidden_m2:.1f} m2"
        yield ["Ground hidden behind it", f"{_amount(lean.ground_m, 'm')} deep{area}"]
