"""Mean products of the second derivatives in each cell, in one pass over the pixels."""

import numpy as np
from numba import njit

from processing.inspection.suspects.blocks import Values

# With a, b, c for the derivatives by xx, xy, yy, the terms of the mean square in a direction are
# aa, 4ab, 4bb + 2ac, 4bc, cc. Then come aa + 2bb + cc, and the squares of the fourth differences.
TERMS, TOTAL, FINEST = 5, 5, 6
_SUMS = 7
# Short lines at fixed places in one array stay in the cache, and the compiler sees that they do not overlap.
_STRETCH_PX, _LINE = 384, 400
_BEND, _MIXED, _BROAD, _FOURTH, _MIDDLE = (each * _LINE for each in range(_SUMS, _SUMS + 5))


def cell_moments(grey: Values, cell_px: int, shape: tuple[int, ...]) -> Values:
    """For cells of 4 or 8 px. It leaves out a rim of 2 px, as its mirror would cross a slanting grain."""
    moments = np.empty((_SUMS, *shape), np.float32)
    _fill(
        grey,
        cell_px,
        np.empty(_MIDDLE + _LINE, np.float32),
        np.empty(_SUMS * _LINE // 4, np.float32),
        moments,
    )
    return moments


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def _fill(grey: Values, cell_px: int, lines: Values, fours: Values, moments: Values) -> None:
    height, width = grey.shape
    _count, rows, columns = moments.shape
    share = np.float32(1 / cell_px**2)
    for row in range(rows):
        for left in range(0, columns * cell_px, _STRETCH_PX):
            right = min(left + _STRETCH_PX, columns * cell_px)
            first, stop = max(2, left), min(width - 2, right)
            for at in range(_SUMS * _LINE):
                lines[at] = 0
            for y in range(max(2, row * cell_px), min(height - 2, (row + 1) * cell_px)):
                _add_row(grey, y, first - 2, stop - first, lines[first - left :])
            for at in range(len(fours)):
                fours[at] = (
                    lines[4 * at] + lines[4 * at + 1] + lines[4 * at + 2] + lines[4 * at + 3]
                ) * share
            for index in range(_SUMS):
                line, cells = (
                    fours[index * _LINE // 4 :],
                    moments[index, row, left // cell_px : right // cell_px],
                )
                for at in range(len(cells)):
                    cells[at] = line[at] if cell_px == 4 else line[2 * at] + line[2 * at + 1]


@njit(cache=True, nogil=True, fastmath=True)
def _add_row(grey: Values, y: int, left: int, count: int, lines: Values) -> None:
    """Scharr's pair, (-1, 0, 1) / 2 and (3, 10, 3) / 16, taken twice. It is true to half a degree."""
    single, start = np.float32, np.uint64(left)
    two, four, six = single(2), single(4), single(6)
    outer, inner = single(3 / 32), single(10 / 32)
    far, near, own = single(9 / 1024), single(60 / 1024), single(118 / 1024)  # with the quarter of a bend
    for x in range(count + 4):
        at = start + np.uint64(x)
        p, q, r, s, t = grey[y - 2, at], grey[y - 1, at], grey[y, at], grey[y + 1, at], grey[y + 2, at]
        lines[_BEND + x] = p + t - two * r
        lines[_MIXED + x] = outer * (t - p) + inner * (s - q)
        lines[_BROAD + x] = far * (p + t) + near * (q + s) + own * r
        lines[_FOURTH + x] = p + t - four * (q + s) + six * r
        lines[_MIDDLE + x] = r
    for x in range(count):
        i, j, k, m = _BROAD + x, _MIXED + x, _BEND + x, _MIDDLE + x
        a = lines[i] + lines[i + 4] - two * lines[i + 2]
        b = outer * (lines[j + 4] - lines[j]) + inner * (lines[j + 3] - lines[j + 1])
        c = far * (lines[k] + lines[k + 4]) + near * (lines[k + 1] + lines[k + 3]) + own * lines[k + 2]
        east = lines[m] + lines[m + 4] - four * (lines[m + 1] + lines[m + 3]) + six * lines[m + 2]
        south = lines[_FOURTH + x + 2]
        lines[x] += a * a
        lines[_LINE + x] += four * a * b
        lines[2 * _LINE + x] += four * b * b + two * a * c
        lines[3 * _LINE + x] += four * b * c
        lines[4 * _LINE + x] += c * c
        lines[TOTAL * _LINE + x] += a * a + two * b * b + c * c
        lines[FINEST * _LINE + x] += east * east + south * south
