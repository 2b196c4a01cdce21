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

NEIGHBOURS = 12
AGREEING_PX = 0.5
# A measured strain is believed for this distance, and to within this share of the change that it foresees.
STRAIN_HOLDS_PX, STRAIN_DOUBT = 100, 0.3
# Over a long way the shift may creep by this much, in pixels per pixel, up to a limit.
CREEP, MOST_CREEP_PX = 0.004, 1.0
# Windows that are closer than this share of the least span see the same thing, and are one witness.
APART_SHARE = 0.25


def agreed(fits: Sequence[Fit], least_span_px: float) -> Mask:
    """A mixed window vouches for nothing, but is believed if the nearest clear windows say the same."""
    trusted = np.zeros(len(fits), bool)
    is_mixed = np.array([each.mixed for each in fits], bool)
    clear, mixed = np.flatnonzero(~is_mixed), np.flatnonzero(is_mixed)
    if not len(clear):
        return trusted
    near, linked = _links(fits, clear, clear)
    count, groups = joined(np.column_stack([np.nonzero(linked)[0], near[linked]]), len(clear))
    seats, reaches = (np.array([getattr(fits[index], key) for index in clear]) for key in ("seat", "reach"))
    wide = _spans(seats - reaches, seats + reaches, groups, count) >= least_span_px
    witnessed = _spans(seats, seats, groups, count) >= APART_SHARE * least_span_px
    trusted[clear] = (wide & (witnessed | (least_span_px < fits[clear[0]].reach.max())))[groups]
    if len(mixed):
        near, linked = _links(fits, mixed, clear)
        trusted[mixed] = (linked & trusted[clear[near]]).any(axis=1)
    return trusted


def joined(pairs: Indexes, size: int) -> tuple[int, Indexes]:
    """How many groups the pairs make, and the group of each index."""
    count, groups = connected_components(coo_array((np.ones(len(pairs)), pairs.T), (size, size)), False)
    return count, groups.astype(np.intp)


def nearest(places: Points, among: Points, count: int) -> Indexes:
    return np.asarray(KDTree(among).query(places, range(1, min(len(among), count) + 1))[1], np.intp)


def _links(fits: Sequence[Fit], asking: Indexes, among: Indexes) -> tuple[Indexes, Mask]:
    """For each that asks: its neighbours, as indexes of `among`, and which of them lie on the same ground."""
    places, shifts, strains, errors = (
        np.array([getattr(each, key) for each in fits]) for key in ("place", "shift", "strain", "error_px")
    )
    near = nearest(places[asking], places[among], NEIGHBOURS + 1)
    one, other = asking[:, None], among[near]
    ways, change = places[other] - places[one], shifts[other] - shifts[one]
    distances, surprise = np.linalg.norm(ways, axis=-1), np.linalg.norm(change, axis=-1)
    foreseen = np.einsum("nkij,nkj->nki", (strains[other] + strains[one]) / 2, ways)
    by_strain = np.linalg.norm(change - foreseen, axis=-1) - STRAIN_DOUBT * np.linalg.norm(foreseen, axis=-1)
    surprise = np.where(distances <= STRAIN_HOLDS_PX, np.minimum(surprise, by_strain), surprise)
    creep = np.minimum(CREEP * distances, MOST_CREEP_PX)
    alike = surprise <= AGREEING_PX + np.hypot(errors[other], errors[one]) + creep
    # Two roofs that lean alike do not vouch for each other across the ground between them.
    linked = alike.copy()
    for index in range(near.shape[1]):
        beyond = (ways * ways[:, index, None]).sum(axis=-1) > distances[:, index, None] ** 2
        linked &= ~beyond | alike[:, index, None]
    return near, linked


def _spans(lows: Points, highs: Points, groups: Indexes, count: int) -> Points:
    low, high = np.full((count, 2), np.inf), np.full((count, 2), -np.inf)
    np.minimum.at(low, groups, lows)
    np.maximum.at(high, groups, highs)
    return np.asarray((high - low).max(axis=1))
