"""Marks for the pixels that `photometry.clipping` counts: valid ones with any band at an end of the scale.

Averaging would lose them, so overviews carry them as flags. The bit depth is a setting that may change
later, so the top level of each depth has a flag of its own. Luminance is marked from the values.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.photometry.luminance import STEPS, luminance_levels
from processing.rasters.reader import Mask, Pixels

VALID, AT_ZERO = 1, 2
AT_TOP = {bits: 2**bits >> 6 for bits in range(8, 17)}

# For neither end, level 0, the top level, and both.
COLOURS = np.array([(0, 0, 0), (0, 90, 255), (255, 0, 0), (255, 0, 255)], np.uint8)


def judged_depth(dtype: str, highest_level: int, ordered_depth: int) -> int | None:
    """None for a sheet with levels beyond the ordered depth, whose clipping is not measured."""
    bits = 8 if dtype == "uint8" else ordered_depth
    return bits if highest_level < 2**bits else None


def flags_of(pixels: Pixels, valid: Mask) -> NDArray[Any]:
    return _flags(pixels, valid)


def marks(flags: NDArray[Any], bit_depth: int | None) -> NDArray[np.uint8]:
    """Colours as (row, column, RGB); black where nothing is clipped."""
    if bit_depth is None:
        return np.zeros((*flags.shape, 3), np.uint8)
    colours: NDArray[np.uint8] = COLOURS.take(
        (flags & AT_ZERO > 0) + 2 * (flags & AT_TOP[bit_depth] > 0), axis=0
    )
    return colours


def luminance_marks(
    pixels: Pixels, shown: Sequence[int], bit_depth: int, end_steps: int
) -> NDArray[np.uint8]:
    """As `marks`, for luminance within so many of 256 steps from an end."""
    light, reach = luminance_levels(pixels, shown), end_steps * 2**bit_depth // STEPS
    colours: NDArray[np.uint8] = COLOURS.take((light < reach) + 2 * (light >= 2**bit_depth - reach), axis=0)
    return colours


@njit(cache=True, nogil=True)
def _flags(pixels: Pixels, valid: Mask) -> NDArray[Any]:
    """Without a table of levels, so that the loops are compiled to vector instructions."""
    bands, height, width = pixels.shape
    flags = np.empty((height, width), pixels.dtype)
    for row in range(height):
        found, counted = flags[row], valid[row]
        found[:] = VALID
        for band in range(bands):
            levels = pixels[band, row]
            for column in range(width):
                level, above = np.uint32(levels[column]), np.uint32(levels[column] + 1)
                at_top = (level >= 255) & (level & above == 0)  # and then `above` is 2**bits
                found[column] |= AT_ZERO * (level == 0) | (above >> 6) * at_top
        for column in range(width):
            found[column] *= counted[column]
    return flags
