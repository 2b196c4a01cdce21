"""A seam's offsets along its length, few enough to draw thousands of seams."""

from itertools import groupby

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from processing.inspection.matches import Matching
from processing.seams.edges import Edge

# From and to, as shares of the line's length, and the offset in metres. None: nothing to measure there.
Stretch = tuple[float, float, float | None]

PIECES = 32
SHARE_DECIMALS = 5
NO_MATCH = -1.0  # below any offset, so that one match outweighs the blanks beside it
UNTRIED = -2.0


def course_of(edge: Edge, matching: Matching) -> list[Stretch]:
    """From 0 to 1 without a gap. A line's parts count one after another, and each piece shows its worst."""
    if not (matching.matches and edge.line.length):
        return [(0.0, 1.0, None)]
    parts = shapely.get_parts(edge.line)
    ends = np.cumsum(shapely.length(parts)) / edge.line.length
    cuts = np.append(np.linspace(0, 1, PIECES + 1), ends if len(parts) <= PIECES else [])
    cuts = np.unique(cuts.round(SHARE_DECIMALS))

    places = shapely.points([*(match.first for match in matching.matches), *matching.unmatched])
    offsets_m = [*(match.offset_m for match in matching.matches), *[NO_MATCH] * len(matching.unmatched)]
    part = shapely.STRtree(parts).nearest(places)
    shares = shapely.line_locate_point(parts[part], places, normalized=True)
    starts = np.append(0, ends[:-1])
    # A part's end is the next one's start, so a place there is kept just inside its own.
    inset = 10.0**-SHARE_DECIMALS
    along = np.clip(starts[part] + shares * (ends - starts)[part], starts[part] + inset, ends[part] - inset)

    worst_m = np.full(len(cuts) - 1, UNTRIED)
    np.maximum.at(worst_m, (np.searchsorted(cuts, along, "right") - 1).clip(0, len(worst_m) - 1), offsets_m)
    _spread(worst_m, edge, (cuts[:-1] + cuts[1:]) / 2)

    values = [None if value < 0 else value for value in worst_m.tolist()]
    runs = [(value, list(pieces)) for value, pieces in groupby(range(len(values)), values.__getitem__)]
    return [(float(cuts[pieces[0]]), float(cuts[pieces[-1] + 1]), value) for value, pieces in runs]


def _spread(worst_m: NDArray[np.float64], edge: Edge, middles: NDArray[np.float64]) -> None:
    """A piece between two tries takes the nearer, but no try speaks for more than their usual spacing."""
    centres = shapely.get_coordinates(shapely.line_interpolate_point(edge.line, middles, normalized=True))
    tried = worst_m != UNTRIED
    tree = KDTree(centres[tried])
    spacing = np.median(tree.query(centres[tried], k=[2])[0]) if tried.sum() > 1 else edge.line.length / 2
    distances, nearest = tree.query(centres)
    worst_m[:] = np.where(distances <= spacing * (1 + 1e-6), worst_m[tried][nearest], NO_MATCH)
