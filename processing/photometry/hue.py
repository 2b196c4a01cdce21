"""The histogram of H in the HSI model (Pyka, section 4): red at 0°, green at 120°, blue at 240°."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

BINS = 36  # each centred on a multiple of its width
BIN_DEG = 360 / BINS
# Nearer to grey, whole levels allow fewer hues than there are bins, and noise picks among them.
LEAST_CHROMA_LEVELS = 6
LEAST_SATURATION = 0.03
LEAST_PIXELS = 500


def hue_histogram(colours: NDArray[Any]) -> tuple[int, ...]:
    """Of (red, green, blue; ...) values. Pixels that are nearly grey have no hue, and are left out."""
    red, green, blue = values = colours[:3].reshape(3, -1).astype(np.float32)
    least, intensity = values.min(axis=0), values.mean(axis=0)
    coloured = (values.max(axis=0) - least >= LEAST_CHROMA_LEVELS) & (
        intensity - least >= LEAST_SATURATION * intensity
    )
    angles = np.arctan2(math.sqrt(3) * (green - blue), 2 * red - green - blue)[coloured]
    bins = np.rint(angles * (BINS / math.tau)).astype(np.intp) % BINS
    return tuple(np.bincount(bins, minlength=BINS).tolist())


def has_hue(histogram: Sequence[int]) -> bool:
    return sum(histogram) >= LEAST_PIXELS


def dominant_hue(histogram: Sequence[int]) -> float:
    """The mean hue within the fullest three adjoining bins, in degrees."""
    triples = sliding_window_view(np.pad(histogram, 1, mode="wrap"), 3)
    fullest = int((triples @ (1, 1.001, 1)).argmax())  # of equals, the one centred on its peak
    return round(float(fullest + np.average((-1, 0, 1), weights=triples[fullest])) * BIN_DEG, 1) % 360


def continuity(histogram: Sequence[int]) -> float:
    """How far each bin overlaps the next, the main peak aside: 1 for one smooth hill, 0 for a comb."""
    overlap = int(np.minimum(histogram, np.roll(histogram, 1)).sum())
    beside_peak = sum(histogram) - max(histogram) + min(histogram)
    return overlap / beside_peak if beside_peak else 1.0


def hue_distance(first: Sequence[int], second: Sequence[int]) -> float:
    """The least mean turn, in degrees, that makes one histogram of the other (earth mover's distance)."""
    ahead = np.sort(np.cumsum(np.divide(first, sum(first)) - np.divide(second, sum(second))))
    return round(float(np.abs(ahead - ahead[BINS // 2]).sum()) * BIN_DEG, 9)
