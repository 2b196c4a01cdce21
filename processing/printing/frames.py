"""The ground that a sheet shows: its cell in an index, or else its picture's extent."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.errors import InputError
from processing.grids.index import SheetIndex
from processing.grids.names import NamedSheet, read_name
from processing.grids.standard import StandardGrid
from processing.grids.systems import LATTICES, System
from processing.terrain.grid import Floats

# Shares of a frame's side.
BEND = 0.01  # a side that bends less has no corner
BEYOND = 0.03  # where a neighbour is looked for


@dataclass(frozen=True)
class Frame:
    name: str
    crs: str
    area: BaseGeometry
    index: SheetIndex | None = None  # of its neighbours
    named: NamedSheet | None = None  # in a national grid

    @cached_property
    def outline(self) -> shapely.Polygon:
        """The inner frame. A cell that is no quadrilateral stands in its bounding box."""
        is_four_sided = len(self._bends) == 4 and self.area.area > (1 - BEND) * self.area.convex_hull.area
        if isinstance(self.area, shapely.Polygon) and is_four_sided:
            return shapely.Polygon(self.area.exterior)
        return shapely.box(*self.area.bounds)

    @cached_property
    def corners(self) -> Floats:
        """Clockwise from the north-west."""
        corners = _bends(self.outline)
        if len(corners) != 4:
            corners = shapely.get_coordinates(self.outline.envelope)[:-1]
        east, north = (corners - corners.mean(axis=0)).T
        corners = corners[np.argsort(-np.arctan2(north, east))]
        sides = np.roll(corners, -1, axis=0) - corners
        return np.roll(corners, -int(np.argmax(sides[:, 0] / np.hypot(*sides.T))), axis=0)

    @property
    def has_uniform_format(self) -> bool:
        """§30.1"""
        lattice = self.named and self.named.lattice
        return lattice is not None and lattice in LATTICES["pl-1992"] and lattice.scale == 10_000

    def neighbours(self) -> Sequence[str]:
        """To the north, east, south and west; blank where there is none."""
        middles = (self.corners + np.roll(self.corners, -1, axis=0)) / 2
        beyond = middles + 2 * BEYOND * (middles - self.corners.mean(axis=0))
        reach = BEYOND / 2 * self.outline.area / self.outline.length
        found = (
            self.index.within(spot.buffer(reach)) if self.index else [] for spot in shapely.points(beyond)
        )
        return [next((cell.name for cell in cells if cell.name != self.name), "") for cells in found]

    @cached_property
    def _bends(self) -> Floats:
        return _bends(self.area.convex_hull)


def national_frame(name: str, crs: str) -> Frame:
    """Of a godło."""
    named = read_name(name)
    system: System = "pl-1992" if named.lattice in LATTICES["pl-1992"] else "pl-2000"
    grid = StandardGrid(system, named.lattice.scale, crs)
    return Frame(named.name, crs, named.lattice.outlines([named.position], crs)[0], grid, named)


def frame_of(name: str, crs: str, extent: BaseGeometry, others: SheetIndex | None = None) -> Frame:
    """The national sheet that the name stands for, if the picture lies in it; else the picture's extent."""
    with suppress(InputError):
        frame = national_frame(name, crs)
        is_finite = math.isfinite(sum(frame.area.bounds))
        if is_finite and frame.area.intersection(extent).area > min(frame.area.area, extent.area) / 2:
            return frame
    return Frame(name, crs, extent, others)


def _bends(polygon: BaseGeometry) -> Floats:
    ring = shapely.get_rings(polygon)[0]
    return shapely.get_coordinates(ring.simplify(BEND * polygon.area / polygon.length))[:-1]
