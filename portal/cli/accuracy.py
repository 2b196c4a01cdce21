"""`orthoqc accuracy`."""

from argparse import Namespace
from dataclasses import asdict

from portal.cli import output
from processing.accuracy.residuals import Sighting, point_residuals
from processing.accuracy.statistics import AccuracyStatistics, accuracy_statistics
from processing.points.reading import read_measured_points
from processing.rules.accuracy import judge_accuracy
from processing.rules.checks import overall_verdict
from processing.rules.order import Order
from processing.rules.profile_files import load_profile


def run(arguments: Namespace) -> int:
    order = Order(load_profile(arguments.profile, arguments.set), arguments.scale, pixel_m=arguments.pixel)
    table = read_measured_points(arguments.file)
    # Rows of one name are one point, seen on several sheets.
    residuals = point_residuals(
        Sighting(
            point.name, row, point.measured_easting - point.easting, point.measured_northing - point.northing
        )
        for row, point in enumerate(table.points)
    )
    statistics = accuracy_statistics(residuals)
    assert statistics is not None
    checks = judge_accuracy(residuals, order, images=arguments.images)
    verdict = overall_verdict(checks)
    warnings = [str(warning) for warning in table.warnings]
    if arguments.json:
        results = {
            "verdict": verdict,
            "checks": [check.to_public() for check in checks],
            "warnings": warnings,
        }
        rmse_px = statistics.rmse_m / order.pixel_m if order.pixel_m else None
        output.print_json({**asdict(statistics), "rmse_px": rmse_px, **results})
    else:
        for warning in warnings:
            output.console(stderr=True).print(warning)
        _print_statistics(statistics, order.pixel_m)
        output.print_checks(checks)
        print(f"\nVerdict: {verdict}")
    return output.exit_status(verdict)


def _print_statistics(s: AccuracyStatistics, pixel_m: float | None) -> None:
    def length(metres: float | None) -> str:
        if metres is None:
            return "-"
        return f"{metres:.3f} m" + (f" ({metres / pixel_m:.2f} px)" if pixel_m else "")

    biased = {True: "yes", False: "no", None: "-"}
    output.print_table(
        [f"Points: {s.n}", "Easting", "Northing", "Overall"],
        [
            ["RMSE", length(s.rmse_easting_m), length(s.rmse_northing_m), length(s.rmse_m)],
            ["RMSE, 95 % interval", "", "", " to ".join(map(length, s.rmse_interval_m))],
            ["Mean", length(s.mean_easting_m), length(s.mean_northing_m), ""],
            ["Mean differs from zero", biased[s.biased_easting], biased[s.biased_northing], ""],
            ["Standard deviation", length(s.std_easting_m), length(s.std_northing_m), ""],
            ["Largest residual", "", "", length(s.max_m)],
            ["NSSDA 95 %", "", "", length(s.nssda95_m)],
        ],
    )
    print()
