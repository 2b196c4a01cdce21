"""Where to try a match. Everything here is on the lattice."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.inspection.matching.lattice import Points

# A cell that only grazes the area is left to its neighbours: the area must fill it this deep.
LEAST_PIECE_PX = 2.5


@dataclass(frozen=True)
class Grid:
    """Even cells over the smallest rectangle around one part of an area."""

    corner: Points
    axes: Points  # the directions of the rectangle's sides
    upright: BaseGeometry  # the part, counted from that corner along those sides
    cell: Points  # the lengths of a cell's sides
    counts: tuple[int, int]

    @classmethod
    def over(cls, part: BaseGeometry, step_px: float) -> Self:
        corner, axes, lengths = _rectangle(part)
        upright = shapely.make_valid(shapely.transform(part, lambda points: (points - corner) @ axes.T))
        along, across = (max(1, math.ceil(length / step_px - 0.25)) for length in lengths)
        return cls(corner, axes, upright, lengths / (along, across), (along, across))

    def places(self) -> Points:
        return self._middles(np.zeros(2), self.cell, self.counts)

    def split(self, place: Points, step_px: float) -> Points:
        """The places of a finer grid, within the cell of one place."""
        start = (place - self.corner) @ self.axes.T // self.cell * self.cell
        along, across = (max(1, round(side / step_px)) for side in self.cell)
        return self._middles(start, self.cell / (along, across), (along, across))

    def _middles(self, start: Points, cell: Points, counts: tuple[int, int]) -> Points:
        """Of the area's piece in each cell, so that a ragged or bent overlap is followed."""
        found = []
        lefts = start[0] + np.arange(counts[0]) * cell[0]
        for top in start[1] + np.arange(counts[1]) * cell[1]:
            strip = self.upright.intersection(shapely.box(lefts[0], top, lefts[-1] + cell[0], top + cell[1]))
            pieces = shapely.intersection(strip, shapely.box(lefts, top, lefts + cell[0], top + cell[1]))
            pieces = pieces[shapely.area(pieces) >= LEAST_PIECE_PX * cell.max()]
            middles = shapely.centroid(pieces)
            outside = ~shapely.intersects(pieces, middles)
            middles[outside] = shapely.point_on_surface(pieces[outside])
            found.append(shapely.get_coordinates(middles))
        return np.vstack(found) @ self.axes + self.corner


def grids(area: BaseGeometry, step_px: float) -> list[Grid]:
    return [Grid.over(part, step_px) for part in shapely.get_parts(area) if part.area >= 1]


def places_over(area: BaseGeometry, step_px: float) -> Points:
    return np.vstack([np.empty((0, 2)), *(grid.places() for grid in grids(area, step_px))])


def length_and_width(area: BaseGeometry) -> tuple[float, float]:
    """Of the strip that has this area and this outline: it may be bent, or in parts."""
    half = area.length / 2
    length = (half + math.sqrt(max(0, half**2 - 4 * area.area))) / 2
    return length, area.area / length


def _rectangle(part: BaseGeometry) -> tuple[Points, Points, Points]:
    origin = np.array(part.bounds[:2])
    corners = shapely.get_coordinates(shapely.transform(part, lambda p: p - origin).minimum_rotated_rectangle)
    sides = corners[[1, 3]] - corners[0]
    lengths = np.linalg.norm(sides, axis=1)
    return origin + corners[0], sides / lengths[:, None], lengths
