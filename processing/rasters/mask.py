"""Which pixels of a sheet are picture."""

from bisect import bisect_left
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
from numba import njit
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.rasters.reader import Mask


@dataclass(frozen=True)
class ValidMask:
    """Every pixel is valid but those in the runs: rows of (row, start, stop, ...), sorted by row."""

    left_out: NDArray[np.int32]

    @property
    def left_out_pixels(self) -> int:
        return int((self.left_out[:, 2] - self.left_out[:, 1]).sum(dtype=np.int64))

    def within(self, top: int, bottom: int) -> NDArray[np.int32]:
        """The runs of these rows."""
        rows = self.left_out[:, 0]
        return self.left_out[bisect_left(rows, top) : bisect_left(rows, bottom)]

    def read(self, window: Window) -> Mask:
        valid = np.ones((window.height, window.width), bool)
        _clear(valid, self.left_out, window.row_off, window.col_off)
        return valid

    def save(self, path: Path) -> None:
        np.save(path, np.asfortranarray(self.left_out[:, :3]))

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(np.load(path))


@njit(cache=True, nogil=True)
def _clear(valid: Mask, runs: NDArray[np.int32], top: int, left: int) -> None:
    rows = runs[:, 0]
    for index in range(np.searchsorted(rows, top), np.searchsorted(rows, top + len(valid))):
        valid[rows[index] - top, max(0, runs[index, 1] - left) : max(0, runs[index, 2] - left)] = False
