"""`orthoqc terrain`."""

import tempfile
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from statistics import median_low
from typing import Any

from shapely.geometry.base import BaseGeometry

from portal.cli import output
from processing import crs as crs_tools
from processing.deliveries.contents import gather
from processing.errors import InputError
from processing.grids.placing import SheetPlan
from processing.messages import Message
from processing.production.reading import read_record
from processing.rasters.discovery import ImageFile
from processing.rules.checks import overall_verdict
from processing.rules.order import Order
from processing.rules.profile_files import load_profile
from processing.rules.terrain_limits import is_spike_over_limit
from processing.sheets.checking import CheckedDelivery
from processing.sheets.measuring import measure_sheet
from processing.sheets.production import with_terrain
from processing.terrain import pictures
from processing.terrain.checking import CheckedTerrain, TerrainInput, check_terrain
from processing.terrain.datums import stated_datum
from processing.terrain.discovery import find_files
from processing.terrain.displacement import Camera, ErrorModel, error_model
from processing.terrain.grid import Reading
from processing.terrain.heights import chart

MOST_PRINTED = 10


def terrain_reading(arguments: Namespace) -> Reading:
    """From the flags of `add_terrain_options`."""
    stated_datum(arguments.datum)
    if arguments.terrain_crs:
        crs_tools.canonical(arguments.terrain_crs)  # the text is kept: it may name the heights' system too
    return Reading(arguments.terrain_crs, arguments.terrain_unit, arguments.terrain_order)


def given_files(arguments: Namespace) -> list[ImageFile]:
    """Those of `--terrain`, which may lie in the sheets' folder."""
    if (terrain_reading(arguments) != Reading() or arguments.datum) and not arguments.terrain:
        raise InputError("--datum, --terrain-crs, --terrain-unit and --terrain-order need --terrain.")
    if {path.resolve() for path in arguments.paths} <= {path.resolve() for path in arguments.terrain or ()}:
        raise InputError("--terrain names the sheets. Give it the model's own files, or their own folder.")
    return find_files(arguments.terrain) if arguments.terrain else []


def add_to_check(
    arguments: Namespace,
    delivery: CheckedDelivery,
    order: Order,
    plan: SheetPlan | None,
    record_datum: str | None,
) -> tuple[CheckedDelivery, list[Message]]:
    given = TerrainInput(
        arguments.terrain, terrain_reading(arguments), arguments.datum, record_datum=record_datum
    )
    with (
        tempfile.TemporaryDirectory() as scratch,
        output.progress_bar("Measuring the terrain model", 1) as progress,
    ):
        delivery, terrain = with_terrain(delivery, given, order, plan, Path(scratch), progress)
    return delivery, terrain.warnings


def run(arguments: Namespace) -> int:
    profile = load_profile(arguments.profile, arguments.set)
    record, _warnings = read_record(*filter(None, [arguments.record]))
    given = TerrainInput(
        arguments.paths,
        terrain_reading(arguments),
        arguments.datum,
        arguments.points,
        arguments.section,
        Reading(arguments.points_crs, arguments.points_unit, arguments.order),
        arguments.points_datum,
        record.height_datum,
    )
    _refuse_overwriting(arguments)
    stated = Camera.of(record)
    camera = Camera(arguments.focal_length or stated.focal_length_mm, arguments.radius or stated.radius_mm)
    with tempfile.TemporaryDirectory() as scratch:
        crs, names, footprints, pixels_m = _sheets(arguments, Path(scratch))
        order = Order(profile, arguments.scale, crs, arguments.pixel)
        with output.progress_bar("Measuring the terrain model", 1) as progress:
            checked = check_terrain(given, footprints, order, Path(scratch), progress, pixels_m)
        pixel_m = order.pixel_m or (median_low(filter(None, pixels_m)) if any(pixels_m) else None)
        errors = error_model(checked.whole, replace(order, pixel_m=pixel_m), camera)
        _draw(arguments, checked, errors)
        document = _document(checked, names, errors)
    if arguments.json:
        output.print_json(document)
    else:
        _print(checked, names, document)
    return output.exit_status(checked.verdict)


def _refuse_overwriting(arguments: Namespace) -> None:
    given = [*arguments.paths, *(arguments.over or ()), *arguments.points, *arguments.section]
    for target in filter(None, (arguments.hillshade, arguments.displacement)):
        if target.exists() and any(target.resolve().is_relative_to(path.resolve()) for path in given):
            raise InputError("%(path)s is among the input. Write to another file.", path=str(target))
        given.append(target)


def _sheets(
    arguments: Namespace, scratch: Path
) -> tuple[str | None, list[str], list[BaseGeometry], list[float | None]]:
    crs = crs_tools.canonical(arguments.crs) if arguments.crs else None
    if not arguments.over:
        return crs, [], [], []
    contents = gather(arguments.over, scratch)
    for _name, error in contents.refusals:
        raise error
    footprints, pixels_m = [], []
    with output.progress_bar("Outlining the sheets", len(contents.images)) as progress:
        for image in contents.images:
            sheet = measure_sheet(image, ordered_crs=crs)
            if not (crs := crs or sheet.record.crs):
                raise InputError("%(file)s names no coordinate system. Give --crs.", file=image.path.name)
            footprints.append(sheet.place(crs).footprint)
            pixels_m.append(sheet.record.pixel_m)
            progress(len(footprints))
    return crs, [image.path.name for image in contents.images], footprints, pixels_m


def _draw(arguments: Namespace, checked: CheckedTerrain, errors: ErrorModel) -> None:
    model = checked.survey.model
    for path, draw, shade in (
        (arguments.hillshade, partial(pictures.hillshade, model), True),
        (arguments.displacement, partial(pictures.displacement, model, errors), False),
    ):
        if path:
            with output.progress_bar(f"Writing {path.name}", 1) as progress:
                pictures.write_geotiff(path, checked.survey, draw, shade=shade, progress=progress)


def _document(checked: CheckedTerrain, names: Sequence[str], errors: ErrorModel) -> dict[str, Any]:
    survey, whole, order = checked.survey, checked.whole, errors.order
    return {
        "verdict": checked.verdict,
        "checks": [check.to_public() for check in checked.checks],
        "crs": survey.model.crs,
        "bounds": survey.outline.bounds,
        "step_m": whole.step_m,
        "slope_deg": whole.slope_deg,
        "lowest_m": survey.lowest_m,
        "highest_m": survey.highest_m,
        "files": [
            {
                "file": g.name,
                "format": g.format,
                "crs": g.crs,
                "datum": g.datum or None,
                "nodes": [g.width, g.height],
            }
            for g in checked.grids
        ],
        "sheets": [
            {
                "file": name,
                "verdict": overall_verdict(checks),
                "slope_deg": record.slope_deg,
                "displacement_m": errors.shift_of(record),
                "measured_displacement_m": errors.measured_shift_of(record),
                "checks": [check.to_public() for check in checks],
            }
            for name, (record, checks) in zip(names, checked.sheets, strict=True)
        ],
        "voids": [{"bounds": void.outline.bounds, "area_m2": void.area_m2} for void in survey.voids],
        "spikes": [asdict(s) for s in survey.spikes if is_spike_over_limit(s.height_m, s.relief_m, order)],
        "height_errors": whole.points and asdict(whole.points),
        "points": checked.points.rows(),
        "profile_errors": whole.profile and asdict(whole.profile),
        "profiles": [chart(survey.model, profile) for profile in checked.profiles],
        "displacement": errors.summary(whole),
        "warnings": [str(warning) for warning in checked.warnings],
    }


def _print(checked: CheckedTerrain, names: Sequence[str], document: dict[str, Any]) -> None:
    console, survey = output.console(), checked.survey
    for warning in document["warnings"]:
        output.console(stderr=True).print(warning)
    for name, (_record, checks) in zip(names, checked.sheets, strict=True):
        console.print(f"{name}: {overall_verdict(checks)}", style="bold")
        output.print_checks(checks)
        console.print()
    heights = f"heights {survey.lowest_m:.2f} to {survey.highest_m:.2f} m"
    console.print(
        f"Files: {len(checked.grids)}; {crs_tools.label(survey.model.crs)}; {heights}", style="bold"
    )
    if not names:
        output.print_checks(checked.checks)
    for void in survey.voids[:MOST_PRINTED]:
        place = void.outline.point_on_surface()
        console.print(f"Void of {void.area_m2:.0f} m² at easting {place.x:.10g}, northing {place.y:.10g}")
    for spike in document["spikes"][:MOST_PRINTED]:
        console.print(
            "Spike of {height_m:+.2f} m at easting {easting:.10g}, northing {northing:.10g}".format(**spike)
        )
    if max(len(survey.voids), len(document["spikes"])) > MOST_PRINTED:
        console.print("There are more: --json lists all.")
    if outside := sum(row["error_m"] is None for row in document["points"]):
        console.print(f"Points at which the model has no height: {outside}")
    labels = {
        "maximum_m": "by slope and step",
        "measured_maximum_m": "from the measured RMSE",
        "limit_m": "limit",
    }
    shifts = document["displacement"]
    figures = [f"{label} {shifts[key]:.3f} m" for key, label in labels.items() if shifts[key] is not None]
    console.print(f"Maximum displacement, at the frame's corner: {'; '.join(figures)}")
    console.print(f"\nVerdict: {checked.verdict}", style="bold")
