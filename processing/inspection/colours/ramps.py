"""A step in tone that is spread over a seamline's blend: small steps from row to row, on smooth ground."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import ndimage

from processing.inspection.colours.pairs import LIKELY, ColourPairs, unclipped
from processing.inspection.joining.banks import Bank
from processing.inspection.joining.seamline_cuts import HALF_BAND_PX, STRAY_PX
from processing.inspection.picture import Grid, Picture

MIDDLE = HALF_BAND_PX - 1  # the gap that the line runs through
WIDEST_PX = 32
CONTROL_PX = 16  # the outermost gaps of the band, on each side
CELL_PX = 16
LEAST_ERRORS = 5.0
TAIL_SHARE, TAIL_ERRORS = 0.06, 3.0  # a gap that holds as much belongs to a narrow blend
NARROW_PX = 4
# Of the ground's brightness. Where a wide blend could hide a larger step, nothing is known.
HIDDEN_SHARE = 0.06


@dataclass(frozen=True)
class Ramps:
    """Each gap's mean step towards the second side, for each cell along the line."""

    steps: Grid  # gap, cell, band
    weights: Grid  # gap, cell
    colours: Grid  # gap, cell, band
    noise: float  # in levels

    @classmethod
    def of(cls, band: Bank, picture: Picture) -> Self:
        levels = band.levels[picture.shown]
        usable = band.valid & unclipped(levels, picture)
        usable = usable[:-1] & usable[1:]
        steps = (levels[:, :-1] - levels[:, 1:]) * usable
        # Less what the whole row has in common, or the blend itself would count as rough.
        uneven = np.square(steps - np.median(steps, axis=2, keepdims=True)).mean(axis=0)
        rough = ndimage.gaussian_filter(
            uneven + np.square(band.rises[picture.shown, 1:]).mean(axis=0) / 2, 0.8
        )
        noise = max(1.0, float(levels.mean()) / 128)
        weights = usable / (noise**2 + rough)
        starts = np.arange(0, weights.shape[1], CELL_PX)
        totals = np.add.reduceat(weights, starts, axis=1, dtype=float)
        means = (
            (np.add.reduceat(each * weights, starts, axis=2) / (totals + 1e-12)).transpose(1, 2, 0)
            for each in (steps, levels[:, 1:])
        )
        return cls(next(means), totals, next(means), noise)

    @property
    def profile(self) -> Grid:
        """(gap, band)."""
        weights = self.weights[..., None]
        return np.asarray((self.steps * weights).sum(axis=1) / (weights.sum(axis=1) + 1e-12))

    def error(self, width: int) -> float:
        """Of the sum over so many gaps: what the ground shows where no blend reaches."""
        span = min(width, CONTROL_PX // 2)
        outer = np.stack([self.profile[:CONTROL_PX], self.profile[-CONTROL_PX:]])
        sums = np.lib.stride_tricks.sliding_window_view(outer, span, axis=1).sum(axis=-1)
        return float(np.sqrt(np.square(sums).sum(axis=-1).mean() * width / span)) + self.noise / 20

    def blend(self) -> range | None:
        """The gaps that hold a clear step."""
        profile = self.profile
        sums = np.cumsum(np.pad(profile, ((1, 0), (0, 0))), axis=0)
        starts, stops = np.triu_indices(len(sums), 1)
        near = (np.abs((starts + stops - 1) / 2 - MIDDLE) <= STRAY_PX) & (stops - starts <= WIDEST_PX)
        starts, stops = starts[near], stops[near]
        totals = sums[stops] - sums[starts]
        best = (np.square(totals).sum(axis=1) / (stops - starts)).argmax()
        start, stop, total = int(starts[best]), int(stops[best]), totals[best]
        if np.linalg.norm(total) < LEAST_ERRORS * self.error(stop - start):
            return None
        if stop - start > NARROW_PX:
            return range(start - 1, stop + 1)
        size = float(np.linalg.norm(total))
        tails = profile[[start - 1, stop]] @ total / size > max(
            TAIL_SHARE * size, TAIL_ERRORS * self.error(1)
        )
        return range(start - int(tails[0]), stop + int(tails[1]))

    def even(self) -> bool:
        """Whether even the widest blend is seen to hold no step that matters."""
        total = self.profile[MIDDLE - WIDEST_PX // 2 : MIDDLE + WIDEST_PX // 2].sum(axis=0)
        brightness = np.linalg.norm(np.median(self.colours, axis=(0, 1)))
        return bool(np.linalg.norm(total) + self.error(WIDEST_PX) < HIDDEN_SHARE * brightness)

    def pairs(self, gaps: range) -> ColourPairs:
        step, middle = self.steps[gaps].sum(axis=0), self.colours[gaps].mean(axis=0)
        roughness = np.sqrt((1 / (self.weights[gaps] + 1e-12)).sum(axis=0))
        count = len(step)
        # The ground's own slope is not told from the blend's.
        drift = np.full((count, 2, 3), self.error(len(gaps)) / np.sqrt(3))
        pairs = ColourPairs(
            (np.arange(count) + 0.5) * CELL_PX,
            middle - step / 2,
            middle + step / 2,
            np.column_stack([roughness, roughness]),
            drift,
            np.full(count, LIKELY),
            np.zeros(count, bool),
        )
        return pairs[self.weights[gaps].min(axis=0) > 0]
