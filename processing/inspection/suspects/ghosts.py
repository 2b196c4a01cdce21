"""Two copies of the ground blended: the detail is like itself at one shift, and at no other."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from numba import njit

from processing.inspection.suspects.areas import Area
from processing.inspection.suspects.blocks import Block
from processing.inspection.suspects.echoes import CEPSTRUM_PX, NEAR_PX, RING_PX, echoes
from processing.inspection.suspects.patterns import recurs
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.signs import (
    WINDOW_PX,
    WORD_PX,
    Bits,
    Counts,
    Shifts,
    Signs,
    place,
    shift_areas,
    window_sums,
    window_unlike,
)
from processing.inspection.suspects.words import ones, word_at
from processing.rasters.reader import Mask

REACH_PX = 24
# Of a window's 576 signs, chance makes 288 unlike, give or take 12, and an even blend 192.
MOST_UNLIKE = 250
# Then all 2304 pixels count. The lead is over the shifts around, which a straight line fits as well.
MOST_UNLIKE_OF_ALL = 1020
WEAK_LEAD, LEAD = 80, 130
LEAST_ECHO, LEAST_NEAR_ECHO = 0.15, 0.27
TRIED_WINDOWS = 3
LEAST_WINDOWS, LONE = 3, 1.3  # fewer windows need that many times the echo
BATCH = 1792  # windows, whose sums then stay in the processor's cache
_ROWS, _SIDE_PX = 2 * RING_PX + 1, 2 * REACH_PX + 2  # shifts come in pairs


def find_ghosts(block: Block, signs: Signs) -> Iterator[Suspect]:
    if min(block.valid.shape) < CEPSTRUM_PX:
        return
    leads, shifts = _lone_peaks(signs)
    found = [(dx, dy, area, _tried(area, leads)) for dx, dy, area in shift_areas(shifts, leads >= LEAD)]
    windows = [
        block.window((column + 0.5) * WORD_PX + dx / 2, (row + 0.5) * WORD_PX + dy / 2, CEPSTRUM_PX)
        for dx, dy, _area, tried in found
        for column, row in tried
    ]
    heard = iter(echoes(windows, [(dx, dy) for dx, dy, _area, tried in found for _place in tried]))
    for dx, dy, area, tried in found:
        echo = max(islice(heard, len(tried)))
        needed = LEAST_NEAR_ECHO if max(abs(dx), abs(dy)) <= NEAR_PX else LEAST_ECHO
        needed *= LONE if area.size < LEAST_WINDOWS else 1
        left, top = ((each - 1) * WORD_PX for each in tried[0])
        if echo >= needed and not recurs(block.grey, (left, top, left + WINDOW_PX, top + WINDOW_PX), dx, dy):
            centres = (area.places() + 0.5) * WORD_PX + (dx / 2, dy / 2)
            firm = centres[area.of(leads) >= 0.55 * area.of(leads).max()]
            reach = WORD_PX + np.abs((dx, dy)) / 4
            yield piece(
                block, "doubled", (*(firm.min(axis=0) - reach), *(firm.max(axis=0) + reach)), echo / needed
            )


def _tried(area: Area, leads: Counts) -> list[list[int]]:
    """The columns and rows of its best windows."""
    best = (-area.of(leads)).argsort(kind="stable")[: min(TRIED_WINDOWS, (area.size + 2) // 3)]
    places: list[list[int]] = area.places()[best].tolist()
    return places


def _lone_peaks(signs: Signs) -> tuple[Counts, Shifts]:
    """For the window around each square, the shift that leads those around it by most, and that lead."""
    shape, centres = signs.live.shape, signs.centres
    leads = np.where(centres, np.int16(WEAK_LEAD - 1), np.int16(np.iinfo(np.int16).max))
    shifts = np.zeros((2, *shape), np.int16)
    counts, beaten = np.empty((2, BATCH + 2 * shape[1] + 2), np.int16), np.zeros(BATCH, np.int16)
    sums = np.empty((_ROWS, _SIDE_PX, BATCH), np.int16)
    for first in range(0, leads.size - 2 * shape[1] - 2, BATCH):
        own, others = counts[:, : leads.size - first]
        _search(
            signs.bits, signs.live, first, own, others, sums, beaten, leads.ravel(), shifts.reshape(2, -1)
        )
    return leads * shifts.any(axis=0), shifts


@njit(cache=True, nogil=True)
def _search(
    bits: Bits,
    live: Mask,
    first: int,
    counts: Counts,
    others: Counts,
    sums: Counts,
    beaten: Counts,
    leads: Counts,
    shifts: Shifts,
) -> None:
    """One batch, from the window `first`. `sums` keeps the last rows of shifts, as far as a ring reaches."""
    columns = live.shape[1]
    centre, windows = first + columns + 1, len(counts) - 2 * columns - 2
    best = leads[centre : centre + windows]
    for dy in range(-2 * RING_PX, REACH_PX - RING_PX + 1):
        line = sums[(dy + RING_PX) % _ROWS]
        for dx in range(-REACH_PX, REACH_PX + 1, 2):
            _count_all(bits, first, dx, dy + RING_PX, counts, others)
            window_sums(counts, columns, line[dx + REACH_PX])
            window_sums(others, columns, line[dx + REACH_PX + 1])
        for dx in range(RING_PX - REACH_PX if dy else 0, REACH_PX - RING_PX + 1):
            if dy < 0 or max(abs(dx), dy) <= RING_PX or not _beat(sums, dx, dy, best, beaten):
                continue
            for four in range(0, windows, 4):
                if word_at(beaten, 2 * four):
                    for at in range(four, min(four + 4, windows)):
                        if beaten[at] and window_unlike(bits, bits, live, first + at, dx, dy) <= MOST_UNLIKE:
                            best[at], shifts[0, centre + at], shifts[1, centre + at] = beaten[at], dx, dy


@njit(cache=True, nogil=True)
def _count_all(bits: Bits, first: int, dx: int, dy: int, counts: Counts, others: Counts) -> None:
    """Unlike signs of all pixels, by square. `others` are for the next `dx`, which shares most words."""
    for at in range(len(counts)):
        count = other = 0
        for pixel in range(4):
            x, y = pixel & 1, pixel >> 1
            own = word_at(bits, place(bits, first, x, y) + 8 * at)
            count += ones(own ^ word_at(bits, place(bits, first, dx + x, dy + y) + 8 * at))
            other += ones(own ^ word_at(bits, place(bits, first, dx + (x + 1), dy + y) + 8 * at))
        counts[at], others[at] = count, other


@njit(cache=True, nogil=True)
def _beat(sums: Counts, dx: int, dy: int, best: Counts, beaten: Counts) -> bool:
    """`beaten` gets each window's lead at that shift, or 0 unless it is the best yet. Whether any is."""
    column, some = dx + REACH_PX, np.int16(0)
    for at in range(len(best)):
        pair = np.int16(np.iinfo(np.int16).max)
        for side in range(4 * RING_PX):
            step = (side >> 1) - RING_PX
            x, y = (step, RING_PX) if side & 1 else (RING_PX, -step)
            ahead = sums[np.uint64((dy + y) % _ROWS), np.uint64(column + x), at]
            behind = sums[np.uint64((dy - y) % _ROWS), np.uint64(column - x), at]
            pair = min(pair, np.int16(ahead + behind))
        own = sums[np.uint64(dy % _ROWS), np.uint64(column), at]
        lead = min(np.int16((pair >> 1) - own), np.int16(MOST_UNLIKE_OF_ALL))
        lead = lead if (lead > best[at]) & (own <= np.int16(MOST_UNLIKE_OF_ALL)) else np.int16(0)
        beaten[at] = lead
        some = max(some, lead)
    return bool(some > 0)
