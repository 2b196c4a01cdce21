"""What was on screen of one sheet, as a mask of small cells. Its size does not grow with the looking."""

import math
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import shapely
from numpy.typing import NDArray
from rasterio.features import shapes
from shapely.affinity import affine_transform
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing.crs import Bounds

Mask = NDArray[np.bool_]

LEAST_CELL_PX = 8
MOST_CELLS_A_SIDE = 512  # so a mask never exceeds 32 kB
SLACK_CELLS = 1e-6  # for the rounding of coordinates in the millions


@dataclass(frozen=True)
class Lattice:
    """Square cells from a raster's top left corner. Its own coordinates count cells, rows downward."""

    bounds: Bounds
    pixel: float

    @cached_property
    def cell_px(self) -> int:
        west, south, east, north = self.bounds
        side_px = round(max(east - west, north - south) / self.pixel)
        return max(LEAST_CELL_PX, math.ceil(side_px / MOST_CELLS_A_SIDE))

    @property
    def cell(self) -> float:
        return self.cell_px * self.pixel

    @cached_property
    def size(self) -> tuple[float, float]:
        """Columns and rows. The last of each may be a part of a cell."""
        west, south, east, north = self.bounds
        return (east - west) / self.cell, (north - south) / self.cell

    @property
    def shape(self) -> tuple[int, int]:
        return math.ceil(self.size[1] - SLACK_CELLS), math.ceil(self.size[0] - SLACK_CELLS)

    def in_cells(self, geometry: BaseGeometry) -> BaseGeometry:
        corner = self.bounds[0], self.bounds[3]
        return shapely.transform(geometry, lambda at: np.round((at - corner) / (self.cell, -self.cell), 6))

    def on_ground(self, geometry: BaseGeometry) -> BaseGeometry:
        return affine_transform(geometry, [self.cell, 0, 0, -self.cell, self.bounds[0], self.bounds[3]])

    def mask_of(self, views: Iterable[Bounds]) -> Mask:
        """The cells that lie wholly within one of the views."""
        mask = np.zeros(self.shape, bool)
        for view in views:
            left, top, right, bottom = self.in_cells(shapely.box(*view)).bounds
            mask[_whole(top, bottom, self.size[1]), _whole(left, right, self.size[0])] = True
        return mask

    def unpack(self, stored: Iterable[bytes]) -> Mask:
        """All that any of the packed masks holds."""
        mask = np.zeros(self.shape, bool)
        for packed in stored:
            bits = np.unpackbits(np.frombuffer(zlib.decompress(packed), np.uint8), count=mask.size)
            mask |= bits.reshape(self.shape).astype(bool)
        return mask


def pack(mask: Mask) -> bytes:
    return zlib.compress(np.packbits(mask).tobytes())


def _whole(start: float, end: float, size: float) -> slice:
    reaches_the_edge = end >= size - SLACK_CELLS
    return slice(max(0, math.ceil(start)), None if reaches_the_edge else max(0, math.floor(end)))


@dataclass(frozen=True)
class Coverage:
    """A sheet's valid picture and the part of it that was seen, both in the lattice's coordinates."""

    lattice: Lattice
    picture: BaseGeometry
    seen: BaseGeometry
    unseen: BaseGeometry

    @classmethod
    def of(cls, lattice: Lattice, footprint: BaseGeometry, mask: Mask) -> Self:
        rows, columns = lattice.shape
        valid = shapely.make_valid(lattice.in_cells(footprint), method="structure", keep_collapsed=False)
        picture = polygons_of(valid & shapely.box(0, 0, columns, rows))
        cells = shapely.union_all([shape(outline) for outline, _ in shapes(mask.view("uint8"), mask)])
        return cls(lattice, picture, polygons_of(picture & cells), polygons_of(picture - cells))

    @property
    def share(self) -> float:
        return round(float(self.seen.area / self.picture.area), 9) if self.seen.area else 0.0


def polygons_of(geometry: BaseGeometry) -> BaseGeometry:
    """Without the lines and points where two shapes merely touch."""
    return shapely.MultiPolygon([part for part in shapely.get_parts(geometry) if part.area])
