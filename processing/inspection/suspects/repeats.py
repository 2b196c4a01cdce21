"""Ground shown twice side by side: the same pixels, noise and all, which no two like houses are."""

from collections.abc import Iterator

import cv2
import numpy as np
from numba import njit

from processing.inspection.suspects.blocks import Block, Values
from processing.inspection.suspects.patterns import recurs
from processing.inspection.suspects.pieces import Box, piece
from processing.inspection.suspects.records import Suspect
from processing.inspection.suspects.signs import (
    PAD_PX,
    WORD_PX,
    Shifts,
    Signs,
    Words,
    evened,
    shift_areas,
    unlike,
)
from processing.rasters.reader import Mask

NEAREST_PX, FARTHEST_PX = 5, 208
# Of the 192 signs in three squares, chance makes 96 unlike, give or take 7.
MOST_UNLIKE, LEAD = 62, 14
STRIP_PX = 8, 48
LEAST_LIKENESS = 0.6
HASH_BITS = 16


def find_repeats(block: Block, signs: Signs) -> Iterator[Suspect]:
    """Along a row or column the copy may have been compressed since. At other shifts it must be exact."""
    words = signs.words[PAD_PX:-PAD_PX, PAD_PX:-PAD_PX]
    east = _along(np.ascontiguousarray(words[::WORD_PX]), signs.live)
    south = _along(np.ascontiguousarray(words[:, ::WORD_PX].T), signs.live.T.copy()).T
    none = np.zeros_like(east)
    exact = _exact(signs.grid, signs.words, signs.live)
    for shifts, least in ((np.stack([east, none]), 1), (np.stack([none, south]), 1), (exact, 3)):
        for dx, dy, area in shift_areas(shifts, signs.live):
            if area.inside.sum() >= least:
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


@njit(cache=True, nogil=True)
def _along(lines: Words, live: Mask) -> Shifts:
    """`lines` holds the words at each pixel of each row of squares. Gives the one shift that fits, or 0."""
    rows, columns = live.shape
    count = FARTHEST_PX - NEAREST_PX
    counts = np.full((rows, columns, count), 32, np.uint8)
    for row in range(rows):
        for column in range(columns):
            if live[row, column]:
                word, into = lines[row, column * WORD_PX], counts[row, column]
                ahead = lines[row, column * WORD_PX + NEAREST_PX :]
                for at in range(min(count, len(ahead) - WORD_PX // 2)):
                    into[at] = unlike(word, ahead[at])
    shifts, sums = np.zeros((rows, columns), np.int16), np.empty(count, np.uint8)
    for row in range(1, rows - 1):
        for column in range(columns):
            north, middle, south = counts[row - 1, column], counts[row, column], counts[row + 1, column]
            least = np.uint8(255)
            for at in range(count):
                sums[at] = north[at] + middle[at] + south[at]
                least = min(least, sums[at])
            if least <= MOST_UNLIKE:
                best, rivals = 0, 0
                for at in range(count):
                    best = at if sums[at] == least else best
                    rivals += sums[at] < least + LEAD
                if rivals <= 2:
                    shifts[row, column] = NEAREST_PX + best
    return shifts


@njit(cache=True, nogil=True)
def _exact(grid: Words, words: Words, live: Mask) -> Shifts:
    """Looks up the word at each pixel among those of the grid, as rsync finds a moved block."""
    rows, columns = live.shape
    mixer, drop = np.uint64(0x9E3779B97F4A7C15), np.uint64(64 - HASH_BITS)
    known, squares = np.zeros(1 << HASH_BITS, np.uint64), np.zeros(1 << HASH_BITS, np.int32)
    known[0] = 1
    for row in range(rows):
        for column in range(columns):
            if live[row, column]:
                slot = (grid[row, column] * mixer) >> drop
                known[slot], squares[slot] = grid[row, column], row * columns + column
    shifts = np.zeros((2, rows, columns), np.int16)
    for y in range(PAD_PX, len(words) - PAD_PX):
        line = words[y, PAD_PX:-PAD_PX]
        for x in range(len(line)):
            slot = (line[x] * mixer) >> drop
            if known[slot] == line[x]:
                row, column = divmod(squares[slot], columns)
                dx, dy = x - column * WORD_PX, y - PAD_PX - row * WORD_PX
                if NEAREST_PX <= max(abs(dx), abs(dy)) <= FARTHEST_PX:
                    shifts[0, row, column], shifts[1, row, column] = dx, dy
    return shifts
