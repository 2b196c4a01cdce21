"""The signs of the finest detail, 64 to a word, so that a square is compared at a thousand shifts cheaply.

A sign does not know contrast: two like cars weigh no more than the asphalt around them.

A word holds every second pixel of a square, a column to a byte. The words of all squares at one shift follow
each other in memory, row after row, so a whole block is compared in one long loop. Squares are numbered in
that order, and a window of 3 x 3 squares has the number of its first.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

import cv2
import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.inspection.suspects.areas import Area, areas
from processing.inspection.suspects.blocks import CELL_PX, Block, Levels, Values, cell_least
from processing.inspection.suspects.words import ones, word_at
from processing.rasters.reader import Mask

WORD_PX = 16  # the side of a square
WINDOW_PX = 3 * WORD_PX
LEAST_ONES = 10
BY_CHANCE = 32  # unlike signs of a square
# Squares around the grid, for shifts of up to 32 px either way, and 208 px south or east.
ABOVE, BELOW, BESIDE = 3, 18, 3
ZERO = cast(int, np.int64(0))  # for a plain 0, Numba would compile the kernel that it is passed to again

Bits = NDArray[np.uint8]  # by row within a square, odd column, row of squares, and pair of columns
Shifts = NDArray[np.int16]  # columns and rows, by square
Counts = NDArray[np.int16]


@dataclass(frozen=True)
class Signs:
    bits: Bits  # of the green band
    live: Mask  # by square, with those `BESIDE`: it is picture, and has detail of both signs

    @property
    def centres(self) -> Mask:
        """The squares that have a whole window around them."""
        centres = np.zeros_like(self.live)
        centres[1:-1, 1 : -1 - BESIDE] = True
        return centres


def read_signs(block: Block) -> Signs:
    bits, whole = sign_bits(block.green), cell_least(block.whole_cells, WORD_PX // CELL_PX)
    live = np.bitwise_count(bits[0, 0, ABOVE:-BELOW].view(np.uint64)) >= LEAST_ONES
    live[:, :-BESIDE] &= whole
    live[:, -BESIDE:] = False
    return Signs(bits, live)


def sign_bits(band: Levels, unmoved: bool = False) -> Bits:
    """Of the mixed derivative. It is blind to lines along the rows and columns, such as JPEG leaves.

    `unmoved` gives only the words of the grid's own squares.
    """
    rows, columns = (each // WORD_PX for each in band.shape)
    phases = (1, 1) if unmoved else (WORD_PX, 2)
    bits = np.zeros((*phases, ABOVE + rows + BELOW, (columns + BESIDE) * 8), np.uint8)
    pairs = np.zeros((2, bits.shape[3]), np.uint16)
    _fill_bits(band, pairs.view(np.uint8), pairs, bits)
    return bits


def evened(detail: Values) -> Values:
    """Divided by its own local strength, which is a gentler form of taking its sign."""
    return np.asarray(detail / (cv2.blur(np.abs(detail), (5, 5)) + 0.5), np.float32)


def shift_areas(shifts: Shifts, seeds: Mask) -> Iterator[tuple[int, int, Area]]:
    """Neighbouring squares that agree on a shift to a pixel. (0, 0) stands for none."""
    east, south = shifts
    left = (east | south) != 0
    seeds = seeds & left
    for dx, dy in sorted(set(zip(east[seeds].tolist(), south[seeds].tolist(), strict=True))):
        apart = np.maximum(np.abs(east - dx), np.abs(south - dy))
        for area in areas(left & (apart <= 1), seeds & (apart == 0)):
            yield dx, dy, area


@njit(cache=True, nogil=True)
def _fill_bits(band: Levels, lines: Levels, pairs: NDArray[np.uint16], bits: Bits) -> None:
    """From the bottom up. `lines` gather the bytes of even rows and of odd; `pairs` is a view of them."""
    height, width = band.shape
    step = 3 - bits.shape[1]
    for y in range((height - 2) // step * step, -WORD_PX, -step):
        line = lines[y & 1, 1 : width - 1]
        # The first row has no row above it. Taken twice, a row gives no sign.
        north, south = band[max(0, y - 1)], band[y + 1 if y > 0 else 0]
        for x in range(len(line)):
            twisted = np.int16(north[x] - north[x + 2]) > np.int16(south[x] - south[x + 2])
            line[x] = line[x] + line[x] + twisted
        for odd in range(bits.shape[1] if y & 15 < len(bits) else 0):
            into = bits[y & 15, odd, ABOVE + (y >> 4)]
            for x in range(len(into)):
                into[x] = pairs[y & 1, x] >> (8 * odd)


@njit(cache=True, nogil=True)
def place(bits: Bits, square: int, dx: int, dy: int) -> int:
    """The offset of the word of that square, moved. The next square's is 8 more."""
    _phases, _odd, rows, row_bytes = bits.shape
    return int((((dy & 15) * 2 + (dx & 1)) * rows + ABOVE + (dy >> 4)) * row_bytes + (dx >> 1) + 8 * square)


@njit(cache=True, nogil=True)
def count_unlike(own: Bits, other: Bits, dx: int, dy: int, room: Counts, counts: Counts) -> None:
    """For each square. One whose `room` does not exceed the shift gets `BY_CHANCE`."""
    here, there, far = place(own, ZERO, ZERO, ZERO), place(other, ZERO, dx, dy), np.int16(max(dx, dy, 0))
    for at in range(len(counts)):
        unlike = np.int16(ones(word_at(own, here + 8 * at) ^ word_at(other, there + 8 * at)))
        counts[at] = unlike if room[at] > far else np.int16(BY_CHANCE)


@njit(cache=True, nogil=True)
def window_sums(counts: Counts, columns: int, sums: Counts) -> None:
    middle, south = counts[columns:], counts[2 * columns :]
    for at in range(len(counts) - 2 * columns - 2):
        total = 0
        for x in range(3):
            total += counts[at + x] + middle[at + x] + south[at + x]
        sums[at] = total


@njit(cache=True, nogil=True, error_model="numpy")
def window_unlike(own: Bits, other: Bits, live: Mask, window: int, dx: int, dy: int) -> int:
    """The same sum, for one window."""
    columns, count = live.shape[1], 0
    for each in range(9):
        square = window + each // 3 * columns + each % 3
        here, there = place(own, square, ZERO, ZERO), place(other, square, dx, dy)
        count += ones(word_at(own, here) ^ word_at(other, there)) if live.flat[square] else BY_CHANCE
    return count
