"""Luminance, 0.299 R + 0.587 G + 0.114 B (Pyka, formula 2), and the figures of its histogram."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Plane = NDArray[np.float32]  # row, column; or a stack of such windows

WEIGHTS = (299, 587, 114)  # thousandths
# The JRC states its rules for 8 bits. Deeper imagery is counted in this many equal steps.
STEPS = 256


def luminance(pixels: NDArray[Any], shown: Sequence[int] = (0, 1, 2)) -> Plane:
    """Of (band, ...) values. `shown` says which bands are red, green and blue; a single band is its own."""
    if len(pixels) < 3:
        return np.asarray(pixels[0], np.float32)
    weighted = sum(pixels[band] * np.float32(weight) for band, weight in zip(shown, WEIGHTS, strict=True))
    return np.asarray(weighted / 1000, np.float32)


def luminance_levels(pixels: NDArray[Any], shown: Sequence[int]) -> NDArray[np.uint32]:
    """Rounded half up, as it is counted."""
    weighted = sum(
        pixels[band].astype(np.uint32) * weight for band, weight in zip(shown, WEIGHTS, strict=True)
    )
    return np.asarray((weighted + 500) // 1000, np.uint32)


@dataclass(frozen=True)
class LuminanceStatistics:
    levels: int
    mean: float
    std: float
    steps: tuple[int, ...]  # pixels in each of 256 equal steps

    @property
    def spread(self) -> float:
        return self.std / self.levels

    @property
    def peak(self) -> int:
        """The fullest step; of equals, the darkest."""
        return self.steps.index(max(self.steps))

    def end_shares(self, steps: int) -> tuple[float, float]:
        total = sum(self.steps)
        return sum(self.steps[:steps]) / total, sum(self.steps[-steps:]) / total


def luminance_statistics(histogram: Sequence[int], levels: int) -> LuminanceStatistics:
    counts = np.zeros(levels, np.int64)
    counts[: len(histogram)] = histogram
    steps = counts.reshape(STEPS, -1).sum(axis=1)
    return LuminanceStatistics(levels, *moments(histogram), tuple(steps.tolist()))


def moments(histogram: Sequence[int]) -> tuple[float, float]:
    """The mean level and the standard deviation."""
    values = np.arange(len(histogram), dtype=float)
    mean = float(np.average(values, weights=histogram))
    return mean, math.sqrt(np.average((values - mean) ** 2, weights=histogram))
