"""Counting every valid pixel. All photometric statistics follow exactly from these counts."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.rasters.reader import Mask, Pixels


@njit(cache=True, nogil=True)
def count_levels(pixels: Pixels, valid: Mask, counts: NDArray[np.int64]) -> None:
    """Add one block to `counts`, which has a row for each band and a column for each level of the type."""
    for row in range(len(valid)):
        for band in range(len(pixels)):
            levels, counted, of_band = pixels[band, row], valid[row], counts[band]
            for column in range(len(levels)):
                of_band[levels[column]] += counted[column]
