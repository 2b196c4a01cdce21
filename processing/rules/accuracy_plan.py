"""A plan for the field survey: what the profile demands of the points, and places that meet it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from processing.accuracy.planning import Demands, Proposal, lay_out
from processing.accuracy.sites import Position
from processing.grids.index import Cell
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.accuracy import judge_spread
from processing.rules.accuracy_limits import Limits
from processing.rules.accuracy_sample import (
    judge_count,
    judge_quadrants,
    judge_spacing,
    points_needed,
    sheets_needed,
)
from processing.rules.checks import Check
from processing.rules.order import Order

NO_COUNT = message(_("The profile sets no number of points. State how many you want."))
NO_SHEETS = message(
    _("Without a sheet index the sheets are unknown, and more points may be needed once they come.")
)
NO_PHOTOS = message(_("The number of source photos is not stated, so sheets are counted in their place."))


@dataclass(frozen=True)
class SurveyPlan:
    points: list[Proposal]
    existing_points: int
    needed_points: int
    sheets: int | None
    own_error_limit_m: float | None
    checks: list[Check]  # as they would stand with every point measured
    warnings: list[Message]


def cells_ordered(expected: Sequence[Cell] | None, area: BaseGeometry | None) -> list[Cell]:
    """The sheets ordered, cut to the area. Without an index, the area as one cell with no name."""
    if area is None or expected is None:
        return list(expected or ()) if area is None else [Cell("", area)]
    area = shapely.from_wkb(area.wkb)  # a copy: prepared geometry must not be shared between threads
    shapely.prepare(area)
    return [cell if area.covers(cell.outline) else Cell(cell.name, cell.outline & area) for cell in expected]


def plan_survey(
    cells: Sequence[Cell],
    crs: str,
    order: Order,
    existing: Mapping[str, Position | None],
    *,
    images: int | None = None,
    count: int | None = None,
    avoided: Sequence[BaseGeometry] = (),
) -> SurveyPlan:
    """`existing` holds every name in use, with a position where the point counts. `count` is a minimum."""
    limits, profile = Limits(order), order.profile
    sheets = len(cells) if any(cell.name for cell in cells) else None
    counted, spread = limits.in_force("accuracy.count"), limits.in_force("accuracy.spread")
    in_quadrants = limits.in_force("accuracy.quadrants")
    demands = Demands(
        points=max(count or 0, points_needed(images or len(cells), order) if counted else 0),
        sheets=sheets_needed(sheets, order) if sheets and spread else 0,
        quadrant_share=profile["accuracy.quadrants"].number("least_share") if in_quadrants else 0,
        avoided=avoided,
    )
    layout = lay_out(cells, crs, list(filter(None, existing.values())), demands, set(existing))
    checks = profile.in_force(
        judge_count(len(layout.positions_m), images or len(cells), order),
        *(judge_spread(layout.sheets_held, sheets, order) if sheets else []),
        judge_quadrants(layout.positions_m, layout.extent, order),
        judge_spacing(layout.positions_m, layout.extent, order),
    )
    by_photos = counted and not images and profile["accuracy.count"].stated("images_per_point")
    warnings = [
        *[NO_COUNT] * (not counted and not count),
        *[NO_SHEETS] * (not sheets and (spread or by_photos)),
        *[NO_PHOTOS] * bool(sheets and by_photos),
    ]
    rmse = limits.rmse() if limits.in_force("accuracy.reference") else None
    own_error = rmse and rmse.times(profile["accuracy.reference"].number("share_of_rmse_limit"))
    return SurveyPlan(
        points=layout.proposals,
        existing_points=layout.existing,
        needed_points=demands.points,
        sheets=sheets,
        own_error_limit_m=own_error.strictest_m if own_error else None,
        checks=checks,
        warnings=warnings,
    )
