"""Where on a sheet the clipped pixels are: exact counts in a coarse grid of cells.

The bit depth and the profile may change later, so each end that they could name has a layer of its own.
"""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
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
LOWEST, HIGHEST, LIGHT = range(3)  # of a pixel: its lowest band, its highest, and its luminance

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


def _layers(deepest: int) -> dict[str, tuple[int, int, int]]:
    """What each one looks at, and the first and last level that it counts."""
    ends = {_layer("bands", "low", 8): (LOWEST, 0, 0)}
    for bits in range(8, deepest + 1):
        top = 2**bits - 1
        reach = END_STEPS * 2**bits // STEPS - 1
        ends[_layer("bands", "high", bits)] = (HIGHEST, top, top)
        ends[_layer("luminance", "low", bits)] = (LIGHT, 0, reach)
        ends[_layer("luminance", "high", bits)] = (LIGHT, top - reach, top)
    return ends


class EndCounter:
    """Counts luminance and clipping in one go, since both need each pixel's bands together.

    Several threads may add to it.
    """

    def __init__(self, width: int, height: int, dtype: str, shown: list[int]) -> None:
        layers = _layers(np.iinfo(dtype).bits)
        self._names, self._ends = list(layers), np.array(list(layers.values()), dtype)
        self._side, self._shown = cell_px(width, height), np.array(shown)
        rows, columns = -(-height // self._side), -(-width // self._side)
        self._cells = np.zeros((rows, columns, len(layers)), np.int64)
        self._luminance = np.zeros(np.iinfo(dtype).max + 1, np.int64)
        self._lock = threading.Lock()

    def add(self, pixels: Pixels, valid: Mask, top: int) -> None:
        luminance, cells = np.zeros_like(self._luminance), np.zeros_like(self._cells)
        _count(pixels, valid, top, self._shown, self._ends, self._side, luminance, cells)
        with self._lock:
            self._luminance += luminance
            self._cells += cells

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
    ends: NDArray[Any],
    side: int,
    histogram: NDArray[np.int64],
    cells: NDArray[np.int64],
) -> None:
    bands, height, width = pixels.shape
    values = np.empty((3, width), pixels.dtype)
    lowest, highest, light = values[LOWEST], values[HIGHEST], values[LIGHT]
    by_column = np.zeros((len(ends), width), np.uint16)  # within one row of cells
    for row in range(height):
        counted = valid[row]
        _weigh(pixels[shown[0], row], pixels[shown[1], row], pixels[shown[2], row], light)
        for column in range(width):
            histogram[light[column]] += counted[column]
        lowest[:], highest[:] = len(histogram) - 1, 0
        for band in range(bands):
            _widen(pixels[band, row], lowest, highest)
        for layer in range(len(ends)):
            _mark(values[ends[layer, 0]], counted, ends[layer, 1], ends[layer, 2], by_column[layer])
        if (top + row + 1) % side == 0 or row == height - 1:
            for layer in range(len(ends)):
                for column in range(width):
                    if by_column[layer, column]:
                        cells[(top + row) // side, column // side, layer] += by_column[layer, column]
                        by_column[layer, column] = 0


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


@njit(cache=True, nogil=True)
def _mark(values: Row, valid: Mask, first: int, last: int, counts: NDArray[np.uint16]) -> None:
    for column in range(len(values)):
        counts[column] += valid[column] & (values[column] >= first) & (values[column] <= last)
