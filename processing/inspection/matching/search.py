"""The shift to the nearest pixel, by correlating detail wherever both patches are picture."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from processing.inspection.matching.detail import CHANCE, LEAST_PIXELS, detail_of
from processing.inspection.matching.lattice import Patch, Plane, Points
from processing.rasters.reader import Mask

BROAD_PX = 2.0
# Within this distance, a slope that falls all the way belongs to the peak. Beyond it, it is a ridge.
PEAK_RADIUS_PX = 4
# In standard deviations of chance.
LEAST_PEAK = 3.0
LEAST_SECOND_MOTION = 4.5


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


class Search:
    def __init__(self, template: Patch, searched: Patch) -> None:
        """`searched` is larger all round."""
        self._shifts = np.subtract(searched.grey.shape, template.grey.shape) + 1
        self._shape = [cv2.getOptimalDFTSize(side) for side in searched.grey.shape]
        small, large = (
            detail_of(each.grey, each.valid, BROAD_PX) * each.valid for each in (template, searched)
        )
        self._small, self._large = small, self._spectrum(large)
        small_mask = self._spectrum(template.valid)
        if searched.valid.all():
            self._pixels = np.full(self._shifts, np.count_nonzero(template.valid), np.float32)
            small_energy = np.full(self._shifts, np.square(small).sum(), np.float32)
        else:
            large_mask = self._spectrum(searched.valid)
            self._pixels = np.maximum(self._slide(small_mask, large_mask), 1)
            small_energy = self._slide(self._spectrum(small * small), large_mask)
        large_energy = self._slide(small_mask, self._spectrum(large * large))
        self._energy = np.sqrt(np.maximum(small_energy, 1) * np.maximum(large_energy, 1))

    def peak(self) -> Peak | None:
        """None where nothing stands out, or the best shift is at the end of the range."""
        return _highest(self._slide(self._spectrum(self._small), self._large) / self._energy, self._pixels)

    def second_motion(self, peak: Peak, left_out: Mask) -> float:
        """How well another shift fits the pixels that the peak leaves out, as a share of the peak."""
        rest = self._small * left_out
        likeness = self._slide(self._spectrum(rest), self._large)
        column, row = np.rint(peak.shift).astype(int)
        likeness[max(0, row - 1) : row + 2, max(0, column - 1) : column + 2] = 0
        energy = self._energy[row, column]
        chance = CHANCE * math.sqrt(np.square(rest).sum() * energy / peak.pixels)
        best = float(likeness.max())
        return best / (peak.correlation * energy) if best > LEAST_SECOND_MOTION * chance else 0.0

    def _spectrum(self, plane: Plane | Mask) -> Plane:
        padded = np.zeros(self._shape, np.float32)
        padded[: plane.shape[0], : plane.shape[1]] = plane
        return np.asarray(cv2.dft(padded), np.float32)

    def _slide(self, small: Plane, large: Plane) -> Plane:
        product = cv2.mulSpectrums(large, small, 0, conjB=True)
        sums = cv2.idft(product, flags=cv2.DFT_REAL_OUTPUT | cv2.DFT_SCALE)
        return np.asarray(sums[: self._shifts[0], : self._shifts[1]], np.float32)


def _highest(correlation: Plane, pixels: Plane) -> Peak | None:
    # Shifts that leave little in common correlate better by chance.
    handicap = LEAST_PEAK * CHANCE / np.sqrt(pixels)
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
