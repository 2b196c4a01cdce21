"""Bands out of register: a band's detail fits that of green better when it is moved."""

from collections.abc import Iterator

import numpy as np
from numba import njit

from processing.inspection.suspects.blocks import Block
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.signs import (
    WORD_PX,
    Bits,
    Counts,
    Shifts,
    Signs,
    count_unlike,
    shift_areas,
    sign_bits,
    window_sums,
    window_unlike,
)
from processing.rasters.reader import Mask

REACH_PX = 8
# In unlike signs of a window's 576. The difference of two counts by chance is 0, give or take 17.
WEAK_LEAD, FIRM_LEAD, LEAD = 35, 65, 75
MOST_UNLIKE = 225
LEAST_WINDOWS = 3


def find_misregistered(block: Block, signs: Signs) -> Iterator[Suspect]:
    for band in (*block.bands[:1], *block.bands[2:]) if len(block.bands) > 1 else ():
        leads, shifts = _best_fits(sign_bits(band, unmoved=True), signs)
        for _dx, _dy, area in shift_areas(shifts, leads >= LEAD):
            firm = np.count_nonzero(area.of(leads) >= FIRM_LEAD)
            strength = area.of(leads).max() / LEAD if firm >= LEAST_WINDOWS else 0
            yield piece(block, "misregistered", area.box(WORD_PX, WORD_PX // 2), strength)


def _best_fits(own: Bits, signs: Signs) -> tuple[Counts, Shifts]:
    """For the window around each square."""
    found = np.zeros((3, *signs.live.shape), np.int16)
    room = signs.live.ravel() * np.int16(REACH_PX + 1)
    counts, sums, unmoved, least, best = np.full((5, len(room)), MOST_UNLIKE + 1, np.int16)
    _compare(own, signs.bits, signs.live, room, counts, sums, unmoved, least, best, found.reshape(3, -1))
    found *= signs.centres
    return found[0], found[1:]


@njit(cache=True, nogil=True, error_model="numpy")
def _compare(
    own: Bits,
    green: Bits,
    live: Mask,
    room: Counts,
    counts: Counts,
    sums: Counts,
    unmoved: Counts,
    least: Counts,
    best: Counts,
    found: Counts,
) -> None:
    """The lead is over no shift, and over the opposite one, which any pattern on the ground fits as well."""
    side, columns = 2 * REACH_PX + 1, live.shape[1]
    windows = len(counts) - 2 * columns - 2
    for shift in range(side * side):
        line = unmoved if shift == side * side // 2 else sums
        count_unlike(own, green, shift % side - REACH_PX, shift // side - REACH_PX, room, counts)
        window_sums(counts, columns, line)
        for at in range(windows):
            here, before, chosen = line[at], least[at], best[at]
            least[at], best[at] = min(here, before), np.int16(shift) if here < before else chosen
    for at in range(windows):
        if least[at] <= min(MOST_UNLIKE, unmoved[at] - WEAK_LEAD):
            dx, dy = best[at] % side - REACH_PX, best[at] // side - REACH_PX
            lead = min(unmoved[at], window_unlike(own, green, live, at, -dx, -dy)) - least[at]
            if lead >= WEAK_LEAD:
                centre = at + columns + 1
                found[0, centre], found[1, centre], found[2, centre] = lead, dx, dy
