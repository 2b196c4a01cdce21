"""`orthoqc plan-points`."""

import shutil
import tempfile
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from statistics import median_low

from shapely import get_parts

from portal.cli import output
from portal.cli.ordered import read_plan
from processing import crs as crs_tools
from processing.accuracy.plan_files import FORMATS, longitude_and_latitude
from processing.accuracy.sites import Position
from processing.deliveries.contents import first_crs, gather
from processing.errors import InputError
from processing.grids.files import read_area
from processing.grids.index import Cell
from processing.messages import Message
from processing.points.reading import read_points
from processing.rules.accuracy_plan import SurveyPlan, cells_ordered, plan_survey
from processing.rules.order import Order
from processing.rules.profile_files import load_profile
from processing.sheets.measuring import measure_sheet


def run(arguments: Namespace) -> int:
    crs = crs_tools.canonical(arguments.crs) if arguments.crs else None
    order = Order(load_profile(arguments.profile, arguments.set), arguments.scale, crs, arguments.pixel)
    ending = arguments.output and arguments.output.suffix[1:].lower()
    if arguments.output and ending not in FORMATS:
        raise InputError("--output must end in one of: %(endings)s.", endings=", ".join(FORMATS))
    inputs = filter(None, (arguments.points, arguments.area, arguments.index, arguments.avoid))
    if arguments.output and arguments.output.exists() and any(map(arguments.output.samefile, inputs)):
        raise InputError("--output names one of the input files. Choose another name.")
    with tempfile.TemporaryDirectory() as scratch:
        cells, order, warnings = (
            _delivered(arguments, order, Path(scratch)) if arguments.paths else _ordered(arguments, order)
        )
        assert order.crs
        existing, more = _existing(arguments, order.crs, cells)
        avoided, notes = read_area(arguments.avoid, order.crs) if arguments.avoid else (None, [])
        wanted = {"images": arguments.images, "count": arguments.count, "avoided": list(get_parts(avoided))}
        plan = plan_survey(cells, order.crs, order, existing, **wanted)
        if arguments.output:
            FORMATS[ending][1](written := Path(scratch, "plan"), plan.points, order.crs)
            shutil.copyfile(written, arguments.output)
    _show(plan, order.crs, [str(each) for each in (*warnings, *more, *notes, *plan.warnings)], arguments.json)
    return 0


def _delivered(arguments: Namespace, order: Order, scratch: Path) -> tuple[list[Cell], Order, list[Message]]:
    """Every pixel is read, so that no point is proposed where a sheet has no picture."""
    if arguments.grid or arguments.index or arguments.area:
        raise InputError("Give either the sheets, or --grid, --index and --area.")
    contents = gather(arguments.paths, scratch)
    for _name, error in contents.refusals:
        raise error
    crs, cells, pixels_m = order.crs or first_crs(contents.images), [], []
    with output.progress_bar("Reading", len(contents.images)) as progress:
        for image in contents.images:
            sheet = measure_sheet(image, ordered_crs=crs)
            cells.append(Cell(image.path.stem, sheet.place(crs).footprint))
            pixels_m.append(sheet.record.pixel_m or 0)
            progress(len(cells))
    return cells, replace(order, crs=crs, pixel_m=order.pixel_m or median_low(pixels_m)), []


def _ordered(arguments: Namespace, order: Order) -> tuple[list[Cell], Order, list[Message]]:
    if not (arguments.index or arguments.area):
        raise InputError("Give the sheets, or what is ordered: --index, or --area with or without --grid.")
    if not order.crs:
        raise InputError("Without sheets, give the coordinate system with --crs.")
    plan, warnings = read_plan(arguments, order.crs)
    if not (cells := cells_ordered(plan.expected(), plan.area)):
        raise InputError("No sheet of the index lies in the area. Check their coordinate systems.")
    return cells, order, warnings


def _existing(
    arguments: Namespace, crs: str, cells: list[Cell]
) -> tuple[dict[str, Position], tuple[Message, ...]]:
    if not arguments.points:
        return {}, ()
    table = read_points(
        arguments.points,
        crs=crs,
        footprints=[cell.outline for cell in cells],
        order=arguments.order,
        source_crs=arguments.points_crs and crs_tools.canonical(arguments.points_crs),
    )
    return {point.name: (point.easting, point.northing) for point in table.points}, table.warnings


def _show(plan: SurveyPlan, crs: str, warnings: list[str], as_json: bool) -> None:
    if as_json:
        points = [
            {"id": p.name, "easting": p.easting, "northing": p.northing, "sheet": p.sheet}
            | dict(zip(("longitude", "latitude"), longitude_and_latitude(p, crs), strict=True))
            for p in plan.points
        ]
        checks = [check.to_public() for check in plan.checks]
        output.print_json(
            {**vars(plan), "crs": crs, "points": points, "checks": checks, "warnings": warnings}
        )
        return
    for warning in warnings:
        output.console(stderr=True).print(warning)
    if plan.points:
        rows = ([p.name, str(p.easting), str(p.northing), p.sheet] for p in plan.points)
        output.print_table(["Point", "Easting", "Northing", "Sheet"], rows)
        print()
    print(f"Points already there: {plan.existing_points}.")
    print(f"To survey: {len(plan.points)}, in {crs_tools.label(crs)}.")
    if plan.own_error_limit_m is not None:
        print(f"Survey them to {plan.own_error_limit_m:g} m or better.")
    if plan.checks:
        print("\nWith all of them measured:")
        output.print_checks(plan.checks)
