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
AT_TOP = {bits: 4 << (bits - 8) for bits in range(8, 17)}

# For neither end, level 0, the top level, and both.
COLOURS = np.array([(0, 0, 0), (0, 90, 255), (255, 0, 0), (255, 0, 255)], np.uint8)

_FLAGS_OF_LEVEL = np.zeros(2**16, np.uint16)
_FLAGS_OF_LEVEL[[0, *(2**bits - 1 for bits in AT_TOP)]] = [AT_ZERO, *AT_TOP.values()]


def judged_depth(dtype: str, highest_level: int, ordered_depth: int) -> int | None:
    """None for a sheet with levels beyond the ordered depth, whose clipping is not measured."""
    bits = 8 if dtype == "uint8" else ordered_depth
    return bits if highest_level < 2**bits else None


def flags_of(pixels: Pixels, valid: Mask) -> NDArray[Any]:
    return _flags(pixels, valid, _FLAGS_OF_LEVEL)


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
def _flags(pixels: Pixels, valid: Mask, of_level: NDArray[np.uint16]) -> NDArray[Any]:
    bands, height, width = pixels.shape
    flags = np.zeros((height, width), pixels.dtype)
    for row in range(height):
        for column in range(width):
            if valid[row, column]:
                found = VALID
                for band in range(bands):
                    found |= int(of_level[pixels[band, row, column]])
                flags[row, column] = found
    return flags
