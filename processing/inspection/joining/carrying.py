"""Carrying the features of a bank over the seam, each in its own direction, and comparing the two sides."""

import cv2
import numba
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike
from scipy import ndimage

from processing.inspection.joining.strips import Levels
from processing.inspection.picture import Grid

SLOPES = np.arange(-10, 11) / 4  # columns for each row
SLOPE_ROWS = 4
SLOPE_SPAN_PX = 2.0
SLOPE_SHARPNESS = 6.0  # how strongly the slope that fits best is preferred
LEAST_MISFIT = 0.01
FINE = 8  # samples in a pixel
SMOOTH_PX = 0.6  # against noise
CONTRAST_SPAN_PX, USUAL_SPAN_PX = 6.0, 129
FLOOR = 0.5  # of the usual contrast: the noise of a smooth patch is not raised to that of a feature
_TAPS = np.arange(-3, 5) - np.arange(FINE)[:, None] / FINE
_LANCZOS = np.sinc(_TAPS) * np.sinc(_TAPS / 4)
_LANCZOS /= _LANCZOS.sum(axis=1, keepdims=True)


def features(rises: Levels, rows: int = SLOPE_ROWS) -> Levels:
    """Of (row, column) rises in brightness: evened out, so that neither tone nor one bright car counts."""
    smooth = _smoothed(rises, SMOOTH_PX)
    energy = _smoothed(np.square(smooth[:rows]).mean(axis=0, keepdims=True), CONTRAST_SPAN_PX)
    usual = ndimage.uniform_filter1d(np.sqrt(energy), USUAL_SPAN_PX) ** 2
    return np.asarray(smooth / np.sqrt(energy + FLOOR * usual + 1e-3), np.float32)


def carried(rows: Levels, distances_px: Grid) -> Levels:
    """What the bank would show so far beyond its row 0. A negative distance is a row of its own."""
    length = rows.shape[1]
    margin = int(SLOPES[-1] * max(SLOPE_ROWS, distances_px.max())) + 2
    wide = np.zeros((SLOPE_ROWS, length + 2 * margin), np.float32)
    wide[:, margin:-margin] = rows[:SLOPE_ROWS]
    fine = sliding_window_view(_finer(wide), length, axis=2)

    def moved(row: int, rows_away: float) -> Levels:
        """For each slope."""
        starts = np.rint((margin + SLOPES * rows_away) * FINE).astype(int)
        return np.asarray(fine[starts % FINE, row, starts // FINE])

    misfit = np.zeros((len(SLOPES), length), np.float32)
    for row in range(1, SLOPE_ROWS):
        misfit += np.square(moved(row, row) - moved(row - 1, row - 1)) / row
    misfit = _smoothed(misfit, SLOPE_SPAN_PX) + LEAST_MISFIT
    weights = (misfit.min(axis=0) / misfit) ** SLOPE_SHARPNESS / (1 + SLOPES[:, None] ** 2).astype(np.float32)
    wide = np.zeros((len(SLOPES), length + 2 * margin), np.float32)
    wide[:, margin:-margin] = weights / weights.sum(axis=0)
    shares = sliding_window_view(wide, length, axis=1)
    result = np.zeros((len(distances_px), length), np.float32)
    for profile, distance in zip(result, distances_px, strict=True):
        if distance <= 0:
            profile[:] = rows[round(-distance)]
        else:
            starts = margin + np.rint(SLOPES * distance).astype(int)
            profile[:] = (shares[np.arange(len(SLOPES)), starts] * moved(0, distance)).sum(axis=0)
    return result


def vertex(before: ArrayLike, top: ArrayLike, after: ArrayLike) -> tuple[Grid, Grid]:
    """Of the parabola through three correlations: its place from the middle one, and its height."""
    rise, bend = np.subtract(after, before), 2 * np.asarray(top) - np.add(before, after)
    fraction = np.clip(rise / (2 * np.maximum(bend, 1e-6)), -0.5, 0.5)
    return fraction, np.minimum(1, top + rise * fraction / 4)


def _finer(rows: Levels) -> Levels:
    """(fraction of a pixel, row, column)."""
    return np.array(
        [cv2.filter2D(rows, -1, each[None], None, (3, 0), 0, cv2.BORDER_REFLECT) for each in _LANCZOS]
    )


def _smoothed(rows: Levels, sigma_px: float) -> Levels:
    """Along each row, out to four times `sigma_px`."""
    size = 2 * round(4 * sigma_px) + 1, 1
    return np.asarray(cv2.GaussianBlur(rows, size, sigma_px, borderType=cv2.BORDER_REFLECT))


@numba.njit(cache=True, nogil=True, fastmath=True)
def correlations(first: Levels, second: Levels, start: int, stop: int, reach: int) -> Levels:
    """(row, shift within the reach) of the columns `start` to `stop`, with half the shift on each side."""
    result = np.zeros((len(first), 2 * reach + 1), np.float32)
    length = first.shape[1]
    for row in range(len(first)):
        for shift in range(-reach, reach + 1):
            low = max(start - shift // 2, 0, -shift)
            high = min(stop - shift // 2, length, length - shift)
            own, other = first[row, low:high], second[row, low + shift : high + shift]
            product = own_energy = other_energy = np.float32(0)
            for column in range(high - low):
                product += own[column] * other[column]
                own_energy += own[column] * own[column]
                other_energy += other[column] * other[column]
            share = max(0, high - low) / (stop - start)
            result[row, shift + reach] = product * share**0.25 / np.sqrt(own_energy * other_energy + 1e-3)
    return result
