"""Gathering a seam's large offsets into stretches, each of which one look can settle."""

import statistics
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from processing.inspection.matches import Match
from processing.seams.offsets import Position

# A stretch goes on over a few places that gave no match.
LINK_PX = 512
NEIGHBOURS = 12
# A match that differs more from the next is another fault, or a wrong match: it needs a look of its own.
ALIKE_PX = 1.5
# So that noise about the limit does not cut a stretch into many.
NOISE_PX = 0.5
# A window's width: what a person measured this near is the same spot.
SAME_SPOT_PX = 64
SAME_PLACE_PX = 8


def stretches(
    over: Sequence[Match], others: Sequence[Match], pixel: float, pixel_m: float
) -> list[list[Match]]:
    """Of the matches `over` a limit, each with the one to show first. `pixel` is in the positions' units."""
    if not over:
        return []
    places = _places(over) / pixel
    shifts = _shifts(over) / pixel_m
    apart, nearest = KDTree(places).query(places, NEIGHBOURS, distance_upper_bound=LINK_PX)
    one, column = np.nonzero(np.isfinite(apart))
    other = np.asarray(nearest)[one, column]
    linked = np.hypot(*(shifts[one] - shifts[other]).T) <= ALIKE_PX
    least_m = min(each.offset_m for each in over) - NOISE_PX * pixel_m
    if sound := [each for each in others if each.offset_m < least_m]:
        between = KDTree(_places(sound) / pixel).query((places[one] + places[other]) / 2)[0]
        linked &= between >= np.asarray(apart)[one, column] / 2
    links = coo_array((np.ones(linked.sum()), (one[linked], other[linked])), shape=(len(over),) * 2)
    groups: dict[int, list[Match]] = {}
    for label, match in zip(connected_components(links, directed=False)[1], over, strict=True):
        groups.setdefault(int(label), []).append(match)
    return [best_first(group) for group in groups.values()]


def best_first(stretch: Sequence[Match]) -> list[Match]:
    """The strongest of its larger half: the very largest is the likeliest to be the least exact."""
    middle_m = statistics.median(each.offset_m for each in stretch)
    return sorted(stretch, key=lambda each: (each.offset_m < middle_m, -each.strength, -each.offset_m))


def at_spots(matches: Sequence[Match], spots: Sequence[Position], pixel: float) -> NDArray[np.bool_]:
    if not (matches and spots):
        return np.zeros(len(matches), bool)
    return np.asarray(KDTree(spots).query(_places(matches))[0] <= SAME_SPOT_PX * pixel)


def in_stretch(
    matches: Sequence[Match], stretch: Sequence[Match], pixel: float, pixel_m: float
) -> NDArray[np.bool_]:
    """Also where another inspection has placed them a little differently."""
    if not matches:
        return np.zeros(0, bool)
    apart, nearest = KDTree(_places(stretch) / pixel).query(_places(matches) / pixel)
    alike = np.hypot(*(_shifts(matches) - _shifts(stretch)[nearest]).T) <= NOISE_PX * pixel_m
    return np.asarray((apart <= SAME_PLACE_PX) | (alike & (apart <= SAME_SPOT_PX)))


def _shifts(matches: Sequence[Match]) -> NDArray[np.float64]:
    return np.array([(each.d_easting_m or 0, each.d_northing_m or 0) for each in matches], float)


def _places(matches: Sequence[Match]) -> NDArray[np.float64]:
    return np.array([each.first for each in matches])
