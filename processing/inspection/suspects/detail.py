"""How much detail each window holds at three scales, along its grain and across it."""

from dataclasses import dataclass

import cv2
import numpy as np
from numba import njit

from processing.inspection.suspects.blocks import CELL_PX, Block, Values
from processing.rasters.reader import Mask

WINDOW_CELLS = 5
SCALES = 3  # waves of about 4, 8 and 16 px
# Scharr's pair gives a slope whose direction is true to half a degree.
_SLOPE, _SMOOTH = np.array([-1, 0, 1]) / 2, np.array([3, 10, 3]) / 16
_BEND, _MIXED, _BROAD = (np.convolve(*pair) for pair in ((_SLOPE,) * 2, (_SLOPE, _SMOOTH), (_SMOOTH,) * 2))


@dataclass(frozen=True)
class Detail:
    """Mean squares of second derivatives, by scale, for the window around each cell."""

    along: Values
    across: Values
    total: Values
    cells: Values  # the total of each cell alone
    angle: Values  # of the grain, in radians
    whole: Mask  # the window lies in the picture


def measure_detail(block: Block) -> Detail:
    rows, columns = block.whole_cells.shape
    moments = np.zeros((SCALES, 6, rows, columns), np.float32)
    grey = block.grey
    for scale in range(SCALES):
        grey = np.asarray(cv2.pyrDown(grey), np.float32) if scale else grey
        pairs = ((_BEND, _BROAD), (_MIXED, _MIXED), (_BROAD, _BEND))
        xx, xy, yy = (np.asarray(cv2.sepFilter2D(grey, -1, *pair), np.float32) for pair in pairs)
        for each in (xx, xy, yy):  # the mirror image beyond the border would cross a slanting grain
            each[:2] = each[-2:] = each[:, :2] = each[:, -2:] = 0
        _add_moments(xx, xy, yy, CELL_PX >> scale, moments[scale])
    cells = moments[:, 0] + 2 * moments[:, 1] + moments[:, 2]
    for each in moments.reshape(-1, rows, columns):
        cv2.blur(each, (WINDOW_CELLS, WINDOW_CELLS), each)
    aa, bb, cc, ab, bc, ac = moments.swapaxes(0, 1)
    angle = 0.5 * np.arctan2(-2 * (ab + bc)[:2].sum(axis=0), (cc - aa)[:2].sum(axis=0))
    x, y = np.cos(angle), np.sin(angle)
    x2, y2, xy = x * x, y * y, x * y
    shared = xy * xy * (4 * bb + 2 * ac)
    along = x2 * x2 * aa + y2 * y2 * cc + shared + 4 * xy * (x2 * ab + y2 * bc)
    across = y2 * y2 * aa + x2 * x2 * cc + shared - 4 * xy * (y2 * ab + x2 * bc)
    square = np.ones((WINDOW_CELLS, WINDOW_CELLS), np.uint8)
    whole = cv2.erode(block.whole_cells.view(np.uint8), square, borderValue=(0,)) > 0
    return Detail(np.maximum(along, 0), across, aa + 2 * bb + cc, cells, angle, whole)


@njit(cache=True, nogil=True, fastmath=True)
def _add_moments(xx: Values, xy: Values, yy: Values, cell_px: int, moments: Values) -> None:
    _count, rows, columns = moments.shape
    width = columns * cell_px
    lines = np.empty((6, width), np.float32)
    for row in range(rows):
        lines[:] = 0
        for y in range(row * cell_px, (row + 1) * cell_px):
            a, b, c = xx[y], xy[y], yy[y]
            for index, (first, second) in enumerate(((a, a), (b, b), (c, c), (a, b), (b, c), (a, c))):
                line = lines[index]
                for x in range(width):
                    line[x] += first[x] * second[x]
        for index in range(6):
            line, sums = lines[index], moments[index, row]
            for step in range(cell_px):
                for column in range(columns):
                    sums[column] += line[column * cell_px + step]
            for column in range(columns):
                sums[column] /= cell_px * cell_px
