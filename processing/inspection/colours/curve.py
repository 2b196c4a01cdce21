"""How the second side's colours follow from the first's, found despite the pairs that do not."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from processing.inspection.colours.cielab import delta_e, lab
from processing.inspection.colours.pairs import ColourPairs
from processing.inspection.picture import Grid
from processing.rasters.reader import Mask

# Levels here are of 256.
TOP = 255
CELL_PX = 16  # errors within one are not independent
LEAST_CELLS = 3
NOISE_LEVELS = 1.0
CORE_SHARE = 0.35  # of the cells: they agree best, and seed the fit
SAME_LEVELS, SAME_SHARE, SAME_SCATTERS = 4.0, 0.1, 4.0
OUTLIER_SCATTERS = 4.0
ROUNDS = 3
CLEAR = 3.0  # a term counts once its square is so many times its variance
RIVAL_SHARE = 0.2
END_LEVELS = 4
SHARES = 16


@dataclass(frozen=True)
class ToneCurve:
    terms: Grid  # term, band
    bounds: Grid  # of the colours that it was fitted to
    used: Mask  # pairs
    doubt: Grid  # (any number, term, band): independent errors of the terms

    def step_at(self, middle: Grid) -> Grid:
        return _terms(np.clip(middle, *self.bounds)) @ self.terms

    def applied(self, colours: Grid) -> Grid:
        result = colours
        for _ in range(ROUNDS + 1):
            result = colours + self.step_at((colours + result) / 2)
        return result

    def size(self, colours: Grid) -> float:
        return difference(colours, self.applied(colours))

    def misses(self, pairs: ColourPairs) -> bool:
        """Whether half of them lie clearly to one side."""
        residuals = pairs.second - pairs.first - self.step_at((pairs.first + pairs.second) / 2)
        return bool(np.abs(np.median(residuals, axis=0)).max() > NOISE_LEVELS)

    def error(self, colours: Grid) -> float:
        """Of the mean step on these colours, which may lie far from those that fixed the terms."""
        middle = np.median(colours, axis=0)
        steps = _terms(np.clip((colours + self.applied(colours)) / 2, *self.bounds)).mean(axis=0) @ self.doubt
        return float(np.linalg.norm(delta_e(lab(middle / TOP), lab((middle + steps) / TOP))))


def difference(first: Grid, second: Grid) -> float:
    return float(delta_e(lab(first / TOP), lab(second / TOP)).mean())


def ground_colours(pairs: ColourPairs, curve: ToneCurve) -> Grid:
    """The first side's. Where it is clipped, the second tells how far beyond the range it would lie."""
    behind = pairs.second - curve.step_at((pairs.first + pairs.second) / 2)
    beyond = np.where(pairs.first > TOP / 2, behind > pairs.first, behind < pairs.first)
    at_end = pairs.clipped[:, None] & (np.abs(pairs.first - TOP / 2) > TOP / 2 - END_LEVELS)
    return typical(np.where(at_end & beyond, behind, pairs.first))


def typical(colours: Grid) -> Grid:
    """The means of equal shares, from dark to bright."""
    ordered = colours[colours.sum(axis=1).argsort()]
    return np.array([part.mean(axis=0) for part in np.array_split(ordered, min(SHARES, len(ordered)))])


def fit_curve(pairs: ColourPairs) -> ToneCurve | None:
    """Where two parts of the seam disagree, the smaller step is the tone's, and the rest the ground's."""
    main = _consensus(pairs, np.ones(len(pairs), bool))
    if main is None or main.used.mean() > 1 - RIVAL_SHARE:
        return main
    rival = _consensus(pairs, ~main.used)
    if rival is None or rival.used.mean() < RIVAL_SHARE:
        return main
    colours = typical(pairs.first)
    smaller = rival.size(colours) + 2 * rival.error(colours) < main.size(colours) / 2
    return rival if smaller else main


def _terms(colours: Grid) -> Grid:
    red, green, blue = colours.T / TOP
    light = (red + green + blue) / 3
    return np.column_stack([np.ones(len(colours)), light, light**2, red - green, blue - green])


def _sums(cells: NDArray[np.intp], values: Grid) -> Grid:
    """`cells` rises from 0 without a gap."""
    return np.add.reduceat(values, np.flatnonzero(np.diff(cells, prepend=-1)))


def _consensus(pairs: ColourPairs, among: Mask) -> ToneCurve | None:
    pairs = pairs[among]
    _starts, cells = np.unique(pairs.at // CELL_PX, return_inverse=True)
    if not len(pairs) or cells[-1] < LEAST_CELLS - 1:
        return None
    middle, steps = (pairs.first + pairs.second) / 2, pairs.second - pairs.first
    weights = 1 / (NOISE_LEVELS**2 + np.square(pairs.roughness).mean(axis=1, keepdims=True))
    totals = _sums(cells, weights)
    cell_steps, cell_middles = (_sums(cells, weights * each) / totals for each in (steps, middle))
    spread = np.sqrt(np.median(totals) / totals[:, 0]).clip(1, 3)  # rough cells may stray further

    def misses(residuals: Grid) -> Grid:
        return np.asarray(np.sqrt(np.square(residuals).mean(axis=-1)) / spread)

    # Each cell proposes its own step, as a sum and as a gain.
    seeds = slice(None, None, 1 + len(totals) // 64)
    gains = cell_steps[seeds] / (cell_middles[seeds] + 1)
    proposed = np.concatenate(
        [misses(cell_steps - cell_steps[seeds, None]), misses(cell_steps - gains[:, None] * cell_middles)]
    )
    core = max(LEAST_CELLS - 1, int(CORE_SHARE * len(totals)))
    missed = proposed[np.sort(proposed, axis=1)[:, core].argmin()]
    trust = np.ones_like(weights)
    for _ in range(ROUNDS):
        size = np.abs(cell_steps[missed.argmin()]).mean()
        used = (missed <= max(SAME_LEVELS + SAME_SHARE * size, SAME_SCATTERS * np.sort(missed)[core]))[cells]
        for _ in range(2):
            final = weights * trust * used[:, None]
            terms, doubt = _regression(middle, steps, final, cells)
            residuals = steps - _terms(middle) @ terms
            scaled = np.sqrt(np.square(residuals).mean(axis=1, keepdims=True) * weights)
            trust = 1 / (1 + (scaled / (OUTLIER_SCATTERS * max(np.median(scaled[used]), 0.1))) ** 4)
        missed = misses(_sums(cells, weights * residuals) / totals)
    drift = np.zeros((1, *terms.shape))
    drift[0, 0] = (final * pairs.drift.mean(axis=1)).sum(axis=0) / final.sum()
    chosen = among.copy()
    chosen[among] = used
    bounds = np.array([middle[used].min(axis=0), middle[used].max(axis=0)])
    return ToneCurve(terms, bounds, chosen, np.vstack([doubt, drift]))


def _regression(middle: Grid, steps: Grid, weights: Grid, cells: NDArray[np.intp]) -> tuple[Grid, Grid]:
    """Least squares, less the terms that chance explains; and each cell's pull on them."""
    root = np.sqrt(weights / weights.sum())
    design = _terms(middle)
    # The ridge keeps a term that does not vary, such as the hue of a grey sheet, at nothing.
    ridge = np.diag([0.0, *[1e-3] * (design.shape[1] - 1)])
    basis, triangle = np.linalg.qr(np.vstack([design * root, ridge]))
    basis = basis[: len(steps)]
    parts = basis.T @ (steps * root)
    residuals = steps * root - basis @ parts
    pulls = _sums(cells, basis[:, :, None] * residuals[:, None])
    shares = _sums(cells, np.square(basis)).clip(0, 0.8)  # a cell hides its own error by its share of the fit
    pulls /= 1 - shares[:, :, None]
    kept = np.clip(
        1 - CLEAR * np.square(pulls).sum(axis=(0, 2)) / (np.square(parts).sum(axis=1) + 1e-9), 0, 1
    )
    kept[0] = 1
    return np.linalg.solve(triangle, parts * kept[:, None]), np.linalg.solve(triangle, pulls * kept[:, None])
