"""Ground shown twice side by side: the same pixels, noise and all, which no two like houses are."""

from collections.abc import Iterator

import cv2
import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.inspection.suspects.areas import Box
from processing.inspection.suspects.blocks import Block, Levels, Values
from processing.inspection.suspects.patterns import recurs
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.signs import (
    BESIDE,
    WORD_PX,
    ZERO,
    Bits,
    Counts,
    Shifts,
    Signs,
    count_unlike,
    evened,
    place,
    shift_areas,
)
from processing.inspection.suspects.words import word_at
from processing.rasters.reader import Mask

NEAREST_PX, FARTHEST_PX = 5, 208
# Of the 192 signs in three squares, chance makes 96 unlike, give or take 7.
MOST_UNLIKE, LEAD = 62, 14
STRIP_PX = 8, 48
LEAST_LIKENESS = 0.6
HASH_BITS = 16


def find_repeats(block: Block, signs: Signs) -> Iterator[Suspect]:
    """Along a row or column the copy may have been compressed since. At other shifts it must be exact."""
    for shifts, least in ((_along(block, signs, 0), 1), (_along(block, signs, 1), 1), (_exact(signs), 3)):
        for dx, dy, area in shift_areas(shifts, signs.live):
            if area.size >= least:
                yield from _judge(block, area.box(WORD_PX, WORD_PX), dx, dy)


def _judge(block: Block, box: Box, dx: int, dy: int) -> Iterator[Suspect]:
    height, width = block.valid.shape
    left, top = max(box[0], 0, -dx), max(box[1], 0, -dy)
    right, bottom = min(box[2], width, width - dx), min(box[3], height, height - dy)
    first, second = (
        _detail(block.grey[top + y : bottom + y, left + x : right + x]) for x, y in ((0, 0), (dx, dy))
    )
    strip = STRIP_PX if abs(dx) > abs(dy) else STRIP_PX[::-1]
    if first.shape[1] < strip[0] or first.shape[0] < strip[1]:
        return

    def likeness(other: Values, size: tuple[int, int]) -> Values:
        both, power = (
            cv2.blur(each, size, borderType=cv2.BORDER_CONSTANT)
            for each in (2 * first * other, first**2 + other**2)
        )
        return np.asarray(both / np.maximum(power, 1))

    alike = likeness(second, strip)
    if alike.max() < LEAST_LIKENESS:
        return
    # Lines are as like each other when slid along themselves.
    lead = alike.copy()
    for step in _SLIDES:
        np.minimum(lead, alike - likeness(np.roll(second, step, (0, 1)), strip), out=lead)
    best = np.unravel_index(lead.argmax(), lead.shape)
    strength = lead[best] / LEAST_LIKENESS
    west = left + int(np.clip(best[1] - strip[0] // 2, 0, right - left - strip[0]))
    north = top + int(np.clip(best[0] - strip[1] // 2, 0, bottom - top - strip[1]))
    if strength >= 1 and not recurs(block.grey, (west, north, west + strip[0], north + strip[1]), dx, dy):
        x, y, wide, high = cv2.boundingRect((alike >= 0.6 * alike[best]).view(np.uint8))
        left, top = left + x + min(0, dx), top + y + min(0, dy)
        yield piece(block, "doubled", (left, top, left + wide + abs(dx), top + high + abs(dy)), strength**3)


_SLIDES = ((0, 3), (1, 3), (2, 2), (3, 1), (3, 0), (3, -1), (2, -2), (1, -3))


def _detail(grey: Values) -> Values:
    return evened(np.asarray(cv2.Sobel(grey, -1, 1, 1), np.float32))


def _along(block: Block, signs: Signs, south: int) -> Shifts:
    """The one shift east, or south, that fits three squares which lie across that way."""
    shape = signs.live.shape
    starts = np.indices(shape, np.int16, sparse=True)[1 - south] * WORD_PX
    room = signs.live * (block.valid.shape[1 - south] - WORD_PX // 2 - starts)
    across = 1 if south else shape[1]
    sums = np.empty((FARTHEST_PX - NEAREST_PX, room.size - 2 * across), np.uint8)
    least, rivals = np.full(sums.shape[1], 255, np.uint8), np.zeros(sums.shape[1], np.uint8)
    _compare(signs.bits, south, room.ravel(), np.empty(room.size, np.int16), sums, least, rivals)
    found = np.flatnonzero((least <= MOST_UNLIKE) & (rivals <= 2))
    shifts = np.zeros((2, *shape), np.int16)
    shifts[south].flat[found + across] = FARTHEST_PX - 1 - sums[::-1, found].argmin(axis=0)
    if south:
        shifts[..., 0] = shifts[..., -1 - BESIDE :] = 0
    return shifts


@njit(cache=True, nogil=True)
def _compare(
    bits: Bits, south: int, room: Counts, counts: Counts, sums: Levels, least: Levels, rivals: Levels
) -> None:
    """`sums` gets the unlike signs by shift and place, `least` the fewest, `rivals` how many come near."""
    across = (len(counts) - len(least)) // 2
    middle, last = counts[across:], counts[2 * across :]
    for shift in range(len(sums)):
        line, far = sums[shift], NEAREST_PX + shift
        count_unlike(bits, bits, far * (1 - south), far * south, room, counts)
        for at in range(len(least)):
            total = np.uint8(counts[at] + middle[at] + last[at])
            line[at], least[at] = total, min(least[at], total)
    for shift in range(len(sums)):
        line = sums[shift]
        for at in range(len(least)):
            rivals[at] += np.uint8(line[at] - least[at]) < np.uint8(LEAD)


def _exact(signs: Signs) -> Shifts:
    """Looks up the word at each pixel among those of the grid, as rsync finds a moved block."""
    shifts = np.zeros((2, *signs.live.shape), np.int16)
    known, squares = np.zeros(1 << HASH_BITS, np.uint64), np.empty(1 << HASH_BITS, np.int32)
    known[0] = 1
    _look_up(signs.bits, signs.live, known, squares, shifts)
    return shifts


@njit(cache=True, nogil=True, error_model="numpy")
def _look_up(
    bits: Bits, live: Mask, known: NDArray[np.uint64], squares: NDArray[np.int32], shifts: Shifts
) -> None:
    """Of several copies, one in the lowest row is kept."""
    columns = live.shape[1]
    mixer, drop = np.uint64(0x9E3779B97F4A7C15), np.uint64(64 - HASH_BITS)
    for square in range(live.size):
        if live.flat[square]:
            word = word_at(bits, place(bits, square, ZERO, ZERO))
            known[(word * mixer) >> drop], squares[(word * mixer) >> drop] = word, square
    for y in range((len(live) + 1) * WORD_PX):
        for odd in range(2):
            start = place(bits, ZERO, odd, y)
            for pair in range((columns - BESIDE + 1) * 8):
                word = word_at(bits, start + pair)
                slot = (word * mixer) >> drop
                if known[slot] == word:
                    row, column = squares[slot] // columns, squares[slot] % columns
                    dx, dy = 2 * pair + odd - column * WORD_PX, y - row * WORD_PX
                    if NEAREST_PX <= max(abs(dx), abs(dy)) <= FARTHEST_PX:
                        shifts[0, row, column], shifts[1, row, column] = dx, dy
