"""A grid of offsets, thinned for a map: at level n, one place in each square of 2^n units a side."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from processing.crs import Bounds
from processing.inspection.matches import Matching

# Rows of easting and northing on the sheet, and the offset east and north in metres: NaN where unmatched.
# Further columns are carried along.
Places = NDArray[np.float64]

FINEST, COARSEST = -40, 40  # beyond any map, in degrees or in feet


def places_of(matching: Matching) -> Places:
    matched = [(*match.second, match.d_easting_m, match.d_northing_m) for match in matching.matches]
    unmatched = [(*place, None, None) for place in matching.unmatched]
    return np.array([*matched, *unmatched], float).reshape(-1, 4)


def pack(places: Places) -> bytes:
    return places.astype("<f8").tobytes()


def unpack(packed: bytes) -> Places:
    return np.frombuffer(packed, "<f8").reshape(-1, 4)


def level_for(bounds: Bounds, across: int) -> int:
    """At which at most so many squares span the longer side."""
    side = max(bounds[2] - bounds[0], bounds[3] - bounds[1])
    return int(np.clip(np.ceil(np.log2(max(side / across, 2.0**FINEST))), FINEST, COARSEST))


def within(places: Places, bounds: Bounds) -> Places:
    return places[((places[:, :2] >= bounds[:2]) & (places[:, :2] <= bounds[2:])).all(axis=1)]


def thinned(places: Places, level: int) -> Places:
    """Of each square, the match nearest to the median of its matches, or else a place that has none.

    So every arrow is a real match, and one stray match does not speak for a square.
    """
    if not len(places):
        return places
    squares = np.floor(places[:, :2] / 2.0**level)
    square = np.unique(squares[:, 0] + 1j * squares[:, 1], return_inverse=True)[1]
    sizes, matched = np.bincount(square), np.bincount(square, np.isfinite(places[:, 2])).astype(int)
    starts = np.cumsum(sizes) - sizes
    middle = starts + np.maximum(matched - 1, 0) // 2
    astray = np.zeros(len(places))
    for offsets in places[:, 2:4].T:
        medians = offsets[np.lexsort((offsets, square))][middle]  # NaN sorts last
        astray += (offsets - medians[square]) ** 2
    # Among equals, the one nearest the square's middle, which keeps the field regular.
    aside = np.abs(places[:, :2] / 2.0**level - squares - 0.5).sum(axis=1)
    return np.asarray(places[np.sort(np.lexsort((aside, astray, square))[starts])])


def if_crowded(places: Places, fewer: Places) -> Places:
    """Squares barely wider than the grid would leave holes in it, which look like places not tried."""
    return fewer if 0 < 2 * len(fewer) <= len(places) else places


def levels_of(places: Places) -> Iterator[tuple[int, int, Places]]:
    """The finest and coarsest level of each distinct thinning. The first holds every place."""
    finest, shown = FINEST, places
    # No square under a 4096th of the sheet holds two places.
    extent = np.ptp(places[:, :2], axis=0).max() if len(places) else 0
    for level in range(level_for((0, 0, extent, extent), 4096), level_for((0, 0, extent, extent), 1) + 2):
        fewer = if_crowded(shown, thinned(places, level))
        if len(fewer) < len(shown):
            yield finest, level - 1, shown
            finest, shown = level, fewer
    yield finest, COARSEST, shown
