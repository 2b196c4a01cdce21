"""Blind measurement: who is shown which surveyed positions."""

from collections.abc import Container, Mapping
from typing import Any

from django.contrib.auth.models import User

from processing import crs as crs_tools
from processing.accuracy.search import SearchCircle, draw_circle
from processing.rules.accuracy_analysis import GROUPINGS
from qc.access import Right, rights_in
from qc.models import CheckPoint, FirstMark, Project

PIXEL_AT_MAP_SCALE_M = 0.0001  # the coarsest of class B (§11.3), for a project that knows no pixel size yet
# The mean residual of fewer hidden points comes too close to each one's own.
LEAST_HIDDEN_IN_A_MEAN = 5
STATISTICS = ["statistics", "statistics_with_excluded", "statistics_of_first_marks"]
MEANS = [f"mean_{axis}_{unit}" for axis in ("easting", "northing") for unit in ("m", "px")]
# Names and classes tell what a point is; a rotation and the residuals, how the points lie to each other.
NOT_FOR_THE_CONTRACTOR: dict[str, Any] = {"similarity": None} | {
    key: [] for key in ("blunders", "by_class", "by_terrain", "by_slope")
}


class Everything:
    def __contains__(self, _item: object) -> bool:
        return True


def search_circle(project: Project, easting: float, northing: float) -> SearchCircle:
    pixel_m = project.pixel_m
    if not pixel_m and project.grid:
        pixel_m = project.grid["pixel"] * max(crs_tools.ground_scale(project.crs, easting, northing))
    return draw_circle(project.crs, easting, northing, pixel_m or project.scale * PIXEL_AT_MAP_SCALE_M)


def shown_points(project: Project, user: User) -> Container[int]:
    """The ids of the points whose position a reviewer may read. A redelivery hides its points again."""
    if _sees_all(project, user):
        return Everything()
    clicked = FirstMark.objects.filter(point__project=project, user=user, version__current=True)
    supplied = project.points.filter(supplied_by=user)
    return {*clicked.values_list("point", flat=True), *supplied.values_list("pk", flat=True)}


def never_shown(point: CheckPoint, user: User) -> bool:
    return not (
        _sees_all(point.project, user)
        or point.first_marks.filter(user=user).exists()
        or point.supplied_by.filter(pk=user.pk).exists()
    )


def _sees_all(project: Project, user: User) -> bool:
    """The agency owns the survey, and could switch the setting off."""
    return not project.blind_measurement or Right.MANAGE in rights_in(project, user)


def accuracy_for(user: User, project: Project, accuracy: Mapping[str, Any]) -> dict[str, Any]:
    """A residual and the feature in the picture add up to the surveyed position."""
    if Right.REVIEW not in rights_in(project, user):
        # The contractor measures nothing, but a point's name or a reason may tell where it is.
        analysis = accuracy.get("analysis")
        placeless = analysis and {**analysis, **NOT_FOR_THE_CONTRACTOR}
        return {**accuracy, "analysis": placeless, "exclusions": [], "hidden_points": 0}
    shown = shown_points(project, user)
    residuals = [residual for residual in accuracy["residuals"] if residual["point"] in shown]
    hidden = len(accuracy["residuals"]) - len(residuals)
    told = {**accuracy, "residuals": residuals, "hidden_points": hidden}
    if isinstance(shown, Everything):
        return told
    if hidden and told.get("analysis"):
        told["analysis"] = _without_hidden(told["analysis"], shown)
    withheld = []
    if 0 < hidden < LEAST_HIDDEN_IN_A_MEAN:
        withheld = STATISTICS
    elif (
        hidden or told["marks"]["withdrawn"] or any(each["point"] not in shown for each in told["exclusions"])
    ):
        withheld = STATISTICS[1:]  # their difference from the main figures may come from one hidden point
    for key in filter(told.get, withheld):
        told[key] = {**told[key], **dict.fromkeys(MEANS)}
    return told


def _without_hidden(analysis: Mapping[str, Any], shown: Container[int]) -> dict[str, Any]:
    """The fit predicts each residual, and a small group's figures for an axis are nearly one point's own."""

    def told(group: dict[str, Any]) -> dict[str, Any]:
        if all(point in shown for point in group["points"]):
            return group
        by_axis = [key for key in group if "easting" in key or "northing" in key]
        return {**group, **dict.fromkeys([*by_axis, "nssda95_m"])}

    return {
        **analysis,
        **{key: list(map(told, analysis[key])) for key in GROUPINGS},
        "blunders": [blunder for blunder in analysis["blunders"] if blunder["point"] in shown],
        "similarity": None,
    }
