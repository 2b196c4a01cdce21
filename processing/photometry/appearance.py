"""What a sheet looks like, beyond its bands' histograms. It is gathered from the strips as they pass."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from processing.photometry.clipping import Cells, EndCounter
from processing.photometry.contrast import weber_contrast
from processing.photometry.hue import BINS, continuity, dominant_hue, has_hue, hue_histogram
from processing.photometry.luminance import luminance, moments
from processing.photometry.noise import wavelet_noise
from processing.rasters.bands import display_indexes
from processing.rasters.reader import Mask, Pixels

WINDOW_PX = 64
MOST_WINDOWS = 256
MOST_HUE_PIXELS = 250_000


@dataclass(frozen=True)
class Summary:
    """Small enough to load for a whole delivery. Levels are the sheet's own."""

    shown: Sequence[str]  # the bands taken for red, green and blue
    deep: bool  # stored in 16 bits
    highest_level: int
    mean: float  # of luminance, from every valid pixel
    std: float
    shadow_contrast: float | None  # these three from the windows
    highlight_contrast: float | None
    noise: float | None
    windows: int
    hues: Sequence[int]  # from every `hue_step`-th pixel of every `hue_step`-th row
    hue_step: int

    @property
    def dominant_hue_deg(self) -> float | None:
        return dominant_hue(self.hues) if has_hue(self.hues) else None

    @property
    def hue_continuity(self) -> float | None:
        return continuity(self.hues) if has_hue(self.hues) else None

    def bits(self, ordered_depth: int) -> int | None:
        """None where the sheet holds levels that the ordered depth does not have."""
        bits = ordered_depth if self.deep else 8
        return bits if self.highest_level < 2**bits else None

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(**{**stored, "shown": tuple(stored["shown"]), "hues": tuple(stored["hues"])})


@dataclass(frozen=True)
class Appearance:
    summary: Summary
    luminance: Sequence[int]  # pixels at each level, up to the highest in use
    clipping: Cells


def window_starts(length: int, pitch: float, side: int = WINDOW_PX) -> list[int]:
    """Evenly spread. They overlap a little rather than leave most of one out."""
    count = max(1, int(length / max(pitch, side) + 0.25))
    starts = (int((index + 0.5) * length / count) - side // 2 for index in range(count))
    return [max(0, min(start, length - side)) for start in starts]


class Sampler:
    """Takes strips in any order, from any thread. The result does not depend on their height."""

    def __init__(self, width: int, height: int, dtype: str, bands: Sequence[str]) -> None:
        self._bands, self._shown = bands, display_indexes(bands)
        self._ends = EndCounter(width, height, dtype, self._shown)
        side = math.sqrt(width * height)
        # A small sheet is read whole, a middling one by a quarter.
        pitch = max(side / math.sqrt(MOST_WINDOWS), min(2 * WINDOW_PX, side / 4))
        self._rows, self._columns = (
            np.add.outer(window_starts(length, pitch), np.arange(min(WINDOW_PX, length)))
            for length in (height, width)
        )
        self._sample = np.zeros((3, self._rows.size, self._columns.size), dtype)
        self._valid = np.zeros(self._sample.shape[1:], bool)
        self._hue_step = math.ceil(math.sqrt(width * height / MOST_HUE_PIXELS))
        self._hues = [(0,) * BINS]

    def add(self, pixels: Pixels, valid: Mask, top: int) -> None:
        self._ends.add(pixels, valid, top)
        rows, columns = self._rows.ravel() - top, self._columns.ravel()
        here = (rows >= 0) & (rows < len(valid))
        self._valid[here] = valid[rows[here]].take(columns, axis=1)
        for place, band in enumerate(self._shown):
            self._sample[place, here] = pixels[band, rows[here]].take(columns, axis=1)
        if len(self._bands) >= 3:
            lattice = np.s_[-top % self._hue_step :: self._hue_step, :: self._hue_step]
            colours = np.stack([pixels[band][lattice][valid[lattice]] for band in self._shown])
            self._hues.append(hue_histogram(colours))

    def appearance(self, highest_level: int) -> Appearance:
        (down, height), (across, width) = self._rows.shape, self._columns.shape

        def stacked(plane: NDArray[Any]) -> NDArray[Any]:
            return plane.reshape(down, height, across, width).swapaxes(1, 2).reshape(-1, height, width)

        light, valid = stacked(luminance(self._sample)), stacked(self._valid)
        histogram = self._ends.luminance
        shadows, highlights = weber_contrast(light, valid) or (None, None)
        mean, std = moments(histogram)
        summary = Summary(
            shown=tuple(self._bands[index] for index in self._shown),
            deep=self._sample.dtype != np.uint8,
            highest_level=highest_level,
            mean=mean,
            std=std,
            shadow_contrast=shadows,
            highlight_contrast=highlights,
            noise=wavelet_noise(light, valid),
            windows=int(valid.any(axis=(1, 2)).sum()),
            hues=tuple(np.sum(self._hues, axis=0).tolist()),
            hue_step=self._hue_step,
        )
        return Appearance(summary, histogram, self._ends.cells)
