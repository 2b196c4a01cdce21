"""The limits on a terrain model that depend on its ground (§13.2, §19.4, annex 2)."""

import math

import numpy as np
from numpy.typing import NDArray

from processing.production.terrain_grid import Ground, grid_limit_m
from processing.rules.checks import ROUNDING, at_most
from processing.rules.order import Order
from processing.terrain.records import TerrainRecord

GROUNDS: tuple[Ground, ...] = ("easy", "medium", "hard")


def ground_of(slope_deg: float, order: Order) -> Ground:
    return GROUNDS[int(_classes(np.array([slope_deg]), order)[0])]


def alphas(slopes_deg: NDArray[np.float64], order: Order) -> NDArray[np.float64]:
    rule = order.profile["terrain.grid"]
    by_class = np.array([rule.number(f"alpha_{ground}") for ground in GROUNDS])
    return np.where(np.isnan(slopes_deg), np.nan, by_class[_classes(slopes_deg, order)])


def step_limit_m(slope_deg: float, order: Order) -> float | None:
    if order.profile["terrain.grid"].stated("limit"):
        return order.metres("terrain.grid")
    return grid_limit_m(order.scale, ground_of(slope_deg, order))


def height_limit_m(record: TerrainRecord, order: Order, check_id: str = "terrain.rmse") -> float | None:
    for each in (check_id, "terrain.rmse"):
        if order.profile[each].stated("limit"):
            return order.metres(each)
    rule, interval = order.profile["terrain.rmse"], contour_interval_m(record.slope_deg, order)
    if interval is None:
        return None
    limit = interval / rule.number("interval_divisor")
    if rule.settings["allow_for_grid"] and record.slope_deg is not None and record.step_m is not None:
        return math.hypot(limit, alphas(np.array([record.slope_deg]), order)[0] * record.step_m)
    return limit


def contour_interval_m(slope_deg: float | None, order: Order) -> float | None:
    """The guideline gives its intervals for 1:10 000. They would be too strict at a smaller scale."""
    rule = order.profile["terrain.rmse"]
    if rule.stated("contour_interval"):
        return order.metres("terrain.rmse", "contour_interval")
    if slope_deg is None or order.scale > rule.number("intervals_to_scale"):
        return None
    is_gentle = at_most(slope_deg, rule.number("steep_over_deg"))
    return order.metres("terrain.rmse", "gentle_interval" if is_gentle else "steep_interval")


def is_spike(height_m: float, relief_m: float, order: Order) -> bool:
    """Whether it is a blunder at all, whatever its height."""
    return at_most(order.profile["terrain.spikes"].number("ratio") * relief_m, abs(height_m))


def is_spike_over_limit(height_m: float, relief_m: float, order: Order) -> bool:
    limit = order.profile["terrain.spikes"].number("height_m")
    return is_spike(height_m, relief_m, order) and not at_most(abs(height_m), limit)


def _classes(slopes_deg: NDArray[np.float64], order: Order) -> NDArray[np.intp]:
    rule = order.profile["terrain.grid"]
    if rule.stated("ground"):
        return np.full(slopes_deg.shape, GROUNDS.index(rule.settings["ground"]))
    ends = [rule.number(key) * (1 + ROUNDING) for key in ("easy_to_deg", "medium_to_deg")]
    return np.searchsorted(ends, slopes_deg)
