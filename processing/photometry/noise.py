"""Noise, from the finest diagonal detail of an undecimated wavelet transform, on uniform ground."""

import math
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np
import pywt
from numpy.typing import NDArray

from processing.photometry.contrast import Mask, as_windows
from processing.photometry.luminance import Plane

# It is blind to even slopes, and orthonormal, so white noise keeps its deviation in the detail.
WAVELET = pywt.Wavelet("db2")
TAPS = WAVELET.dec_len
BLOCK_PX = 16
UNIFORM_SHARE = 0.2
LEAST_BLOCKS = 4


@dataclass(frozen=True)
class Blocks:
    """Squares of the picture. Their unevenness is that of the approximation, which shares no noise."""

    variances: NDArray[np.float64]  # of the detail
    unevenness: NDArray[np.float64]
    means: NDArray[np.float64]
    usable: Mask

    @classmethod
    def of(cls, windows: Plane, valid: Mask, side_px: int = BLOCK_PX) -> Self:
        def cut(stack: NDArray[np.generic]) -> NDArray[np.generic]:
            count, rows, columns = len(stack), stack.shape[1] // side_px, stack.shape[2] // side_px
            whole = stack[:, : rows * side_px, : columns * side_px]
            return whole.reshape(count, rows, side_px, columns, side_px).swapaxes(2, 3).reshape(-1, side_px)

        def filtered(taps: list[float]) -> Plane:
            kernel = np.array(taps, np.float32)
            result = np.asarray(cv2.sepFilter2D(column, -1, kernel, kernel, anchor=(0, 0)), np.float32)
            return result.reshape(-1, side_px, side_px)[:, : 1 - TAPS, : 1 - TAPS]

        column = np.ascontiguousarray(cut(windows), np.float32)
        if not column.size:
            return cls(np.zeros(0), np.zeros(0), np.zeros(0), np.zeros(0, bool))
        values = column.reshape(-1, side_px**2)
        return cls(
            np.square(filtered(WAVELET.dec_hi)).mean(axis=(1, 2), dtype=float),
            filtered(WAVELET.dec_lo).std(axis=(1, 2)).astype(float),
            values.mean(axis=1, dtype=float),
            np.asarray(cut(valid).reshape(values.shape).all(axis=1)),
        )

    def uniform(self) -> NDArray[np.intp]:
        """The most even fifth of the usable ones; none where there are too few."""
        usable = np.flatnonzero(self.usable)
        if len(usable) < LEAST_BLOCKS:
            return usable[:0]
        count = max(LEAST_BLOCKS, round(UNIFORM_SHARE * len(usable)))
        return usable[np.argsort(self.unevenness[usable], kind="stable")[:count]]

    def noise(self, chosen: NDArray[np.intp]) -> float:
        """The mean of the blocks' deviations, which one block with a speck in it cannot rule."""
        return round(float(np.sqrt(self.variances[chosen]).mean()), 4)


def chance_share(blocks: int, side_px: int = BLOCK_PX) -> float:
    """The standard error of the ratio of two estimates. A quarter of the coefficients are independent."""
    return 2 / math.sqrt(blocks * (side_px - TAPS + 1) ** 2)


def unclipped(luminance: Plane, valid: Mask) -> Mask:
    """Where a picture is burnt out or blocked up, its noise is gone too."""
    seen = luminance[valid]
    return (
        valid & (luminance > 0) & ((luminance < seen.max()) | (seen.min() == seen.max()))
        if seen.size
        else valid
    )


def wavelet_noise(luminance: Plane, valid: Mask | None = None) -> float | None:
    """A standard deviation in levels, of a picture or a stack of windows. None without uniform ground."""
    windows, masks = as_windows(luminance, valid)
    blocks = Blocks.of(windows, unclipped(windows, masks))
    uniform = blocks.uniform()
    return blocks.noise(uniform) if len(uniform) else None
