"""Which matches to trust: those that, with others, describe one unbroken stretch of ground.

The ground's shift changes smoothly, or holds for longer than a house. A car or a leaning roof is a small
island with a cliff around it. No match is dropped merely because most others differ.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from processing.inspection.matching.fitting import Fit
from processing.inspection.matching.lattice import Points
from processing.rasters.reader import Mask

Indexes = NDArray[np.intp]

# A shift must hold over this much ground, which is more than most roofs; in a small area, over most of it.
LEAST_SPAN_PX, LEAST_SPAN_SHARE = 96, 0.6
# Windows whose likeness lies closer than this see the same thing, and are one witness.
APART_PX = 24
# Roofs that all lean alike are a stretch in which nearly every window also sees the ground.
MOST_MIXED_PER_CLEAR = 1.5
# Between two dates, a roof may be all that is alike in its windows. A faint stretch that departs this far
# from the strongest one has to be this long between its witnesses.
FAINT_CORRELATION, DEPARTING_PX, LEAST_FAINT_SPAN_PX = 0.5, 1.5, 96
# A canopy is rough: though the pictures are alike, most windows bend, and neighbours differ by more than
# their slopes foresee. Between two dates, noise does the same to level ground.
ALIKE_CORRELATION, ROUGH_BEND_PX, ROUGH_SHARE, ROUGH_SURPRISE_PX = 0.6, 0.4, 0.75, 0.2
NEIGHBOURS = 12
AGREEING_PX, AGREEING_MIXED_PX = 0.5, 0.2
# A measured strain is believed for this distance, and to within this share of the change that it foresees.
STRAIN_HOLDS_PX, STRAIN_DOUBT = 100, 0.3
# A window that bends more than this may have taken a cliff for a slope.
MOST_BEND_PX = 0.6
# Over a long way the shift may creep by this much, in pixels per pixel, up to a limit.
CREEP, MOST_CREEP_PX = 0.004, 1.0


def agreed(fits: Sequence[Fit], area_span_px: float) -> Mask:
    """Only whole, clear windows vouch for a stretch of ground.

    Small ones can carry that trust up a bump. A mixed one is believed if a trusted neighbour says the same.
    """
    is_mixed, is_close = (np.array([getattr(each, key) for each in fits], bool) for key in ("mixed", "close"))
    clear, mixed = np.flatnonzero(~is_mixed), np.flatnonzero(is_mixed)
    vouching = ~is_mixed & ~is_close
    if not vouching.any():
        return np.asarray(vouching)
    near, linked = _links(fits, clear, clear, AGREEING_PX)
    groups = np.full(len(fits), -1)
    count, groups[clear] = joined(np.column_stack([np.nonzero(linked)[0], near[linked]]), len(clear))
    if len(mixed):
        near, linked = _links(fits, mixed, clear, AGREEING_MIXED_PX)
        closest = near[np.arange(len(mixed)), linked.argmax(axis=1)]
        groups[mixed] = np.where(linked.any(axis=1), groups[clear[closest]], -1)
    mixed_counts = np.bincount(groups[is_mixed & ~is_close & (groups >= 0)], minlength=count)
    good = _ground(fits, vouching, groups[vouching], mixed_counts, area_span_px)
    return np.asarray(good[groups] & (groups >= 0))


def _ground(
    fits: Sequence[Fit], vouching: Mask, groups: Indexes, mixed_counts: Indexes, area_span_px: float
) -> Mask:
    """Which groups are ground. `groups` holds that of each vouching fit."""
    keys = "seat", "reach", "shift", "correlation", "bend_px"
    seats, reaches, shifts, correlations, bends_px = (each[vouching] for each in _columns(fits, *keys))
    count = len(mixed_counts)
    sizes = np.bincount(groups, minlength=count)

    def mean(values: Points | Mask) -> Points:
        return np.asarray(np.bincount(groups, values, count) / np.maximum(sizes, 1))

    least_span_px = min(LEAST_SPAN_PX, LEAST_SPAN_SHARE * area_span_px)
    good = _spans(seats - reaches, seats + reaches, groups, count) >= least_span_px
    apart_px = _spans(seats, seats, groups, count)
    if area_span_px >= LEAST_SPAN_PX:
        good &= apart_px >= APART_PX * least_span_px / LEAST_SPAN_PX
    likeness = mean(correlations)
    strongest = (likeness * sizes).argmax()
    good &= (mixed_counts <= MOST_MIXED_PER_CLEAR * sizes) | (np.arange(count) == strongest)

    usual = np.column_stack([mean(each) for each in shifts.T])
    departing = np.linalg.norm(usual - usual[strongest], axis=1) > DEPARTING_PX
    roof = departing & (likeness < FAINT_CORRELATION) & (apart_px < LEAST_FAINT_SPAN_PX)
    bent = mean(bends_px > ROUGH_BEND_PX) >= ROUGH_SHARE
    canopy = (
        bent & (likeness >= ALIKE_CORRELATION) & (mean(_surprises_px(fits)[vouching]) > ROUGH_SURPRISE_PX)
    )
    return np.asarray(good & ~roof & ~canopy)


def joined(pairs: Indexes, size: int) -> tuple[int, Indexes]:
    """How many groups the pairs make, and the group of each index."""
    count, groups = connected_components(coo_array((np.ones(len(pairs)), pairs.T), (size, size)), False)
    return count, groups.astype(np.intp)


def nearest(places: Points, among: Points, count: int) -> Indexes:
    return np.asarray(KDTree(among).query(places, range(1, min(len(among), count) + 1))[1], np.intp)


def _columns(fits: Sequence[Fit], *keys: str) -> list[Points]:
    return [np.array([getattr(each, key) for each in fits]) for key in keys]


def _surprises_px(fits: Sequence[Fit]) -> Points:
    """How far each shift usually is from those of its neighbours, beyond what their slopes foresee."""
    places, shifts, strains = _columns(fits, "place", "shift", "strain")
    near = nearest(places, places, NEIGHBOURS + 1)
    ways, change = places[near] - places[:, None], shifts[near] - shifts[:, None]
    foreseen = np.einsum("nkij,nkj->nki", (strains[near] + strains[:, None]) / 2, ways)
    surprises = np.linalg.norm([change, change - foreseen], axis=-1).min(axis=0)
    return np.asarray(np.median(surprises * (np.linalg.norm(ways, axis=-1) <= STRAIN_HOLDS_PX), axis=1))


def _links(fits: Sequence[Fit], asking: Indexes, among: Indexes, agreeing_px: float) -> tuple[Indexes, Mask]:
    """For each that asks: its neighbours, as indexes of `among`, and which of them lie on the same ground."""
    places, shifts, strains, errors = _columns(fits, "place", "shift", "strain", "error_px")
    smooth = np.array([each.bend_px <= MOST_BEND_PX and not each.mixed for each in fits])
    near = nearest(places[asking], places[among], NEIGHBOURS + 1)
    one, other = asking[:, None], among[near]
    ways, change = places[other] - places[one], shifts[other] - shifts[one]
    distances, surprise = np.linalg.norm(ways, axis=-1), np.linalg.norm(change, axis=-1)
    foreseen = np.einsum("nkij,nkj->nki", (strains[other] + strains[one]) / 2, ways)
    by_strain = np.linalg.norm(change - foreseen, axis=-1) - STRAIN_DOUBT * np.linalg.norm(foreseen, axis=-1)
    sloping = (distances <= STRAIN_HOLDS_PX) & smooth[one] & smooth[other]
    surprise = np.where(sloping, np.minimum(surprise, by_strain), surprise)
    creep = np.minimum(CREEP * distances, MOST_CREEP_PX)
    alike = surprise <= agreeing_px + np.hypot(errors[other], errors[one]) + creep
    # Two roofs that lean alike do not vouch for each other across the ground between them.
    linked = alike.copy()
    for index in range(near.shape[1]):
        beyond = (ways * ways[:, index, None]).sum(axis=-1) > distances[:, index, None] ** 2 + 1
        linked &= ~beyond | alike[:, index, None]
    return near, linked


def _spans(lows: Points, highs: Points, groups: Indexes, count: int) -> Points:
    low, high = np.full((count, 2), np.inf), np.full((count, 2), -np.inf)
    np.minimum.at(low, groups, lows)
    np.maximum.at(high, groups, highs)
    return np.asarray((high - low).max(axis=1))
