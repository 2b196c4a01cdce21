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
)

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
    """The lead is over no shift, and over the opposite one, which any pattern on the ground fits as well."""
    room = signs.live * np.int16(REACH_PX + 1)
    columns, side = room.shape[1], 2 * REACH_PX + 1
    sums = np.empty((side**2, room.size - 2 * columns - 2), np.int16)
    least = np.full(sums.shape[1], MOST_UNLIKE + 1, np.int16)
    _compare(own, signs.bits, room.ravel(), np.empty(room.size, np.int16), sums, least)
    unmoved = sums[side**2 // 2]
    windows = np.flatnonzero((least <= MOST_UNLIKE) & (least <= unmoved - WEAK_LEAD))
    best = sums[:, windows].argmin(axis=0)
    lead = np.minimum(unmoved[windows], sums[-1 - best, windows]) - least[windows]
    squares = windows + columns + 1
    kept = (lead >= WEAK_LEAD) & signs.centres.flat[squares]
    found = np.zeros((3, room.size), np.int16)
    found[:, squares[kept]] = lead[kept], best[kept] % side - REACH_PX, best[kept] // side - REACH_PX
    return found[0].reshape(room.shape), found[1:].reshape(2, *room.shape)


@njit(cache=True, nogil=True)
def _compare(own: Bits, green: Bits, room: Counts, counts: Counts, sums: Counts, least: Counts) -> None:
    """`sums` gets the unlike signs by shift and window, and `least` the fewest of each window."""
    side = 2 * REACH_PX + 1
    for shift in range(len(sums)):
        line = sums[shift]
        count_unlike(own, green, shift % side - REACH_PX, shift // side - REACH_PX, room, counts)
        window_sums(counts, own.shape[3] // 8, line)
        for at in range(len(least)):
            least[at] = min(least[at], line[at])
