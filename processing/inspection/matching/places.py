"""Where to try a match. Everything here is on the lattice."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.inspection.matching.lattice import Points

# A cell that only grazes the area is left to its neighbours.
LEAST_PIECE_PX = 2
LEAST_PIECE_SHARE = 0.25


def grid(area: BaseGeometry, step_px: float) -> Points:
    """One place in each cell of a grid that runs along the area, in the middle of the area's part of it."""
    found = [_grid_of(part, step_px) for part in shapely.get_parts(area) if part.area > 0]
    return np.vstack([np.empty((0, 2)), *found])


def extent(area: BaseGeometry) -> tuple[float, float]:
    """The length and the mean width."""
    length = sum(max(_frame(part)[2]) for part in shapely.get_parts(area) if part.area > 0)
    return length, area.area / length


def _frame(part: BaseGeometry) -> tuple[Points, Points, Points]:
    """The smallest rectangle around a part: a corner, the directions of its sides, and their lengths."""
    origin = np.array(part.bounds[:2])
    corners = shapely.get_coordinates(shapely.transform(part, lambda p: p - origin).minimum_rotated_rectangle)
    if len(corners) < 4:
        return origin, np.eye(2), np.array(part.bounds[2:]) - origin
    sides = corners[[1, 3]] - corners[0]
    lengths = np.linalg.norm(sides, axis=1)
    return origin + corners[0], sides / lengths[:, None], lengths


def _grid_of(part: BaseGeometry, step_px: float) -> Points:
    corner, axes, lengths = _frame(part)
    upright = shapely.make_valid(shapely.transform(part, lambda points: (points - corner) @ axes.T))
    counts = [max(1, math.ceil(length / step_px - 0.25)) for length in lengths]
    size = lengths / counts
    found = []
    for row in range(counts[1]):
        strip = upright.intersection(shapely.box(0, row * size[1], lengths[0], (row + 1) * size[1]))
        lefts = np.arange(counts[0]) * size[0]
        pieces = shapely.intersection(
            strip, shapely.box(lefts, row * size[1], lefts + size[0], (row + 1) * size[1])
        )
        typical = min(size.prod(), part.area / max(counts))
        pieces = pieces[shapely.area(pieces) >= min(LEAST_PIECE_SHARE * typical, 4 * step_px)]
        pieces = pieces[shapely.area(pieces) >= LEAST_PIECE_PX * size.max()]
        centres = shapely.centroid(pieces)
        outside = ~shapely.intersects(pieces, centres)
        centres[outside] = shapely.point_on_surface(pieces[outside])
        found.append(shapely.get_coordinates(centres))
    return np.vstack(found) @ axes + corner
