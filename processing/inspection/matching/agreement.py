"""Which matches to trust: those that, with others, describe one unbroken stretch of ground.

Ground moves smoothly, and over more than a house. A car or a leaning roof is an island, with a cliff around it.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from processing.inspection.matching.fitting import Fit

NEIGHBOURS = 12
AGREEING_PX = 0.6
# A measured strain is believed for this distance.
STRAIN_HOLDS_PX = 72
# Over a longer way the shift may creep by this much, in pixels per pixel, up to a limit.
CREEP, MOST_CREEP_PX = 0.004, 1.0


def agreed(fits: Sequence[Fit], least_span_px: float) -> NDArray[np.bool_]:
    if len(fits) < 2:
        return np.full(len(fits), least_span_px <= 0)
    places, seats = np.array([each.place for each in fits]), np.array([each.seat for each in fits])
    shifts, strains = np.array([each.shift for each in fits]), np.array([each.strain for each in fits])
    errors = np.array([each.error_px for each in fits])
    near = np.asarray(KDTree(places).query(places, min(len(fits), NEIGHBOURS + 1))[1])[:, 1:]
    ways = places[near] - places[:, None]
    distances = np.linalg.norm(ways, axis=-1)
    change = shifts[near] - shifts[:, None]
    foreseen = np.einsum("nkij,nkj->nki", (strains[near] + strains[:, None]) / 2, ways)
    surprise = np.linalg.norm(change, axis=-1)
    by_strain = np.linalg.norm(change - foreseen, axis=-1) - np.linalg.norm(foreseen, axis=-1) / 4
    surprise = np.where(distances <= STRAIN_HOLDS_PX * 1.5, np.minimum(surprise, by_strain), surprise)
    allowed = AGREEING_PX + np.hypot(errors[near], errors[:, None])
    alike = surprise <= allowed + np.minimum(CREEP * distances, MOST_CREEP_PX)
    # Two roofs that lean alike do not vouch for each other across the ground between them.
    between = np.einsum("nki,nli->nkl", ways, ways) > (distances**2)[:, None, :]
    linked = alike & ~(between & ~alike[:, None, :]).any(axis=-1)
    ends = np.nonzero(linked)[0], near[linked]
    count, groups = connected_components(coo_array((np.ones(len(ends[0])), ends), (len(fits),) * 2), False)
    low, high = np.full((count, 2), np.inf), np.full((count, 2), -np.inf)
    np.minimum.at(low, groups, seats)
    np.maximum.at(high, groups, seats)
    trusted: NDArray[np.bool_] = ((high - low).max(axis=1) >= least_span_px)[groups]
    return trusted
