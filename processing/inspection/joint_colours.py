"""The colours that face each other over a butt joint or a seamline, and whether their ground is alike.

Ground is alike where its pattern goes on over the seam. At a field boundary it ends.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from processing.inspection.banks import DEPTH_PX, Bank, joint_banks
from processing.inspection.carrying import carried, correlations, features
from processing.inspection.colour_pairs import BLAND, CERTAIN, LIKELY, UNLIKE, ColourPairs, unclipped
from processing.inspection.crossings import MOST_DOUBLED_PX, REACH_PX
from processing.inspection.picture import Grid, Picture
from processing.inspection.seamline_cuts import banks_beside, find_cut, read_band, stretches
from processing.inspection.seamline_ramps import find_ramp
from processing.inspection.strips import Levels, Run
from processing.photometry.luminance import luminance

LOCAL_PX = 48
LOCAL_AGREEMENT = 0.5
COARSE_PX = 3
# A correlation over its standard error. The first is the best of a thousand tries, the second of a few.
ALIGNED, CONTINUED = 4.5, 3.0
DOUBLED_LEAD = 0.1
PATTERNED = 0.3  # correlation between a bank's own rows
SAME_GRAIN = 1.6  # ratio
TREND = 0.7  # of the change in the last rows, that goes on over the seam


def joint_colours(run: Run, first: Picture, second: Picture) -> Iterator[ColourPairs]:
    banks = joint_banks(run, first, second)
    for columns in stretches(run.length):
        own, other = (bank.part(range(DEPTH_PX), columns) for bank in banks)
        yield _facing(own, other, first, second, columns.start, 1)


def seamline_colours(run: Run, picture: Picture, _same: Picture) -> Iterator[ColourPairs]:
    band = read_band(run, picture)
    ramp = None
    for columns in stretches(run.length):
        cut = find_cut(band, picture.shown, columns)
        if cut is None:
            cut = ramp = ramp or find_ramp(band, picture.shown)
        yield _facing(*banks_beside(band, cut, columns), picture, picture, columns.start, len(cut))


def _facing(own: Bank, other: Bank, first: Picture, second: Picture, start: int, span: int) -> ColourPairs:
    rises = luminance(own.rises, first.shown), luminance(other.rises, second.shown)
    own_row, other_row, shift, aligned = _alignment(features(rises[0]), features(rises[1]), span)
    columns = np.arange(own.valid.shape[1])

    def beside(values: Levels) -> Levels:
        """The second bank's, at the first one's columns."""
        return ndimage.shift(values, (0,) * (values.ndim - 1) + (-shift,), order=1, prefilter=False)

    rows = slice(own_row, own_row + 2), slice(other_row, other_row + 2)
    near, far = own.levels[first.shown, rows[0]], other.levels[second.shown, rows[1]]
    usable = own.valid[rows[0]].all(axis=0) & unclipped(near[:, 0], first)
    other_usable = other.valid[rows[1]].all(axis=0) & unclipped(far[:, 0], second)
    usable &= beside(other_usable.astype(np.float32)) > 0.999
    far = beside(far)
    rises = rises[0][own_row:], beside(rises[1][other_row:])
    drift = np.stack([near[:, 0] - near[:, 1], far[:, 1] - far[:, 0]]).transpose(2, 0, 1).astype(float)
    along = np.square(np.stack([rises[0][0], rises[1][0]], axis=1))
    roughness = np.sqrt(ndimage.gaussian_filter1d(np.square(drift).mean(axis=2) + along / 2, 1.0, axis=0))
    doubled = own_row + other_row > 0
    drift *= not doubled
    pairs = ColourPairs(
        columns + float(start),
        near[:, 0].T + TREND / 2 * drift[:, 0],
        far[:, 0].T - TREND / 2 * drift[:, 1],
        roughness * (1 if doubled else np.sqrt(span)),
        drift,
        _likeness(*rises, aligned, 0 if doubled else span),
    )
    return pairs[usable]


def _alignment(own: Levels, other: Levels, span: int) -> tuple[int, int, float, bool]:
    """The row of each bank that goes best with the other's, the shift along them, and whether that is clear."""
    doubled = np.arange(MOST_DOUBLED_PX)
    rows = (doubled + 1) // 2, doubled // 2
    profiles = own[rows[0]], other[rows[1]]
    for profile, bank in zip(profiles, (own, other), strict=True):
        profile[0] = carried(bank, np.array([min(span, DEPTH_PX) / 2]))[0]
    scores = correlations(*profiles, 0, own.shape[1], REACH_PX)
    best = int(scores.max(axis=1).argmax())
    best = best if best > 1 and scores[best].max() > scores[0].max() + DOUBLED_LEAD else 0
    column = int(scores[best, 1:-1].argmax()) + 1
    before, top, after = scores[best, column - 1 : column + 2]
    if top < ALIGNED * _chance(profiles[0][best], profiles[1][best]):
        return 0, 0, 0, False
    fraction = np.clip((after - before) / (2 * max(2 * top - before - after, 1e-6)), -0.5, 0.5)
    return int(rows[0][best]), int(rows[1][best]), float(column - REACH_PX + fraction), True


def _chance(own: Levels, other: Levels) -> float:
    """The standard error of the correlation between two unrelated profiles (Bartlett's formula)."""
    first, second = (correlations(each[None], each[None], 0, len(each), REACH_PX)[0] for each in (own, other))
    return float(np.sqrt(max(1, first @ second) / len(own)))


def _agreement(own: Levels, other: Levels, span_px: int) -> Grid:
    products, first, second = ndimage.uniform_filter1d([own * other, own * own, other * other], span_px)
    return np.asarray(products / np.sqrt(np.abs(first * second) + 1e-3))


def _likeness(own_rises: Levels, other_rises: Levels, aligned: bool, span: int) -> NDArray[np.intp]:
    own, other = features(own_rises), features(other_rises)
    length = own.shape[1]
    if aligned:
        profiles = (carried(bank, np.array([min(span, DEPTH_PX) / 2]))[0] for bank in (own, other))
        return np.where(_agreement(*profiles, LOCAL_PX) > LOCAL_AGREEMENT, CERTAIN, UNLIKE)
    coarse = [features(ndimage.gaussian_filter1d(each[:1], COARSE_PX)) for each in (own_rises, other_rises)]
    if correlations(*coarse, 0, length, COARSE_PX * 2).max() > CONTINUED * _chance(
        coarse[0][0], coarse[1][0]
    ):
        return np.full(length, LIKELY)
    patterned = (
        max(correlations(bank[:1], bank[2:3], 0, length, 2).max() for bank in (own, other)) > PATTERNED
    )
    grains = sorted(np.abs(each[:2]).mean() + 0.2 for each in (own_rises, other_rises))
    return np.full(length, UNLIKE if patterned or grains[1] > SAME_GRAIN * grains[0] else BLAND)
