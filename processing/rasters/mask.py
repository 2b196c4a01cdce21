"""Which pixels of a sheet are picture."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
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

    def read(self, window: Window) -> Mask:
        first, last = np.searchsorted(self.left_out[:, 0], [window.row_off, window.row_off + window.height])
        runs = self.left_out[first:last]
        if not len(runs):
            return np.ones((window.height, window.width), bool)
        rows = runs[:, 0] - window.row_off
        steps = np.zeros((window.height, window.width + 1), np.int8)
        for column, step in ((1, 1), (2, -1)):
            np.add.at(steps, (rows, np.clip(runs[:, column] - window.col_off, 0, window.width)), step)
        valid: Mask = np.cumsum(steps[:, :-1], axis=1, dtype=np.int8) == 0
        return valid

    def save(self, path: Path) -> None:
        np.save(path, np.asfortranarray(self.left_out[:, :3]))

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(np.load(path))
