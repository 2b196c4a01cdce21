"""Offsets inside a seamline's blend, where the two photos show every feature twice.

The copy is found as an echo: the finest detail repeats at one distance, in the blend and not beside it.
Which copy belongs to which side cannot be seen.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from processing.inspection.banks import Bank
from processing.inspection.carrying import correlations, vertex
from processing.inspection.crossings import REACH_PX
from processing.inspection.picture import Grid
from processing.inspection.seamline_cuts import HALF_BAND_PX
from processing.inspection.strips import Levels
from processing.photometry.contrast import smooth
from processing.photometry.luminance import luminance

ACROSS_PX = 10  # the furthest copy in that direction
HALF_WIDTHS_PX = 3, 6, 11  # of the middle of a blend, where both photos are strong
BESIDE_PX = 16  # from the line
NEAREST_PX = 2.5  # a closer copy is only a blur
CONTRAST_SPAN_PX = 3
LEAST_COLUMNS = 64
LEAST_ERRORS, LEAST_HALF_ERRORS = 7.0, 3.5
LEAD = 1.8  # over any other distance: parking bays and fences repeat more than once
PEAK_PX = 2


@dataclass(frozen=True)
class Ghost:
    at: float
    along_px: float
    across_px: float  # towards the second side
    strength: float


def ghosts(band: Bank, shown: list[int], columns: range) -> list[Ghost]:
    """One for each half of the stretch, if both show the same."""
    part = band.part(range(2 * HALF_BAND_PX), columns)
    if len(columns) < 2 * LEAST_COLUMNS:
        return []
    whole = cv2.erode(part.valid.astype(np.uint8), np.ones((3, 3), np.uint8))
    detail = cv2.Laplacian(luminance(part.levels, shown)[::-1], cv2.CV_32F, ksize=3) * whole[::-1]
    detail -= np.median(detail, axis=1, keepdims=True)  # kerbs and the like, which run along the line
    detail /= np.sqrt(smooth(np.square(detail), CONTRAST_SPAN_PX) + 1e-3)
    ends = 0, len(columns) // 2, len(columns)
    halves = np.array([_echoes(detail, *ends[half : half + 2]) for half in range(2)])
    both = halves.sum(axis=0) / np.sqrt(2)
    across, along = np.ogrid[-ACROSS_PX : ACROSS_PX + 1, -REACH_PX : REACH_PX + 1]
    far = np.hypot(across, along) > NEAREST_PX
    width, row, column = np.unravel_index((both * far * (across >= 0)).argmax(), both.shape)
    top, down, right = both[width, row, column], row - ACROSS_PX, column - REACH_PX
    apart = (
        np.minimum(np.hypot(across - down, along - right), np.hypot(across + down, along + right)) > PEAK_PX
    )
    if (
        abs(down) == ACROSS_PX
        or abs(right) == REACH_PX
        or top < max(LEAST_ERRORS, LEAD * both[width][far & apart].max())
    ):
        return []
    around = halves[:, width, row - 1 : row + 2, column - 1 : column + 2] / top
    if top * around[:, 1, 1].min() < LEAST_HALF_ERRORS or around.sum(axis=0).argmax() != 4:
        return []
    return [
        Ghost(
            columns.start + (ends[half] + ends[half + 1]) / 2,
            float(right + vertex(*peak[1])[0]),
            float(down + vertex(*peak[:, 1])[0]),
            float(1 - LEAST_ERRORS / top / 2),
        )
        for half, peak in enumerate(around)
    ]


def _echoes(detail: Levels, start: int, stop: int) -> Grid:
    """(width of blend, rows apart, columns apart), in standard errors."""
    result = np.zeros((len(HALF_WIDTHS_PX), ACROSS_PX + 1, 2 * REACH_PX + 1))
    for apart in range(ACROSS_PX + 1):
        scores = correlations(detail[: len(detail) - apart], detail[apart:], start, stop, REACH_PX)
        aside = np.abs(np.arange(len(scores)) + apart / 2 + 0.5 - HALF_BAND_PX)
        for index, half_width in enumerate(HALF_WIDTHS_PX):
            result[index, apart] = scores[aside <= half_width].mean(axis=0) - scores[aside > BESIDE_PX].mean(
                axis=0
            )
    result /= np.median(np.abs(result), axis=(1, 2), keepdims=True) / 0.675 + 1e-6
    return np.concatenate([result[:, :0:-1, ::-1], result], axis=1)
