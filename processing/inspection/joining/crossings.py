"""How far the features of one bank are shifted on the other, window by window.

The banks may have moved apart or together too, which shifts every slanted feature. How well they agree,
beside how well each agrees with its own rows further in, tells how far apart they can be.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from processing.inspection.joining.carrying import carried, correlations, features, vertex
from processing.inspection.joining.strips import Levels
from processing.inspection.picture import Grid
from processing.rasters.reader import Mask

WINDOW_PX = 96
REACH_PX = 23
MOST_DOUBLED_PX, MOST_APART_PX = 22, 10
# From the last row of one bank to the first of the other, in rows of ground: 1 where nothing is missing.
SPANS = np.arange(-MOST_DOUBLED_PX, MOST_APART_PX + 1)
INNER_REACH_PX = 12
POOLED_PX = 256  # to each side
# In Fisher's z of a correlation.
POOLED_SLACK, OWN_SLACK, DOUBLED_LEAD, TIE = 0.1, -0.2, 0.15, 0.12
PEAK_PX = 2.5
BLOCK_PX = 4  # about one feature


@dataclass(frozen=True)
class Shift:
    centre: float  # of its window
    at: float  # the clearest feature near there, on the first bank
    shift_px: float
    twice_px: float | None  # how much ground both banks show, where that is clear
    agreement: float  # a correlation


@dataclass(frozen=True)
class Crossing(Shift):
    lead: float  # over any other shift, in Fisher's z
    significance: float  # about the root of the number of features that agree
    error_px: float  # from the scatter of those features
    doubt_px: float  # how much the shift depends on how far apart the banks are
    close: bool  # the banks are seen to lie within a few pixels of each other


def crossings(first: Levels, second: Levels, centres: Sequence[int], span: int = 1) -> list[Crossing]:
    """From each bank's (row, column) rises in brightness. `span` is how far apart they were read."""
    banks = features(first), features(second)
    own, other = (
        carried(bank, np.where(SPANS > 0, SPANS / 2, whole(SPANS / 2)))
        for bank, whole in zip(banks, (np.floor, np.ceil), strict=True)
    )
    windows = [(centre - WINDOW_PX // 2, centre + WINDOW_PX // 2) for centre in centres]
    scores = _fisher(np.stack([correlations(own, other, *window, REACH_PX) for window in windows]))
    inner = np.mean([_inner(bank, windows) for bank in banks], axis=0)
    surplus = inner - scores[:, MOST_DOUBLED_PX].max(axis=1)[:, None]
    near = np.abs(np.subtract.outer(centres, centres)) <= POOLED_PX
    found = []
    for index, centre in enumerate(centres):
        possible = (np.median(surplus[near[index]], axis=0) > -POOLED_SLACK) | (surplus[index] > -OWN_SLACK)
        most_span = max(span, int(np.cumprod(possible).sum()))
        apart = (span <= SPANS) & (most_span >= SPANS)
        found.append(_crossing(own, other, centre, scores[index], apart, inner[index, 0]))
    return found


def _fisher(correlation: ArrayLike) -> Grid:
    return np.asarray(np.arctanh(np.multiply(correlation, 0.99)), float)


def _inner(bank: Levels, windows: list[tuple[int, int]]) -> Grid:
    """(window, span from 1 on): how well row 0 agrees with the rows behind it."""
    last, behind = np.repeat(bank[:1], MOST_APART_PX, axis=0), bank[1 : MOST_APART_PX + 1]
    return _fisher(
        np.stack([correlations(last, behind, *each, INNER_REACH_PX).max(axis=1) for each in windows])
    )


def _peaks(scores: Levels) -> tuple[Grid, Grid]:
    """Each row's best shift, and its score."""
    rows, best = np.arange(len(scores)), scores[:, 1:-1].argmax(axis=1) + 1
    fraction, top = vertex(*(np.tanh(scores[rows, best + step]) for step in (-1, 0, 1)))
    return best - REACH_PX + fraction, _fisher(top)


def _crossing(own: Levels, other: Levels, centre: int, scores: Levels, apart: Mask, inner: float) -> Crossing:
    """`apart` marks the spans that the banks can have unless they show some ground twice."""
    shifts, heights = _peaks(scores)
    closer = SPANS[apart][0] > SPANS
    leads = heights[closer].max() > heights[apart].max() + DOUBLED_LEAD
    # The same ground agrees at least as well as the next row does.
    doubled = leads and heights[closer].max() > inner - POOLED_SLACK
    considered = closer if doubled else apart
    tied = np.flatnonzero(considered & (heights >= heights[considered].max() - TIE))
    best = tied[heights[tied].argmax()] if doubled else tied[(len(tied) - 1) // 2]
    shift = shifts[best]
    elsewhere = np.abs(np.arange(-REACH_PX, REACH_PX + 1) - shift) > PEAK_PX
    rivals = scores[apart | (SPANS[best] == SPANS) | (closer & leads & (not doubled))][:, elsewhere]
    at, significance, error = _evidence(own[best], other[best], centre, shift)
    twice = None
    if doubled and SPANS[0] < SPANS[best] < 0 and np.ptp(tied) <= 2:
        fraction, _top = vertex(*np.tanh(heights[best - 1 : best + 2]))
        twice = float(SPANS[apart][0] - SPANS[best] - fraction)
    return Crossing(
        centre,
        at,
        float(shift),
        twice,
        float(np.tanh(heights[best])),
        float(heights[best] - rivals.max()),
        significance,
        error,
        float(np.abs(shifts[tied] - shift).max()),
        bool(doubled or not apart[-1]),
    )


def _evidence(own: Levels, other: Levels, centre: int, shift: float) -> tuple[float, float, float]:
    columns = np.arange(WINDOW_PX) + centre - WINDOW_PX // 2 - round(shift / 2)
    first, second = (
        ndimage.map_coordinates(profile, [columns + by], order=1)
        for profile, by in ((own, 0), (other, shift))
    )
    first_rise, second_rise = np.gradient(first), np.gradient(second)
    votes = (first * second).reshape(-1, BLOCK_PX).sum(axis=1)
    pulls = (first * second_rise - first_rise * second).reshape(-1, BLOCK_PX).sum(axis=1) / 2
    quarter = len(votes) // 4
    at = columns[0] + (quarter + votes[quarter:-quarter].argmax() + 0.5) * BLOCK_PX
    significance = votes.sum() / (np.linalg.norm(votes) + 1e-6)
    return float(at), float(significance), float(np.linalg.norm(pulls) / max(first_rise @ second_rise, 1e-6))
