"""The cells in which a whole mosaic's overviews are kept.

They are counted eastward and southward from the origin of the CRS. A pixel of level n is 2^n of its units.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from rasterio.windows import Window

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.rendering.layout import SMALLEST_LEVEL_PX
from processing.rendering.mosaic import Raster
from processing.rendering.painting import Words

CELL_PX = 256
EARTH_M = 40_000_000
LEAST_REDUCTION = 4  # or small sheets would be stored all over again


class Cell(NamedTuple):
    level: int
    column: int
    row: int

    @property
    def bounds(self) -> Bounds:
        side = CELL_PX * 2.0**self.level
        return self.column * side, -(self.row + 1) * side, (self.column + 1) * side, -self.row * side

    def above(self, levels: int) -> "Cell":
        return Cell(self.level + levels, self.column >> levels, self.row >> levels)

    def quarters(self) -> list["Cell"]:
        return [Cell(self.level - 1, 2 * self.column + x, 2 * self.row + y) for y in (0, 1) for x in (0, 1)]


def cells_over(bounds: Bounds, level: int) -> Iterator[Cell]:
    side = CELL_PX * 2.0**level
    west, south, east, north = (each / side for each in bounds)
    for row in range(math.floor(-north), math.ceil(-south)):
        for column in range(math.floor(west), math.ceil(east)):
            yield Cell(level, column, row)


def rounded_out(bounds: Bounds, step: float) -> Bounds:
    west, south = (math.floor(each / step) * step for each in bounds[:2])
    east, north = (math.ceil(each / step) * step for each in bounds[2:])
    return west, south, east, north


def lowest_level(bounds: Bounds, pixel: float) -> int:
    """The first at which a sheet fits in a cell. Finer views hold few sheets, and are drawn from those."""
    return math.ceil(math.log2(max(LEAST_REDUCTION * pixel, _longer_side(bounds) / CELL_PX)))


def highest_level(crs: str) -> int:
    return math.ceil(math.log2(EARTH_M / crs_tools.unit_m(crs) / SMALLEST_LEVEL_PX))


def raster_of(
    crs: str, bounds: Bounds, lowest: int, read_cells: Callable[[list[Cell]], dict[Cell, Words]]
) -> Raster:
    """The cells within the bounds as one image. `read_cells` leaves out the empty ones."""
    smallest = math.ceil(math.log2(_longer_side(bounds) / SMALLEST_LEVEL_PX))
    top = max(lowest, min(smallest, highest_level(crs)))
    pixel = 2.0**lowest
    west, south, east, north = rounded_out(bounds, 2.0**top)  # to a pixel's corner at every level

    def read(halvings: int, window: Window) -> Words:
        size = pixel * 2**halvings
        left, upper = round(west / size) + window.col_off, round(-north / size) + window.row_off
        box = left * size, -(upper + window.height) * size, (left + window.width) * size, -upper * size
        cells = read_cells(list(cells_over(box, lowest + halvings)))
        return stitched(cells, Window(left, upper, window.width, window.height))

    size = round((east - west) / pixel), round((north - south) / pixel)
    return Raster(
        crs, (west, south, east, north), (pixel, 0, west, 0, -pixel, north), *size, top - lowest + 1, read
    )


def stitched(cells: dict[Cell, Words], window: Window) -> Words:
    """The window is in pixels of the cells' level, from the origin. Every cell reaches into it."""
    words = np.zeros((window.height, window.width), np.uint32)
    for cell, picture in cells.items():
        x, y = cell.column * CELL_PX - window.col_off, cell.row * CELL_PX - window.row_off
        part = picture[max(0, -y) : window.height - y, max(0, -x) : window.width - x]
        words[max(0, y) : y + CELL_PX, max(0, x) : x + CELL_PX] = part
    return words


def _longer_side(bounds: Bounds) -> float:
    return max(bounds[2] - bounds[0], bounds[3] - bounds[1])
