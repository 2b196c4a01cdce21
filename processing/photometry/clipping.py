"""Where on a sheet the clipped pixels are: exact counts in a coarse grid of cells.

The bit depth and the profile may change later, so each end that they could name has a layer of its own.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.crs import Bounds
from processing.photometry.luminance import STEPS, WEIGHTS
from processing.rasters.header import RasterHeader
from processing.rasters.reader import Mask, Pixels

MOST_CELLS = 32  # along a side
LEAST_CELL_PX = 16
SPOT_CELLS = 3
END_STEPS = 5  # of luminance, as the JRC counts them
RED, GREEN, BLUE = WEIGHTS

Row = NDArray[Any]  # of levels
Cells = Mapping[str, Mapping[str, int]]  # layer -> "row column" -> pixels, where there are any


@dataclass(frozen=True)
class ClippedCell:
    corners: list[tuple[float, float]]  # in the sheet's own CRS
    row: int
    column: int
    pixels: int
    low: int
    high: int

    @property
    def bounds(self) -> Bounds:
        eastings, northings = zip(*self.corners, strict=True)
        return min(eastings), min(northings), max(eastings), max(northings)


def cell_px(width: int, height: int) -> int:
    return max(LEAST_CELL_PX, -(-max(width, height) // MOST_CELLS))


def clipped_cells(cells: Cells, header: RasterHeader, bits: int, on: str) -> list[ClippedCell]:
    """The worst first. `on` is "bands", for pixels with any band at an end, or "luminance"."""
    low, high = (cells.get(_layer(on, end, bits), {}) for end in ("low", "high"))
    side, found = cell_px(header.width, header.height), []
    for key in {**low, **high}:
        row, column = map(int, key.split())
        left, top = column * side, row * side
        right, bottom = min(left + side, header.width), min(top + side, header.height)
        corners = [header.locate(*at) for at in ((left, top), (right, top), (right, bottom), (left, bottom))]
        area = (right - left) * (bottom - top)
        found.append(ClippedCell(corners, row, column, area, low.get(key, 0), high.get(key, 0)))
    return sorted(found, key=lambda cell: (-cell.low - cell.high, cell.row, cell.column))


def worst_spots(cells: Sequence[ClippedCell], count: int) -> list[ClippedCell]:
    """Of cells in that order. They lie apart, or one burnt-out roof would take every place."""
    spots: list[ClippedCell] = []
    for cell in cells:
        apart = (max(abs(cell.row - spot.row), abs(cell.column - spot.column)) > SPOT_CELLS for spot in spots)
        if len(spots) < count and all(apart):
            spots.append(cell)
    return spots


def _layer(on: str, end: str, bits: int) -> str:
    return "bands low" if (on, end) == ("bands", "low") else f"{on} {end} {bits}"


@cache
def _layers(deepest: int) -> tuple[list[str], NDArray[np.uint32]]:
    """Their names, and a bit for each by a pixel's lowest band, its highest, and its luminance."""
    ends = {_layer("bands", "low", 8): (0, 0, 1)}
    for bits in range(8, deepest + 1):
        levels = 2**bits
        reach = END_STEPS * levels // STEPS
        ends[_layer("bands", "high", bits)] = (1, levels - 1, levels)
        ends[_layer("luminance", "low", bits)] = (2, 0, reach)
        ends[_layer("luminance", "high", bits)] = (2, levels - reach, levels)
    flags = np.zeros((3, 2**deepest), np.uint32)
    for bit, (table, start, stop) in enumerate(ends.values()):
        flags[table, start:stop] |= 1 << bit
    return list(ends), flags


class EndCounter:
    """Counts luminance and clipping in one go, since both need each pixel's bands together."""

    def __init__(self, width: int, height: int, dtype: str, shown: list[int]) -> None:
        self._names, self._flags = _layers(np.iinfo(dtype).bits)
        self._side, self._shown = cell_px(width, height), np.array(shown)
        rows, columns = -(-height // self._side), -(-width // self._side)
        self._cells = np.zeros((rows, columns, len(self._names)), np.int64)
        self._luminance = np.zeros(self._flags.shape[1], np.int64)

    def add(self, pixels: Pixels, valid: Mask, top: int) -> None:
        _count(pixels, valid, top, self._shown, self._flags, self._side, self._luminance, self._cells)

    @property
    def luminance(self) -> list[int]:
        return [int(count) for count in np.trim_zeros(self._luminance, "b")]

    @property
    def cells(self) -> Cells:
        return {
            name: {f"{row} {column}": int(layer[row, column]) for row, column in np.argwhere(layer).tolist()}
            for name, layer in zip(self._names, np.moveaxis(self._cells, 2, 0), strict=True)
            if layer.any()
        }


@njit(cache=True, nogil=True)
def _count(
    pixels: Pixels,
    valid: Mask,
    top: int,
    shown: NDArray[np.int64],
    flags: NDArray[np.uint32],
    side: int,
    histogram: NDArray[np.int64],
    cells: NDArray[np.int64],
) -> None:
    bands, height, width = pixels.shape
    lowest, highest = np.empty(width, pixels.dtype), np.empty(width, pixels.dtype)
    light = np.empty(width, pixels.dtype)
    for row in range(height):
        _weigh(pixels[shown[0], row], pixels[shown[1], row], pixels[shown[2], row], light)
        lowest[:], highest[:] = len(histogram) - 1, 0
        for band in range(bands):
            _widen(pixels[band, row], lowest, highest)
        counted, of_low, of_high, of_light = valid[row], flags[0], flags[1], flags[2]
        anything = 0
        for column in range(width):
            histogram[light[column]] += counted[column]
            anything |= of_low[lowest[column]] | of_high[highest[column]] | of_light[light[column]]
        for column in range(width if anything else 0):
            found = np.int64(of_low[lowest[column]] | of_high[highest[column]] | of_light[light[column]])
            if found and counted[column]:
                cell_row, cell_column, layer = (top + row) // side, column // side, 0
                while found:
                    cells[cell_row, cell_column, layer] += found & 1
                    found, layer = found >> 1, layer + 1


# Loops this plain are compiled to vector instructions.
@njit(cache=True, nogil=True)
def _weigh(red: Row, green: Row, blue: Row, light: Row) -> None:
    for column in range(len(light)):
        weighted = np.uint32(RED * red[column] + GREEN * green[column] + BLUE * blue[column] + 500)
        light[column] = weighted // np.uint32(1000)


@njit(cache=True, nogil=True)
def _widen(values: Row, lowest: Row, highest: Row) -> None:
    for column in range(len(values)):
        lowest[column] = min(lowest[column], values[column])
        highest[column] = max(highest[column], values[column])
