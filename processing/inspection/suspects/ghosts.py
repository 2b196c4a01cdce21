"""Two copies of the ground blended: the detail is like itself at one shift, and at no other."""

from collections.abc import Iterator

import cv2
import numpy as np
from numba import njit
from scipy import fft

from processing.inspection.suspects.blocks import Block, Values
from processing.inspection.suspects.patterns import recurs
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.signs import (
    PAD_PX,
    WINDOW_PX,
    WORD_PX,
    Counts,
    Shifts,
    Signs,
    Words,
    evened,
    shift_areas,
    unlike,
    unlike_nearby,
    window_sums,
)

REACH_PX = 24
RING_PX = 2
# Of a window's 576 signs, chance makes 288 unlike, give or take 12, and an even blend 192.
MOST_UNLIKE = 250
# Then all 2304 pixels count. The lead is over the shifts around, which a straight line fits as well.
MOST_UNLIKE_OF_ALL = 1020
WEAK_LEAD, LEAD = 80, 130
CEPSTRUM_PX = 64
LEAST_ECHO = 0.15
# The pixels of a coarser source, and the rings of sharpening, echo within this distance.
NEAR_PX, LEAST_NEAR_ECHO = 4, 0.27
TRIED_WINDOWS = 3
LEAST_WINDOWS, LONE = 3, 1.3  # fewer windows need that many times the echo
_SIDE = np.minimum(1, np.hanning(CEPSTRUM_PX) * 3).astype(np.float32)
_TAPER = np.outer(_SIDE, _SIDE)


def find_ghosts(block: Block, signs: Signs) -> Iterator[Suspect]:
    if min(block.valid.shape) < CEPSTRUM_PX:
        return
    counts = unlike_nearby(signs.grid, signs.words, signs.live, RING_PX, REACH_PX)
    leads, shifts = _lone_peaks(counts.reshape(*signs.live.shape, -1), signs.words)
    for dx, dy, area in shift_areas(shifts, leads >= LEAD):
        rows, columns = np.nonzero(area.inside)
        best = np.argsort(-area.of(leads), kind="stable")[: min(TRIED_WINDOWS, (len(rows) + 2) // 3)]
        places = np.column_stack([columns + area.columns.start, rows + area.rows.start])
        centres = (places + 0.5) * WORD_PX + (dx / 2, dy / 2)
        echo = max(_echo(block.grey, x, y, dx, dy) for x, y in centres[best])
        needed = LEAST_NEAR_ECHO if max(abs(dx), abs(dy)) <= NEAR_PX else LEAST_ECHO
        needed *= LONE if len(rows) < LEAST_WINDOWS else 1
        left, top = ((places[best[0]] - 1) * WORD_PX).tolist()
        if echo >= needed and not recurs(block.grey, (left, top, left + WINDOW_PX, top + WINDOW_PX), dx, dy):
            firm = centres[area.of(leads) >= 0.55 * area.of(leads).max()]
            reach = WORD_PX + np.abs((dx, dy)) / 4
            yield piece(
                block, "doubled", (*(firm.min(axis=0) - reach), *(firm.max(axis=0) + reach)), echo / needed
            )


def _echo(grey: Values, x: float, y: float, dx: int, dy: int) -> float:
    """The cepstrum's peak, less what a line adds beside it and a row of like things at twice the shift."""
    top, left = (
        int(np.clip(at - CEPSTRUM_PX / 2, 0, size - CEPSTRUM_PX))
        for at, size in zip((y, x), grey.shape, strict=True)
    )
    window = grey[top : top + CEPSTRUM_PX, left : left + CEPSTRUM_PX]
    power = np.abs(fft.rfft2(evened(window - cv2.blur(window, (5, 5))) * _TAPER)) ** 2
    cepstrum = fft.irfft2(np.log(power + 0.02 * power.mean() + 1e-9))
    steps = np.arange(-RING_PX, RING_PX + 1)
    around = cepstrum[np.ix_(dy + steps, dx + steps)]
    peak = cepstrum[dy, dx]
    around[1:-1, 1:-1] = 0
    ridge = (around + around[::-1, ::-1]).max() / 2 if max(abs(dx), abs(dy)) > NEAR_PX else 0
    return float(peak - max(0, ridge, cepstrum[2 * dy, 2 * dx]))


@njit(cache=True, nogil=True)
def _lone_peaks(counts: Counts, words: Words) -> tuple[Shifts, Shifts]:
    """For each window, the shift that leads those around it by most, and that lead."""
    rows, columns, count = counts.shape
    side = 2 * REACH_PX + 1
    leads, shifts = np.zeros((rows, columns), np.int16), np.zeros((2, rows, columns), np.int16)
    sums = np.empty(count, np.int16)
    for row in range(1, rows - 1):
        for column in range(1, columns - 1):
            window_sums(counts, row, column, sums)
            best = WEAK_LEAD - 1
            for dy in range(REACH_PX - RING_PX + 1):
                middle = (dy + RING_PX) * side + REACH_PX
                line, least = sums[middle - REACH_PX : middle + REACH_PX], np.int16(MOST_UNLIKE + 1)
                for x in range(2 * REACH_PX):
                    least = min(least, line[x])
                if least > MOST_UNLIKE:
                    continue
                for dx in range(RING_PX - REACH_PX if dy else 0, REACH_PX - RING_PX + 1):
                    if sums[middle + dx] > MOST_UNLIKE or max(abs(dx), dy) <= RING_PX:
                        continue
                    lead = _lead(words, row, column, dx, dy, best)
                    if lead > best:
                        best = leads[row, column] = lead
                        shifts[0, row, column], shifts[1, row, column] = dx, dy
    return leads, shifts


@njit(cache=True, nogil=True)
def _lead(words: Words, row: int, column: int, dx: int, dy: int, to_beat: int) -> int:
    own = _unlike_of_all(words, row, column, dx, dy)
    lead = MOST_UNLIKE_OF_ALL if own <= MOST_UNLIKE_OF_ALL else 0
    for step in range(-RING_PX, RING_PX):
        for x, y in ((step, RING_PX), (RING_PX, -step)):
            if lead <= to_beat:
                return 0
            ahead = _unlike_of_all(words, row, column, dx + x, dy + y)
            lead = min(lead, (ahead + _unlike_of_all(words, row, column, dx - x, dy - y)) // 2 - own)
    return lead


@njit(cache=True, nogil=True)
def _unlike_of_all(words: Words, row: int, column: int, dx: int, dy: int) -> int:
    count = np.int64(0)
    for square in range(9):
        top, left = PAD_PX + (row - 1 + square // 3) * WORD_PX, PAD_PX + (column - 1 + square % 3) * WORD_PX
        for pixel in range(4):
            y, x = top + pixel // 2, left + pixel % 2
            count += np.int64(unlike(words[y, x], words[y + dy, x + dx]))
    return int(count)
