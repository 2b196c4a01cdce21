"""Blind measurement: who is shown which surveyed positions."""

from collections.abc import Container, Mapping
from typing import Any

from django.contrib.auth.models import User

from processing import crs as crs_tools
from processing.accuracy.search import SearchCircle, draw_circle
from qc.access import Right, rights_in
from qc.models import CheckPoint, FirstMark, Project

PIXEL_AT_MAP_SCALE_M = 0.0001  # the coarsest of class B (§11.3), for a project that knows no pixel size yet
# The mean residual of fewer hidden points comes too close to each one's own.
LEAST_HIDDEN_IN_A_MEAN = 5
STATISTICS = ["statistics", "statistics_with_excluded", "statistics_of_first_marks"]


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
        return {**accuracy, "exclusions": [], "hidden_points": 0}
    shown = shown_points(project, user)
    residuals = [residual for residual in accuracy["residuals"] if residual["point"] in shown]
    hidden = len(accuracy["residuals"]) - len(residuals)
    told = {**accuracy, "residuals": residuals, "hidden_points": hidden}
    if isinstance(shown, Everything):
        return told
    withheld = []
    if 0 < hidden < LEAST_HIDDEN_IN_A_MEAN:
        withheld = STATISTICS
    elif (
        hidden or told["marks"]["withdrawn"] or any(each["point"] not in shown for each in told["exclusions"])
    ):
        withheld = STATISTICS[1:]  # their difference from the main figures may come from one hidden point
    for key in filter(told.get, withheld):
        told[key] = {**told[key], "mean_easting_m": None, "mean_northing_m": None}
    return told
