"""The signs of the finest detail, 64 to a word, so that a cell is compared at a thousand shifts cheaply.

A sign does not know contrast: two like cars weigh no more than the asphalt around them.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import cv2
import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.inspection.suspects.blocks import CELL_PX, Block, Levels, Values, cell_least
from processing.inspection.suspects.pieces import Area, areas
from processing.rasters.reader import Mask

WORD_PX = 16  # a word holds every second pixel of a square of this side
WINDOW_WORDS = 3
WINDOW_PX = WORD_PX * WINDOW_WORDS
PAD_PX = 26
LEAST_ONES = 10

Words = NDArray[np.uint64]
Shifts = NDArray[np.int16]  # columns and rows, by square
Counts = NDArray[np.uint8]


@dataclass(frozen=True)
class Signs:
    words: Words  # of the green band, for the square that starts at each pixel, with `PAD_PX` around
    grid: Words  # those of squares that abut
    live: Mask  # by square of the grid: it is picture, and has detail of both signs


def read_signs(block: Block) -> Signs:
    words = _all_words(np.pad(twists(block.green) > 0, PAD_PX).view(np.uint8))
    whole = cell_least(block.whole_cells, WORD_PX // CELL_PX)
    rows, columns = whole.shape
    grid = words[PAD_PX::WORD_PX, PAD_PX::WORD_PX][:rows, :columns].copy()
    return Signs(words, grid, whole & (np.bitwise_count(grid) >= LEAST_ONES))


def twists(band: Levels) -> NDArray[np.int16]:
    """The mixed derivative. It is blind to lines along the rows and columns, such as JPEG leaves."""
    return np.asarray(cv2.Sobel(band, cv2.CV_16S, 1, 1), np.int16)


def evened(detail: Values) -> Values:
    """Divided by its own local strength, which is a gentler form of taking its sign."""
    return np.asarray(detail / (cv2.blur(np.abs(detail), (5, 5)) + 0.5), np.float32)


def shift_areas(shifts: Shifts, seeds: Mask) -> Iterator[tuple[int, int, Area]]:
    """Neighbouring squares that agree on a shift to a pixel. (0, 0) stands for none."""
    left = shifts.any(axis=0)
    for dx, dy in np.unique(shifts[:, seeds & left], axis=1).T.tolist():
        apart = np.maximum(np.abs(shifts[0] - dx), np.abs(shifts[1] - dy))
        for area in areas(left & (apart <= 1), seeds & (apart == 0)):
            yield dx, dy, area


@njit(cache=True, nogil=True)
def _all_words(bits: Levels) -> Words:
    height, width = bits.shape
    words = np.zeros((height, width), np.uint64)
    line = np.zeros(width - WORD_PX, np.uint8)
    for y in range(height - 3, -1, -1):
        line[:] = 0
        for bit in range(8):
            moved = bits[y, 2 * bit :]
            for x in range(len(line)):
                line[x] = line[x] + line[x] + moved[x]
        here, below = words[y], words[y + 2]
        for x in range(len(line)):
            here[x] = (below[x] >> np.uint64(8)) | (np.uint64(line[x]) << np.uint64(56))
    return words


@njit(cache=True, nogil=True)
def grid_words(detail: NDArray[np.int16]) -> Words:
    """Only of the squares of the grid."""
    words = np.zeros((detail.shape[0] // WORD_PX, detail.shape[1] // WORD_PX), np.uint64)
    for y in range(0, len(words) * WORD_PX, 2):
        line, row = detail[y], words[y // WORD_PX]
        for column in range(len(row)):
            word = row[column]
            for bit in range(8):
                word = (word << np.uint64(1)) | np.uint64(line[column * WORD_PX + 2 * bit] > 0)
            row[column] = word
    return words


@njit(cache=True, nogil=True, inline="always")
def unlike(first: np.uint64, second: np.uint64) -> np.uint64:
    """How many bits differ. The compiler knows this idiom, and makes one instruction of it."""
    bits = first ^ second
    bits -= (bits >> np.uint64(1)) & np.uint64(0x5555555555555555)
    bits = (bits & np.uint64(0x3333333333333333)) + ((bits >> np.uint64(2)) & np.uint64(0x3333333333333333))
    bits = (bits + (bits >> np.uint64(4))) & np.uint64(0x0F0F0F0F0F0F0F0F)
    return (bits * np.uint64(0x0101010101010101)) >> np.uint64(56)


@njit(cache=True, nogil=True)
def unlike_nearby(own: Words, words: Words, live: Mask, north: int, reach: int) -> Counts:
    """By square, row shift from `-north` to `reach`, and column shift from `-reach` to `reach`."""
    rows, columns = live.shape
    counts = np.full((rows, columns, north + reach + 1, 2 * reach + 1), 32, np.uint8)
    for row in range(rows):
        for column in range(columns):
            if live[row, column]:
                word = own[row, column]
                top, left = PAD_PX + row * WORD_PX - north, PAD_PX + column * WORD_PX - reach
                for y in range(north + reach + 1):
                    line, into = words[top + y, left:], counts[row, column, y]
                    for x in range(2 * reach + 1):
                        into[x] = unlike(word, line[x])
    return counts


@njit(cache=True, nogil=True)
def window_sums(counts: Counts, row: int, column: int, sums: NDArray[np.int16]) -> None:
    """`counts` by square and shift. The window is around that square."""
    sums[:] = 0
    for y in range(row - 1, row + 2):
        west, middle, east = counts[y, column - 1], counts[y, column], counts[y, column + 1]
        for shift in range(len(sums)):
            sums[shift] += west[shift] + middle[shift] + east[shift]
