"""A part of a sheet in 8-bit levels, with what several detectors need of it."""

from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import cv2
import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.rasters.reader import Mask

CELL_PX = 8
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
