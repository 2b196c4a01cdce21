"""`orthoqc accuracy`."""

from argparse import Namespace
from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any

from portal.cli import output
from portal.cli.accuracy_tables import print_analysis
from processing.accuracy.residuals import Residual, Sighting, point_residuals
from processing.accuracy.sites import Site
from processing.accuracy.statistics import accuracy_statistics
from processing.messages import Message
from processing.points.reading import MeasuredPoint, read_measured_points
from processing.rules.accuracy import judge_accuracy
from processing.rules.accuracy_analysis import SheetResiduals, analyse, residual_json
from processing.rules.checks import overall_verdict
from processing.rules.order import Order
from processing.rules.profile_files import load_profile


def run(arguments: Namespace) -> int:
    order = _order(arguments)
    table = read_measured_points(arguments.file)
    residuals, sheets = _residuals(table.points)
    statistics = accuracy_statistics(residuals)
    checks = judge_accuracy(residuals, order, images=arguments.images)
    analysis = analyse(residuals, order, checks, sheets=sheets)
    assert statistics is not None
    assert analysis is not None
    verdict = overall_verdict(checks)
    warnings = [str(warning) for warning in table.warnings]
    figures = {**statistics.to_json(order.pixel_m), **_in_english(analysis)}
    if arguments.json:
        results = {
            "residuals": list(map(residual_json, residuals)),
            "verdict": verdict,
            "checks": [check.to_public() for check in checks],
            "warnings": warnings,
        }
        output.print_json({**figures, **results})
    else:
        for warning in warnings:
            output.console(stderr=True).print(warning)
        print_analysis(figures, order.pixel_m)
        output.print_checks(checks)
        print(f"\nVerdict: {verdict}")
    return output.exit_status(verdict)


def _order(arguments: Namespace) -> Order:
    changes = list(arguments.set)
    if arguments.slope is not None:
        changes.append(f"accuracy.rmse.slope_deg={arguments.slope}")
    if arguments.survey_error is not None:
        changes.append(f"accuracy.reference.own_error={abs(arguments.survey_error):.9f} m")
    return Order(load_profile(arguments.profile, changes), arguments.scale, pixel_m=arguments.pixel)


def _residuals(points: Sequence[MeasuredPoint]) -> tuple[list[Residual], list[SheetResiduals]]:
    """Rows of one name are one point. Each is on a sheet of its own, unless the table names the sheets."""
    sites: dict[Hashable, Site] = {}
    sightings, on_sheet = [], defaultdict(list)
    for row, point in enumerate(points):
        details = point.details
        sites[point.name] = Site(
            name=point.name,
            position_m=(point.easting, point.northing),
            point_class=details.point_class,
            terrain=details.terrain,
            slope_deg=details.slope_deg,
            own_error_m=details.own_error_m,
            used_in_triangulation=bool(details.used_in_triangulation),
        )
        error_m = point.measured_easting - point.easting, point.measured_northing - point.northing
        sightings.append(Sighting(point.name, details.sheet or row, *error_m))
        on_sheet[details.sheet].append(sightings[-1])
    named = on_sheet if any(on_sheet) else {}
    sheets = [SheetResiduals(name, point_residuals(own, sites)) for name, own in named.items()]
    return point_residuals(sightings, sites), sheets


def _in_english(analysis: dict[str, Any]) -> dict[str, Any]:
    return {
        **analysis,
        "remarks": [str(Message.from_json(remark)) for remark in analysis["remarks"]],
        "statements": {name: str(Message.from_json(text)) for name, text in analysis["statements"].items()},
    }
