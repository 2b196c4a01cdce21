"""Counting every valid pixel. All photometric statistics follow exactly from these counts."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.rasters.reader import Mask, Pixels


@njit(cache=True, nogil=True)
def count_levels(pixels: Pixels, valid: Mask, counts: NDArray[np.int64]) -> None:
    """Add one block to `counts`, which has a row for each band and a column for each level of the type."""
    bands, height, width = pixels.shape
    for band in range(bands):
        for row in range(height):
            for column in range(width):
                counts[band, pixels[band, row, column]] += valid[row, column]
