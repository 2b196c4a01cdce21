"""One band's statistics, from its histogram (Pyka, *Jak ocenić jakość fotometryczną ortofotomapy?*)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

Histograms = Mapping[str, Sequence[int]]  # band name -> pixels at level 0, 1, ... up to the highest in use

# Counts of neighbouring levels differ by chance by about the root of their sum.
SPIKE_SIGMAS = 5


@dataclass(frozen=True)
class HistogramReading:
    """The choices that the source leaves open."""

    tail_share: float  # left out of the useful range at each end
    gap_neighbour_pixels: float  # an empty level is a gap only between levels this full
    spike_ratio: float


@dataclass(frozen=True)
class BandStatistics:
    levels: int
    mean: float
    std: float
    useful_range: tuple[int, int]
    clipped_low: float
    clipped_high: float
    gap_levels: tuple[int, ...]
    spike_levels: tuple[int, ...]

    @property
    def spread(self) -> float:
        return self.std / self.levels

    @property
    def range_share(self) -> float:
        return (self.useful_range[1] - self.useful_range[0] + 1) / self.levels


def band_statistics(histogram: Sequence[int], levels: int, reading: HistogramReading) -> BandStatistics:
    counts = np.zeros(levels, np.int64)
    counts[: len(histogram)] = histogram
    total = int(counts.sum())
    values = np.arange(levels, dtype=float)
    mean = float(counts @ values) / total
    low, high = central_range(counts, reading.tail_share)
    return BandStatistics(
        levels=levels,
        mean=mean,
        std=math.sqrt(float(counts @ (values - mean) ** 2) / total),
        useful_range=(low, high),
        clipped_low=int(counts[0]) / total,
        clipped_high=int(counts[-1]) / total,
        gap_levels=_gaps(counts, low, high, reading.gap_neighbour_pixels),
        spike_levels=_spikes(counts, low, high, reading.spike_ratio),
    )


def central_range(counts: Sequence[int] | NDArray[np.int64], tail_share: float) -> tuple[int, int]:
    """The first levels at which the running share reaches `tail_share`, and 1 less it."""
    running = np.cumsum(counts)
    tail = Fraction(str(tail_share))  # exact, so that a count on the boundary falls on the right side
    needed = [max(1, math.ceil(share * int(running[-1]))) for share in (tail, 1 - tail)]
    low, high = np.searchsorted(running, needed)
    return int(low), int(high)


def _gaps(counts: NDArray[np.int64], low: int, high: int, neighbour_pixels: float) -> tuple[int, ...]:
    used = low + np.flatnonzero(counts[low : high + 1])
    below, above = used[:-1], used[1:]
    gapped = (above - below > 1) & (np.minimum(counts[below], counts[above]) >= neighbour_pixels)
    return tuple(
        level for a, b in zip(below[gapped], above[gapped], strict=True) for level in range(a + 1, b)
    )


def _spikes(counts: NDArray[np.int64], low: int, high: int, ratio: float) -> tuple[int, ...]:
    # The two end levels have one neighbour each, and are judged as clipping.
    inner = np.arange(max(low, 1), min(high, len(counts) - 2) + 1)
    own, before, after = counts[inner], counts[inner - 1], counts[inner + 1]

    def towers(tall: NDArray[np.int64], short: NDArray[np.int64]) -> NDArray[np.bool_]:
        beyond_chance: NDArray[np.bool_] = tall - short > SPIKE_SIGMAS * np.sqrt(tall + short)
        return beyond_chance & (tall >= ratio * short)

    odd = towers(own, np.maximum(before, after)) | towers(np.minimum(before, after), own)
    return tuple(int(level) for level in inner[odd])
