"""The analysis of accuracy, as readable tables."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from portal.cli import output

Figures = Mapping[str, Any]
Length = Callable[[float | None], str]

MOST_ROWS = 200
AXES = ("easting", "northing")
RESIDUAL = ("d_easting_m", "d_northing_m", "distance_m")
ANSWERS = {True: "yes", False: "no", None: "-"}
GROUPS = {"by_sheet": "Sheet", "by_class": "Class", "by_terrain": "Terrain", "by_slope": "Slope"}
REASONS = {
    "component": "beyond the limit on one axis",
    "maximum": "beyond the maximum error",
    "outlier": "far beyond the other points",
}


def print_analysis(figures: Figures, pixel_m: float | None) -> None:
    def length(metres: float | None) -> str:
        if metres is None:
            return "-"
        return f"{metres:z.3f} m" + (f" ({metres / pixel_m:z.2f} px)" if pixel_m else "")

    _table([f"Points: {figures['n']}", "Easting", "Northing", "Overall"], _overall(figures, length))
    for key, title in GROUPS.items():
        headings = [title, "Points", "RMSE easting", "RMSE northing", "RMSE", "Mean easting", "Mean northing"]
        _table([*headings, "Limit", "Within"], [_group(group, length) for group in figures[key]])
    if fit := figures["similarity"]:
        _table(["Best fit", "Estimate", "Largest effect", "Significant"], _fit(fit, length))
    blunders = [
        [each["name"], *(length(each[key]) for key in RESIDUAL), REASONS[each["reason"]]]
        for each in figures["blunders"]
    ]
    _table(["Suspected blunder", "Easting", "Northing", "Distance", "Why"], blunders)
    console, spread = output.console(), figures["distribution"]
    console.print(
        "Points by quadrant: {north_west} NW, {north_east} NE, {south_west} SW, {south_east} SE; advised, "
        "{advised_share:.0%} in each. Nearer to another than the advised {advised_spacing_m:.1f} m: "
        "{crowded_points}.".format(**spread)
    )
    for name, statement in figures["statements"].items():
        console.print(f"{name.upper()}: {statement}")
    for remark in figures["remarks"]:
        console.print(f"Warning: {remark}", style="bold")
    print()


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    if rows:
        output.print_table(headings, rows[:MOST_ROWS])
        print(f"And {len(rows) - MOST_ROWS} more (--json lists all)\n" if len(rows) > MOST_ROWS else "")


def _tested(significant: bool | None, p: float | None) -> str:
    if p is None:
        return "-"
    return f"{ANSWERS[significant]} ({'p < 0.001' if p < 0.001 else f'p = {p:.3f}'})"


def _overall(s: Figures, length: Length) -> list[list[str]]:
    def by_axis(name: str) -> list[str]:
        return [length(s[f"{name}_{axis}_m"]) for axis in AXES]

    alone = {
        "Largest residual": s["max_m"],
        "CE90": s["ce90_m"],
        "CE95": s["ce95_m"],
        "90 % of the points within": s["observed_ce90_m"],
        "95 % of the points within": s["observed_ce95_m"],
        "Survey's own RMSE": s["reference"]["survey_rmse_m"],
        "RMSE with the survey's": s["reference"]["rmse_with_survey_m"],
        "RMSE without suspected blunders": s["rmse_without_blunders_m"],
    }
    return [
        ["RMSE", *by_axis("rmse"), length(s["rmse_m"])],
        ["RMSE, 95 % interval", "", "", " to ".join(map(length, s["rmse_interval_m"]))],
        ["Mean", *by_axis("mean"), ""],
        ["Mean differs from zero", *(_tested(s[f"biased_{axis}"], s[f"bias_p_{axis}"]) for axis in AXES), ""],
        ["Standard deviation", *by_axis("std"), ""],
        ["NSSDA 95 %", "", "", length(s["nssda95_m"])],
        *([title, "", "", length(metres)] for title, metres in alone.items() if metres is not None),
    ]


def _group(group: Figures, length: Length) -> list[str]:
    keys = ("rmse_easting_m", "rmse_northing_m", "rmse_m", "mean_easting_m", "mean_northing_m", "limit_m")
    lengths = (length(group[key]) for key in keys)
    return [group["name"] or "(not stated)", str(group["n"]), *lengths, ANSWERS[group["within_limit"]]]


def _fit(fit: Figures, length: Length) -> list[list[str]]:
    def tested(name: str) -> str:
        return _tested(fit[f"{name}_significant"], fit[f"{name}_p"])

    shift = f"{length(fit['shift_easting_m'])} east, {length(fit['shift_northing_m'])} north"
    sense = "clockwise" if fit["rotation_arcsec"] < 0 else "anticlockwise"
    rotation = f"{abs(fit['rotation_arcsec']):.1f} arcsec {sense}"
    return [
        ["Shift", shift, "", tested("shift")],
        ["Rotation", rotation, length(fit["rotation_effect_m"]), tested("rotation")],
        ["Scale", f"{fit['scale_ppm']:z.1f} ppm", length(fit["scale_effect_m"]), tested("scale")],
        ["RMSE left by the shift", length(fit["rmse_after_shift_m"]), "", ""],
        ["RMSE left by all three", length(fit["rmse_after_fit_m"]), "", ""],
    ]
