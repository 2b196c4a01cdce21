"""How much detail each window holds at three scales, along its grain and across it."""

from dataclasses import dataclass

import cv2
import numpy as np
from numba import njit

from processing.inspection.suspects.blocks import CELL_PX, Block, Values
from processing.rasters.reader import Mask

WINDOW_CELLS = 5
WINDOW_PX = WINDOW_CELLS * CELL_PX
# What rounding to whole levels leaves of fine detail, where there is none.
ROUNDING = 0.004
# Scharr's pair gives a slope whose direction is true to half a degree.
_SLOPE, _SMOOTH = np.array([-1, 0, 1]) / 2, np.array([3, 10, 3]) / 16
_BEND, _MIXED, _BROAD = (np.convolve(*pair) for pair in ((_SLOPE,) * 2, (_SLOPE, _SMOOTH), (_SMOOTH,) * 2))


@dataclass(frozen=True)
class Detail:
    """For the window around each cell. Amounts are mean squares of derivatives."""

    finest: Values  # waves of about 2 px
    fine: Values  # 4 px
    coarse: Values  # 8 px
    softness: Values  # coarse as a multiple of fine, both in sum and cell by cell
    angle: Values  # of the grain, in radians
    grain: Values  # fine detail across it as a multiple of that along it; each cell weighs alike
    along: Values  # detail along it, fine and coarse
    whole: Mask  # the window lies in the picture, and none of its cells is clipped


def measure_detail(block: Block) -> Detail:
    rows, columns = block.whole_cells.shape
    moments = np.zeros((2, 6, rows, columns), np.float32)
    for scale, grey in enumerate((block.grey, cv2.pyrDown(block.grey))):
        pairs = ((_BEND, _BROAD), (_MIXED, _MIXED), (_BROAD, _BEND))
        xx, xy, yy = (np.asarray(cv2.sepFilter2D(grey, -1, *pair), np.float32) for pair in pairs)
        for each in (xx, xy, yy):  # the mirror image beyond the border would cross a slanting grain
            each[:2] = each[-2:] = each[:, :2] = each[:, -2:] = 0
        _add_moments(xx, xy, yy, CELL_PX >> scale, moments[scale])
    cells = moments[:, 0] + 2 * moments[:, 1] + moments[:, 2]
    evened = over_windows(np.asarray(moments / (cells[:, None] + 5 * ROUNDING), np.float32))
    aa, _bb, cc, ab, bc, _ac = evened.sum(axis=0)
    angle = 0.5 * np.arctan2(-2 * (ab + bc), cc - aa)
    x, y = np.cos(angle), np.sin(angle)
    grain = _towards(evened[:1], -y, x)[0] / (_towards(evened[:1], x, y)[0] + 0.002)
    # The coarse filter reaches farther, and would see the edge of a smooth roof that the fine one does not.
    coarse = np.minimum(over_windows(cells[1]), 1.3 * over_windows(cells[1], WINDOW_CELLS - 2))
    fine, fine_share = over_windows(
        np.stack([cells[0], (cells[0] + ROUNDING / 2) / (cells.sum(axis=0) + ROUNDING)])
    )
    along = _towards(over_windows(moments), x, y)
    along[1] = np.minimum(along[1], 1.3 * _towards(over_windows(moments[1:], WINDOW_CELLS - 2), x, y)[0])
    square = np.ones((WINDOW_CELLS, WINDOW_CELLS), np.uint8)
    return Detail(
        finest=over_windows(_finest(block.grey)),
        fine=fine,
        coarse=coarse,
        softness=np.minimum(coarse / (fine + ROUNDING / 2), 1 / fine_share - 1),
        angle=angle,
        grain=grain,
        along=along,
        whole=cv2.erode((block.whole_cells & ~block.clipped_cells).view(np.uint8), square, borderValue=(0,))
        > 0,
    )


def over_windows(cells: Values, side: int = WINDOW_CELLS) -> Values:
    planes = cells.reshape(-1, *cells.shape[-2:])
    return np.array([cv2.blur(each, (side, side)) for each in planes], np.float32).reshape(cells.shape)


def _towards(moments: Values, x: Values, y: Values) -> Values:
    """The mean square of the second derivative in a direction."""
    aa, bb, cc, ab, bc, ac = moments.swapaxes(0, 1)
    x2, y2, xy = x * x, y * y, x * y
    amount = x2 * x2 * aa + y2 * y2 * cc + xy * xy * (4 * bb + 2 * ac) + 4 * xy * (x2 * ab + y2 * bc)
    return np.asarray(np.maximum(amount, 0))


@njit(cache=True, nogil=True, fastmath=True)
def _add_moments(xx: Values, xy: Values, yy: Values, cell_px: int, moments: Values) -> None:
    _count, rows, columns = moments.shape
    lines = np.empty((6, columns * cell_px), np.float32)
    for row in range(rows):
        lines[:] = 0
        for y in range(row * cell_px, (row + 1) * cell_px):
            a, b, c = xx[y], xy[y], yy[y]
            for index, (first, second) in enumerate(((a, a), (b, b), (c, c), (a, b), (b, c), (a, c))):
                line = lines[index]
                for x in range(len(line)):
                    line[x] += first[x] * second[x]
        for index in range(6):
            _to_cells(lines[index], moments[index, row])


@njit(cache=True, nogil=True, fastmath=True)
def _finest(grey: Values) -> Values:
    """Fourth differences along rows and columns, by cell."""
    height, width = grey.shape
    cells = np.zeros((height // CELL_PX, width // CELL_PX), np.float32)
    line = np.empty(cells.shape[1] * CELL_PX, np.float32)
    four, six, inner = np.float32(4), np.float32(6), line[2:-2]
    for row in range(len(cells)):
        line[:] = 0
        for y in range(max(2, row * CELL_PX), min(height - 2, (row + 1) * CELL_PX)):
            a, b, c, d, e = grey[y - 2], grey[y - 1], grey[y], grey[y + 1], grey[y + 2]
            for x in range(len(inner)):
                down = a[x + 2] + e[x + 2] - four * (b[x + 2] + d[x + 2]) + six * c[x + 2]
                east = c[x] + c[x + 4] - four * (c[x + 1] + c[x + 3]) + six * c[x + 2]
                inner[x] += down * down + east * east
        _to_cells(line, cells[row])
    return cells


@njit(cache=True, nogil=True, fastmath=True)
def _to_cells(line: Values, cells: Values) -> None:
    """From sums down a row of cells to the cells' means."""
    side = len(line) // len(cells)
    share = np.float32(1 / side**2)
    for column in range(len(cells)):
        total = np.float32(0)
        for x in range(side):
            total += line[np.uint64(column * side + x)]
        cells[column] = total * share
