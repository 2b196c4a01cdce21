"""Bands out of register: a band's detail fits that of green better when it is moved."""

from collections.abc import Iterator

import numpy as np
from numba import njit

from processing.inspection.suspects.blocks import Block
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.signs import (
    WORD_PX,
    Counts,
    Shifts,
    Signs,
    grid_words,
    shift_areas,
    twists,
    unlike_nearby,
    window_sums,
)

REACH_PX = 8
# In unlike signs of a window's 576. The difference of two counts by chance is 0, give or take 17.
WEAK_LEAD, FIRM_LEAD, LEAD = 35, 65, 75
MOST_UNLIKE = 225
LEAST_WINDOWS = 3


def find_misregistered(block: Block, signs: Signs) -> Iterator[Suspect]:
    for band in (*block.bands[:1], *block.bands[2:]) if len(block.bands) > 1 else ():
        own = grid_words(twists(band))
        counts = unlike_nearby(own, signs.words, signs.live, REACH_PX, REACH_PX)
        leads, shifts = _best_fits(counts.reshape(*signs.live.shape, -1))
        for _dx, _dy, area in shift_areas(shifts, leads >= LEAD):
            firm = np.count_nonzero(area.of(leads) >= FIRM_LEAD)
            strength = area.of(leads).max() / LEAD if firm >= LEAST_WINDOWS else 0
            yield piece(block, "misregistered", area.box(WORD_PX, WORD_PX // 2), strength)


@njit(cache=True, nogil=True)
def _best_fits(counts: Counts) -> tuple[Shifts, Shifts]:
    """The lead is over no shift, and over the opposite one, which any pattern on the ground fits as well."""
    rows, columns, count = counts.shape
    leads, shifts = np.zeros((rows, columns), np.int16), np.zeros((2, rows, columns), np.int16)
    sums = np.empty(count, np.int16)
    for row in range(1, rows - 1):
        for column in range(1, columns - 1):
            window_sums(counts, row, column, sums)
            least = sums[0]
            for at in range(count):
                least = min(least, sums[at])
            if least <= min(MOST_UNLIKE, sums[count // 2] - WEAK_LEAD):
                best = 0
                while sums[best] != least:
                    best += 1
                lead = min(sums[count // 2], sums[count - 1 - best]) - least
                if lead >= WEAK_LEAD:
                    dy, dx = divmod(best, 2 * REACH_PX + 1)
                    leads[row, column] = lead
                    shifts[0, row, column], shifts[1, row, column] = dx - REACH_PX, dy - REACH_PX
    return leads, shifts
