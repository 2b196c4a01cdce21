"""The shift to the nearest pixel, by correlating detail wherever both patches are picture."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from processing.inspection.matching.lattice import Patch, Plane, Points, blurred, extended

# Detail lies between these two blurs: below is noise and aliasing, above is tone.
FINE_PX, BROAD_PX = 0.8, 2.0
CONTRAST_PX = 3.0
# Detail that is fainter than this, in levels, is mostly rounding.
FAINT_LEVELS = 0.25
# Unrelated detail correlates by about this, over the root of the number of pixels.
CHANCE = 2.8
LEAST_PIXELS = 160
# Within this distance, a slope that falls all the way belongs to the peak. Beyond it, it is a ridge.
PEAK_RADIUS_PX = 4


@dataclass(frozen=True)
class Peak:
    shift: Points  # of the template's corner within the searched patch
    correlation: float
    rival: float  # the best correlation at any other shift
    pixels: float

    @property
    def lead(self) -> float:
        """Over the rival, in standard deviations of chance."""
        return (self.correlation - self.rival) * math.sqrt(self.pixels) / CHANCE


def search(template: Patch, searched: Patch) -> Peak | None:
    """`searched` is larger all round. None where the best shift is at the end of the range."""
    shifts = np.subtract(searched.grey.shape, template.grey.shape) + 1
    shape = [cv2.getOptimalDFTSize(side) for side in searched.grey.shape]

    def spectrum(plane: Plane) -> Plane:
        padded = np.zeros(shape, np.float32)
        padded[: plane.shape[0], : plane.shape[1]] = plane
        return np.asarray(cv2.dft(padded), np.float32)

    def slide(small: Plane, large: Plane) -> Plane:
        product = cv2.mulSpectrums(large, small, 0, conjB=True)
        sums = cv2.idft(product, flags=cv2.DFT_REAL_OUTPUT | cv2.DFT_SCALE)
        return np.asarray(sums[: shifts[0], : shifts[1]], np.float32)

    small, large = _detail(template), _detail(searched)
    small_mask = spectrum(template.valid.astype(np.float32))
    if searched.valid.all():
        pixels = np.full(shifts, np.count_nonzero(template.valid), np.float32)
        small_energy = np.full(shifts, np.square(small).sum(), np.float32)
    else:
        large_mask = spectrum(searched.valid.astype(np.float32))
        pixels = np.maximum(slide(small_mask, large_mask), 1)
        small_energy = slide(spectrum(small * small), large_mask)
    large_energy = slide(small_mask, spectrum(large * large))
    energy = np.maximum(small_energy, 1) * np.maximum(large_energy, 1)
    correlation = slide(spectrum(small), spectrum(large)) / np.sqrt(energy)
    return _highest(correlation, pixels)


def _detail(patch: Patch) -> Plane:
    """At even contrast, so that a white car has no more say than the road under it."""
    grey = extended(patch.grey, patch.valid)
    detail = blurred(grey, FINE_PX) - blurred(grey, BROAD_PX)
    contrast = np.sqrt(blurred(detail * detail, CONTRAST_PX) + FAINT_LEVELS**2)
    return np.asarray(detail / contrast * patch.valid, np.float32)


def _highest(correlation: Plane, pixels: Plane) -> Peak | None:
    # Shifts that leave little in common correlate better by chance.
    handicap = 3 * CHANCE / np.sqrt(pixels)
    score = np.where(pixels >= LEAST_PIXELS, correlation - handicap, -1).astype(np.float32)
    row, column = (int(index) for index in np.unravel_index(np.argmax(score), score.shape))
    if not (0 < row < score.shape[0] - 1 and 0 < column < score.shape[1] - 1) or score[row, column] <= 0:
        return None
    near = np.s_[
        max(0, row - PEAK_RADIUS_PX) : row + PEAK_RADIUS_PX + 1,
        max(0, column - PEAK_RADIUS_PX) : column + PEAK_RADIUS_PX + 1,
    ]
    others = score.copy()
    others[near][score[near] < cv2.dilate(score[near], np.ones((3, 3), np.uint8))] = -1
    others[row, column] = -1
    lines = correlation[row, column - 1 : column + 2], correlation[row - 1 : row + 2, column]
    shift = np.array([column, row]) + np.array([_summit(*line) for line in lines])
    rival = others.max() + handicap[row, column]
    return Peak(shift, float(correlation[row, column]), float(rival), float(pixels[row, column]))


def _summit(before: float, at: float, after: float) -> float:
    return min(0.5, max(-0.5, (after - before) / max(2 * (2 * at - before - after), 1e-6)))
