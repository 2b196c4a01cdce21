"""A change of tone over a whole sheet: a curve for each band, a mix of the bands, and a gentle gradient."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from processing.inspection.changes.cells import CELL_PX, Plane, cell_means
from processing.inspection.changes.pairing import Block

TOP = 255  # levels are those of 8 bits, whatever the files' depth
KNOTS = 33
STEPS_A_LEVEL = 4  # of a curve's table
GRADIENT_TERMS = 5
ROUNDS = 12
LEAST_SCATTER = 0.05  # levels: rounding, averaged over a cell
OUTLIER_SCATTERS = 6
# These two only settle what the samples leave open.
BENDING_COST, GROWING_COST = 1e-3, 1e-5

Terms = NDArray[np.float64]


@dataclass(frozen=True)
class Levels:
    """Factors that bring each version's values to about 8 bits."""

    old: float
    new: float
    size_px: tuple[int, int]  # the new version's width and height

    def of(self, block: Block) -> tuple[Plane, Plane]:
        return block.old.astype(np.float32) * self.old, block.new.astype(np.float32) * self.new

    def gradients(self, block: Block) -> list[Plane]:
        """The terms of a quadratic surface over the sheet."""
        window, (width, height) = block.window, self.size_px
        x = (2 * (window.col_off + np.arange(window.width, dtype=np.float32)) / width - 1)[None]
        y = (2 * (window.row_off + np.arange(window.height, dtype=np.float32)) / height - 1)[:, None]
        return [x, y, x * x, y * y, x * y]


@dataclass(frozen=True)
class Toning:
    levels: Levels
    weights: Terms  # by band: the curve's knots, each band's part, the offset's and the gain's gradients
    step: float  # the mean change in the band that changed most, in levels

    @classmethod
    def fit(cls, samples: Sequence[Block], levels: Levels) -> Self:
        """On the means of cells, which lossy compression keeps. Local changes are outliers."""
        weights, steps = [], []
        for band in range(len(samples[0].old)):
            rows = np.concatenate([_rows(block, band, levels) for block in samples])
            terms, change = rows[:, :-1], rows[:, -1]
            weights.append(_robust_fit(terms, change))
            steps.append(float(np.abs(terms @ weights[-1]).mean()) if len(rows) else 0.0)
        return cls(levels, np.array(weights), max(steps))

    def applied(self, block: Block) -> tuple[Plane, Plane]:
        """The earlier version in the new one's tone, and the new one."""
        old, new = self.levels.of(block)
        gradients, toned = self.levels.gradients(block), np.empty_like(old)
        steps = np.linspace(0, KNOTS - 1, TOP * STEPS_A_LEVEL + 1)
        for band, weights in enumerate(self.weights.astype(np.float32)):
            curve, mix, offset, gain = np.split(weights, np.cumsum([KNOTS, len(old), GRADIENT_TERMS]))
            table = np.interp(steps, np.arange(KNOTS), curve).astype(np.float32)
            own = old[band]
            toned[band] = own + table.take((own * STEPS_A_LEVEL + 0.5).astype(np.intp), mode="clip")
            toned[band] += np.tensordot(mix / TOP, old, 1)
            toned[band] += sum(weight * term for weight, term in zip(offset, gradients, strict=True))
            toned[band] += own * sum(w / TOP * term for w, term in zip(gain, gradients, strict=True))
        return np.clip(toned, 0, max(TOP, new.max()), out=toned), new


def _rows(block: Block, band: int, levels: Levels) -> Terms:
    """For each cell that is all picture: the mean of each term, and last the mean change."""
    old, new = levels.of(block)
    own, gradients = old[band], [np.broadcast_to(term, old[band].shape) for term in levels.gradients(block)]
    planes = [*(old / TOP), *gradients, *(own / TOP * term for term in gradients), new[band] - own]
    whole = cell_means(block.valid) == 1
    # A value is shared between the two knots around it.
    place = np.clip(own / TOP * (KNOTS - 1), 0, KNOTS - 1.001)
    rows, columns = np.indices(own.shape) // CELL_PX
    lower = ((rows * whole.shape[1] + columns) * KNOTS + place.astype(int)).ravel()
    upper_part, count = (place % 1).ravel(), whole.size * KNOTS
    shares = np.bincount(lower, 1 - upper_part, count) + np.bincount(lower + 1, upper_part, count)
    knots = shares.reshape(-1, KNOTS) / CELL_PX**2
    # Where the new version is clipped, it follows no curve.
    clipped = cell_means((new[band] <= 0) | (new[band] == TOP)) > 0
    rest = cell_means(np.concatenate(planes)).reshape(len(planes), -1).T
    return np.asarray(np.column_stack([knots, rest])[(whole & ~clipped).ravel()])


def _robust_fit(terms: Terms, change: Terms) -> Terms:
    count = terms.shape[1]
    if not len(change):
        return np.zeros(count)
    bends = np.diff(np.eye(KNOTS, count), 2, axis=0)
    cost = BENDING_COST * bends.T @ bends + GROWING_COST * np.eye(count)
    weights: NDArray[np.floating] = np.zeros(count)
    misfit = change - np.median(change)
    for _round in range(ROUNDS):
        scatter = max(LEAST_SCATTER, float(np.median(np.abs(misfit))))
        trust = 1 / (1 + (misfit / (OUTLIER_SCATTERS * scatter)) ** 2) ** 2
        weighted = terms.T * trust
        weights = np.linalg.solve(weighted @ terms + cost * (scatter / LEAST_SCATTER) ** 2, weighted @ change)
        misfit = change - terms @ weights
    return np.asarray(weights, float)
