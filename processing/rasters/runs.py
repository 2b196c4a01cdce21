"""Numba kernels on runs: stretches of like pixels within a row.

A table of runs has the columns below and is sorted by row, then start. It describes fill and holes
exactly, in memory that follows their outline and not their area.
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.rasters.reader import Mask, Pixels

Runs = NDArray[np.int32]
ROW, START, STOP, KIND, SOFT_ENDS = range(5)
PICTURE, BLACK, WHITE, NODATA, MASKED = range(5)
NEAR_WHITE = 0.8
STRETCH_PX = 512  # passed over at once where its range of levels holds no flat one


@njit(cache=True, nogil=True)
def _nearly(pixels: Pixels, row: int, column: int, level: int) -> bool:
    """Whether a pixel is at the level in some band, or close to white in all. Dark ground is too common."""
    bright = level >= 255
    # Infrared is left out: it is black over any water.
    for band in range(min(len(pixels), 3)):
        if pixels[band, row, column] == level:
            return True
        bright = bright and NEAR_WHITE * level <= pixels[band, row, column]
    return bright


@njit(cache=True, nogil=True)
def _extremes(levels: NDArray[Any]) -> tuple[int, int]:
    """Unlike `min` and `max`, this loop is compiled to vector instructions."""
    lowest = highest = levels[0]
    for index in range(len(levels)):
        lowest, highest = min(lowest, levels[index]), max(highest, levels[index])
    return lowest, highest


@njit(cache=True, nogil=True)
def find_runs(pixels: Pixels, masked_out: Mask, kinds: NDArray[np.uint8], top: int) -> Runs:
    """Runs in which every band's level has the same entry in `kinds`. `masked_out` may be empty.

    An end is soft where the next pixel is nearly at the run's level.
    """
    bands, height, width = pixels.shape
    runs = np.empty((height * width, 5), np.int32)
    flat_below = np.zeros(len(kinds) + 1, np.int32)  # how many lower levels are not picture
    for level in range(len(kinds)):
        flat_below[level + 1] = flat_below[level] + (kinds[level] != PICTURE)
    count = 0
    for row in range(height):
        previous = PICTURE
        for start in range(0, width, STRETCH_PX):
            stop = min(start + STRETCH_PX, width)
            lowest, highest = _extremes(pixels[0, row, start:stop])
            masked = masked_out.size > 0 and _extremes(masked_out[row, start:stop].view(np.uint8))[1] > 0
            if flat_below[highest + 1] == flat_below[lowest] and not masked:
                previous = PICTURE
                continue
            for column in range(start, stop):
                kind = np.int64(kinds[pixels[0, row, column]])
                if kind != PICTURE:
                    for band in range(1, bands):
                        if kinds[pixels[band, row, column]] != kind:
                            kind = np.int64(PICTURE)
                            break
                if masked and masked_out[row, column]:
                    kind = np.int64(MASKED)
                if kind != PICTURE:
                    if kind != previous:
                        runs[count, ROW] = top + row
                        runs[count, START] = column
                        runs[count, KIND] = kind
                        count += 1
                    runs[count - 1, STOP] = column + 1
                previous = int(kind)
    for run in runs[:count]:
        row = run[ROW] - top
        run[SOFT_ENDS] = 0
        level = pixels[0, row, run[START]]
        if run[START] > 0:
            run[SOFT_ENDS] += _nearly(pixels, row, run[START] - 1, level)
        if run[STOP] < width:
            run[SOFT_ENDS] += _nearly(pixels, row, run[STOP], level)
    return runs[:count].copy()


@njit(cache=True, nogil=True)
def _root(parents: NDArray[np.int64], index: int) -> int:
    while parents[index] != index:
        parents[index] = parents[parents[index]]
        index = parents[index]
    return index


@njit(cache=True, nogil=True)
def label_runs(runs: Runs) -> NDArray[np.int64]:
    """For each run, the index of the first run of its area. Runs of one kind that share a side are joined."""
    parents = np.arange(len(runs))
    above = 0
    for index in range(len(runs)):
        row, start, stop = runs[index, ROW], runs[index, START], runs[index, STOP]
        while runs[above, ROW] < row - 1 or (runs[above, ROW] == row - 1 and runs[above, STOP] <= start):
            above += 1
        other = above
        while runs[other, ROW] == row - 1 and runs[other, START] < stop:
            if runs[other, KIND] == runs[index, KIND]:
                first, second = _root(parents, other), _root(parents, index)
                parents[max(first, second)] = min(first, second)
            other += 1
    for index in range(len(runs)):
        parents[index] = _root(parents, index)
    return parents


@njit(cache=True, nogil=True)
def sides_shared(runs: Runs, chosen: Mask) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """How many pixel sides each run shares with the chosen runs: at its ends, and above and below."""
    ends, sides = np.zeros(len(runs), np.int32), np.zeros(len(runs), np.int32)
    above = 0
    for index in range(len(runs)):
        row, start, stop = runs[index, ROW], runs[index, START], runs[index, STOP]
        if index and runs[index - 1, ROW] == row and runs[index - 1, STOP] == start:
            ends[index] += chosen[index - 1]
            ends[index - 1] += chosen[index]
        while runs[above, ROW] < row - 1 or (runs[above, ROW] == row - 1 and runs[above, STOP] <= start):
            above += 1
        other = above
        while runs[other, ROW] == row - 1 and runs[other, START] < stop:
            length = min(stop, runs[other, STOP]) - max(start, runs[other, START])
            sides[index] += length * chosen[other]
            sides[other] += length * chosen[index]
            other += 1
    return ends, sides


def runs_of(mask: Mask, top: int) -> Runs:
    """The runs where a mask is set."""
    rows, columns = np.nonzero(np.diff(mask, axis=1, prepend=False, append=False))
    kinds = np.full(len(rows) // 2, MASKED)
    return np.column_stack([rows[::2] + top, columns[::2], columns[1::2], kinds, 0 * kinds]).astype(np.int32)
