"""Finding nodes that stand out of the ground around them.

A surface is fitted to the nodes around each suspect. A cliff, a bank, a ridge or a summit runs through
those nodes too, so they scatter about the surface as far as the suspect stands off it. Around a blunder
they do not.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from processing.terrain.grid import Floats, Heights

REACH = 3  # nodes
# Below these nothing is kept, so no profile may ask for less.
LEAST_HEIGHT_M = 0.3
LEAST_RATIO = 3
SMOOTHEST_M = 0.001
LEAST_NODES_SHARE = 0.33  # of those around: a corner of the model has a third
CHUNK = 10_000


@dataclass(frozen=True)
class Spike:
    easting: float
    northing: float
    height_m: float  # above the ground around it; a pit is negative
    relief_m: float  # the range of that ground about its own surface


class Surroundings:
    def __init__(self, inner: int, outer: int, terms: int) -> None:
        rows, columns = np.mgrid[-outer : outer + 1, -outer : outer + 1]
        ring = np.maximum(abs(rows), abs(columns)) >= inner
        self.rows, self.columns = down, right = rows[ring], columns[ring]
        self.design = np.stack([down**0, down, right, down**2, down * right, right**2][:terms], axis=1) * 1.0

    def compare(self, heights: Heights, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> Floats:
        """Two rows: each node's height above the fitted surface, and the relief about that surface."""
        around = heights[rows[:, None] + self.rows, columns[:, None] + self.columns].astype(np.float64)
        around -= heights[rows, columns][:, None]
        used = np.isfinite(around)
        enough = used.mean(axis=1) >= LEAST_NODES_SHARE
        around[~used] = 0
        # The worst neighbour is left out, or two spikes would hide each other. Not at the rim, though:
        # there it may be all that is seen of a bank.
        worst = np.abs(self._fit(around, used)[1] * used).argmax(axis=1)
        used[np.arange(len(used)), worst] &= ~used.all(axis=1)
        centre, residuals = self._fit(around, used)
        relief = np.ptp(residuals * used, axis=1)
        return np.stack([np.where(enough, -centre, 0), np.maximum(relief, SMOOTHEST_M)])

    def _fit(self, around: Floats, used: NDArray[np.bool_]) -> tuple[Floats, Floats]:
        terms = self.design.shape[1]
        products = (self.design[:, :, None] * self.design[:, None, :]).reshape(-1, terms**2)
        normal = np.einsum("nk,kt->nt", used * 1.0, products).reshape(-1, terms, terms) + 1e-9 * np.eye(terms)
        right = np.einsum("nk,kt->nt", around * used, self.design)
        solution = np.linalg.solve(normal, right[..., None])[..., 0]
        return solution[:, 0], around - np.einsum("nt,kt->nk", solution, self.design)


# A curved surface close by, for one node; a plane further out, for a clump of up to three by three.
SURROUNDINGS = (Surroundings(1, 2, terms=6), Surroundings(2, REACH, terms=3))


def find_spikes(heights: Heights) -> Floats:
    """Rows of (row, column, height, relief), one for each clump. The outer `REACH` nodes are a rim."""
    rows, columns = np.nonzero(_suspects(heights, 1) | _suspects(heights, 2))
    found = [np.empty((0, 4))]
    for start in range(0, rows.size, CHUNK):
        row, column = rows[start : start + CHUNK] + REACH, columns[start : start + CHUNK] + REACH
        near, far = (each.compare(heights, row, column) for each in SURROUNDINGS)
        height, relief = np.where(abs(near[0]) / near[1] >= abs(far[0]) / far[1], near, far)
        kept = (abs(height) >= LEAST_HEIGHT_M) & (abs(height) >= LEAST_RATIO * relief)
        found.append(np.column_stack([row - REACH, column - REACH, height, relief])[kept])
    spikes = np.concatenate(found)
    if len(spikes) < 2:
        return spikes
    spikes = spikes[np.argsort(-abs(spikes[:, 2]), kind="stable")]
    places = spikes[:, 0].astype(int), spikes[:, 1].astype(int)
    marked = np.zeros(heights.shape, bool)
    marked[places] = True
    clumps = ndimage.label(marked, np.ones((3, 3)))[0]
    return spikes[np.sort(np.unique(clumps[places], return_index=True)[1])]


def _suspects(heights: Heights, distance: int) -> NDArray[np.bool_]:
    """Nodes that lie above, or below, the middle of every pair of opposite neighbours."""

    def moved(down: int, right: int) -> Heights:
        rows, columns = heights.shape
        return heights[REACH + down : rows - REACH + down, REACH + right : columns - REACH + right]

    own = moved(0, 0)
    lowest, highest = np.full(own.shape, np.nan, np.float32), np.full(own.shape, np.nan, np.float32)
    for down, right in ((0, distance), (distance, 0), (distance, distance), (distance, -distance)):
        middle = (moved(down, right) + moved(-down, -right)) / 2
        lowest, highest = np.fmin(lowest, middle), np.fmax(highest, middle)
    cornered = np.isnan(lowest) & np.isfinite(own)
    return (own - highest > LEAST_HEIGHT_M / 2) | (lowest - own > LEAST_HEIGHT_M / 2) | cornered
