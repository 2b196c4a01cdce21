"""A sheet as overlapping blocks of 8-bit levels, read once from the top down."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import cv2
import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.inspection.picture import Picture
from processing.rasters.reader import Mask, Pixels

CELL_PX = 8
STEP_PX = 1024
OVERLAP_PX = 128
BUFFER_BYTES = 110_000_000
READ_ROWS = 128
BLOWN_LEVEL = 250

Levels = NDArray[np.uint8]
Values = NDArray[np.float32]


@dataclass(frozen=True)
class Block:
    bands: Levels  # those on the screen, then infrared; one, if the sheet is grey
    valid: Mask
    left: int
    top: int

    @property
    def green(self) -> Levels:
        """Or whichever band the screen shows as green."""
        band: Levels = self.bands[min(1, len(self.bands) - 1)]
        return band

    @cached_property
    def grey(self) -> Values:
        """Weighted as JPEG weighs brightness, so that its coarser colour stays out."""
        if len(self.bands) == 1:
            return np.asarray(self.bands[0], np.float32)
        grey = np.empty(self.valid.shape, np.float32)
        _weigh(self.bands.reshape(len(self.bands), -1), grey.ravel())
        return grey

    def window(self, x: float, y: float, side: int) -> Values:
        """A square of `grey` around that place, or as near it as fits."""
        height, width = self.valid.shape
        top, left = (
            int(min(max(y - side / 2, 0), height - side)),
            int(min(max(x - side / 2, 0), width - side)),
        )
        return self.grey[top : top + side, left : left + side]

    @cached_property
    def darkest(self) -> Levels:
        """Of the bands on the screen. It is high only where the picture is both bright and pale."""
        darkest: Levels = reduce(np.minimum, self.bands[:3])
        return darkest

    @cached_property
    def green_range(self) -> tuple[Levels, Levels]:
        """By cell."""
        return cell_least(self.green), cell_most(self.green)

    @property
    def clipped_cells(self) -> Mask:
        least, most = self.green_range
        return np.asarray((least >= BLOWN_LEVEL) | (most == 0))

    @cached_property
    def whole_cells(self) -> Mask:
        """Those that neither hold fill nor lie next to it."""
        if self.valid.all():
            return np.ones((len(self.valid) // CELL_PX, self.valid.shape[1] // CELL_PX), bool)
        return cv2.erode(cell_least(self.valid.view(np.uint8)), np.ones((3, 3), np.uint8)) > 0


@njit(cache=True, nogil=True)
def _weigh(bands: Levels, grey: Values) -> None:
    red, green, blue = np.float32(0.299), np.float32(0.587), np.float32(0.114)
    for at in range(len(grey)):
        grey[at] = red * bands[0, at] + green * bands[1, at] + blue * bands[2, at]


def cell_least(levels: NDArray[Any], cell_px: int = CELL_PX) -> NDArray[Any]:
    return _of_cells(np.minimum, levels, cell_px)


def cell_most(levels: NDArray[Any], cell_px: int = CELL_PX) -> NDArray[Any]:
    return _of_cells(np.maximum, levels, cell_px)


def _of_cells(pick: np.ufunc, levels: NDArray[Any], cell_px: int) -> NDArray[Any]:
    rows, columns = len(levels) // cell_px, levels.shape[1] // cell_px
    lines = pick.reduce(levels[: rows * cell_px, : columns * cell_px].reshape(rows, cell_px, -1), axis=1)
    turned = cv2.transpose(lines.view(np.uint8)).reshape(columns, cell_px, rows)
    return np.asarray(cv2.transpose(pick.reduce(turned, axis=1))).view(levels.dtype)


def walk(sheet: Picture, bit_depth: int, on_read: Callable[[int, Mask], None]) -> Iterator[Block]:
    """`on_read` gets each row of the mask once, after the number of the first."""
    width, height, names = sheet.header.width, sheet.header.height, sheet.header.bands
    indexes = list(dict.fromkeys([*sheet.shown, *([names.index("nir")] if "nir" in names[2:] else [])]))
    fitting = BUFFER_BYTES // (len(indexes) * width) // READ_ROWS * READ_ROWS - OVERLAP_PX
    step = min(STEP_PX, max(READ_ROWS, fitting))
    bands = np.empty((len(indexes), min(height, step + OVERLAP_PX), width), np.uint8)
    bits = np.empty((bands.shape[1], math.ceil(width / 8)), np.uint8)  # of the mask

    def read(top: int, into: slice) -> None:
        pixels, valid = sheet.read_rows(top, into.stop - into.start)
        for band, index in zip(bands, indexes, strict=True):
            band[into] = _eight_bits(pixels[index], bit_depth)
        bits[into] = np.packbits(valid, axis=1)
        on_read(top, valid)

    for top in range(0, max(1, height - OVERLAP_PX), step):
        rows, kept = min(len(bits), height - top), OVERLAP_PX if top else 0
        for plane in (*bands, bits) if kept else ():
            plane[:kept] = plane[step:]
        for row in range(kept, rows, READ_ROWS):
            read(top + row, slice(row, min(rows, row + READ_ROWS)))
        for left in range(0, max(1, width - OVERLAP_PX), STEP_PX):
            right = min(width, left + STEP_PX + OVERLAP_PX)
            if (own := bits[:rows, left // 8 : math.ceil(right / 8)]).any():
                valid = np.unpackbits(own, axis=1, count=right - left).view(bool)
                yield Block(bands[:, :rows, left:right].copy(), valid, left, top)


def _eight_bits(band: Pixels, bit_depth: int) -> NDArray[Any]:
    return band if band.dtype == np.uint8 else cv2.convertScaleAbs(band, alpha=255 / (2**bit_depth - 1))
