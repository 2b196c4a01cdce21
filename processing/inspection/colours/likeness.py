"""Whether the ground is alike on the two banks: then its pattern goes on. At a field boundary it ends."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from processing.inspection.colours.pairs import BLAND, CERTAIN, LIKELY, UNLIKE, ColourPairs
from processing.inspection.joining.banks import DEPTH_PX
from processing.inspection.joining.carrying import carried, correlations, features, vertex
from processing.inspection.joining.crossings import MOST_DOUBLED_PX, REACH_PX
from processing.inspection.joining.seamline_cuts import stretches
from processing.inspection.joining.strips import Levels
from processing.inspection.picture import Grid

# A correlation over its standard error: the best of a thousand tries, the one expected, and the best of few.
ALIGNED, UNMOVED, CONTINUED = 4.5, 3.5, 3.2
HALF_CONTINUED = 1.0
DOUBLED_LEAD = 0.1
LOCAL_PX, WIDE_PX = 48, 160
LOCAL_AGREEMENT, WIDE_AGREEMENT = 0.5, 0.35
PATTERNED = 0.3  # correlation between a bank's own rows
SAME_GRAIN = 1.6  # ratio
LEAST_GRAIN_LEVELS = 0.2  # of rounding
COARSE_PX = 1.5, 24  # the band of sizes that lasts from year to year
COARSE_REACH_PX = 4
COARSE_LENGTH_PX, LEAST_COARSE_PX = 1024, 128


def alignment(own_rises: Levels, other_rises: Levels, span: int) -> tuple[int, int, float] | None:
    """The row of each bank that goes best with the other's, and the shift along them."""
    doubled = np.arange(MOST_DOUBLED_PX)
    rows = (doubled + 1) // 2, doubled // 2
    own, other = features(own_rises)[rows[0]], features(other_rises)[rows[1]]
    own[0], other[0] = _at_seam(own_rises, span), _at_seam(other_rises, span)
    # Half of the stretch may be a field boundary.
    length = own.shape[1]
    windows = [(0, length), *((length * quarter // 4, length * (quarter + 2) // 4) for quarter in range(3))]
    start, stop = max(
        windows,
        key=lambda each: (
            correlations(own[:1], other[:1], each[0], each[1], REACH_PX).max() * np.sqrt(each[1] - each[0])
        ),
    )
    scores = correlations(own, other, start, stop, REACH_PX)
    best = int(scores.max(axis=1).argmax())
    best = best if best > 1 and scores[best].max() > scores[0].max() + DOUBLED_LEAD else 0
    column = int(scores[best, 1:-1].argmax()) + 1
    fraction, top = vertex(*scores[best, column - 1 : column + 2])
    needed = UNMOVED if (best, column) == (0, REACH_PX) else ALIGNED
    if top < needed * _chance(own[best, start:stop], other[best, start:stop]):
        return None
    return int(rows[0][best]), int(rows[1][best]), float(column - REACH_PX + fraction)


def fine_likeness(own_rises: Levels, other_rises: Levels, span: int) -> NDArray[np.intp]:
    """For each column of two banks that are aligned."""
    own, other = _at_seam(own_rises, span), _at_seam(other_rises, span)
    local, wide = (_agreement(own, other, reach) for reach in (LOCAL_PX, WIDE_PX))
    goes_on = (local > LOCAL_AGREEMENT) | ((wide > WIDE_AGREEMENT) & (local > WIDE_AGREEMENT / 2))
    return np.where(ndimage.binary_opening(goes_on, np.ones(LOCAL_PX, bool)), CERTAIN, UNLIKE)


def bland_likeness(own_rises: Levels, other_rises: Levels) -> int:
    """Calm water has no pattern that could go on, only the same grain."""
    banks = features(own_rises), features(other_rises)
    patterned = (
        max(correlations(bank[:1], bank[2:3], 0, bank.shape[1], 2).max() for bank in banks) > PATTERNED
    )
    finer, coarser = sorted(np.abs(each[:2]).mean() + LEAST_GRAIN_LEVELS for each in (own_rises, other_rises))
    return UNLIKE if patterned or coarser > SAME_GRAIN * finer else BLAND


def with_coarse_likeness(pairs: ColourPairs) -> ColourPairs:
    """Photos of two dates share no fine pattern, but roads, roofs and lawns still go on."""
    likeness = pairs.likeness.copy()
    for stretch in stretches(len(pairs), COARSE_LENGTH_PX):
        unsure = stretch.start + np.flatnonzero(likeness[stretch] < CERTAIN)
        if len(unsure) >= LEAST_COARSE_PX:
            own, other = _coarse(pairs.first[unsure]), _coarse(pairs.second[unsure])
            halves = np.array(
                [
                    _continuity(*each)
                    for each in zip(*(np.array_split(side, 2, axis=1) for side in (own, other)), strict=True)
                ]
            )
            halves = halves[:, halves.sum(axis=0).argmax()]
            # In both halves, or one of them may be a field boundary.
            if halves.sum() > CONTINUED * np.sqrt(2) and halves.min() > HALF_CONTINUED:
                likeness[unsure] = LIKELY
    return replace(pairs, likeness=likeness)


def _continuity(own: Levels, other: Levels) -> Grid:
    """In standard errors, for each small shift."""
    own, other = np.ascontiguousarray(own), np.ascontiguousarray(other)
    scores = correlations(own, other, 0, own.shape[1], COARSE_REACH_PX)
    chances = np.array([[_chance(*each)] for each in zip(own, other, strict=True)])
    return np.asarray((scores / chances).sum(axis=0) / np.sqrt(len(own)))


def _coarse(colours: Grid) -> Levels:
    """Brightness and, unless the sheet is grey, two ratios of bands."""
    red, green, blue = np.log(np.maximum(colours.T, 0) + np.abs(colours).mean() / 10)
    profiles = np.array([red + green + blue, green - red, blue - green])[: 1 if (red == green).all() else 3]
    fine, coarse = (ndimage.gaussian_filter1d(profiles, size) for size in COARSE_PX)
    detail = fine - coarse
    return np.asarray(np.tanh(detail / (1.5 * detail.std(axis=1, keepdims=True) + 1e-6)), np.float32)


def _at_seam(rises: Levels, span: int) -> Levels:
    return np.asarray(carried(features(rises), np.array([min(span, DEPTH_PX) / 2]))[0])


def _chance(own: Levels, other: Levels) -> float:
    """The standard error of the correlation between two unrelated profiles (Bartlett's formula)."""
    first, second = (correlations(each[None], each[None], 0, len(each), REACH_PX)[0] for each in (own, other))
    return float(np.sqrt(max(1, first @ second) / len(own)))


def _agreement(own: Levels, other: Levels, span_px: int) -> Grid:
    products, first, second = ndimage.uniform_filter1d([own * other, own * own, other * other], span_px)
    return np.asarray(products / np.sqrt(np.abs(first * second) + 1e-3))
