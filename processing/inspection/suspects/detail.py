"""How much detail each window holds at three scales, along its grain and across it."""

from dataclasses import dataclass

import cv2
import numpy as np

from processing.inspection.suspects.blocks import CELL_PX, Block, Values
from processing.inspection.suspects.moments import FINEST, TERMS, TOTAL, cell_moments
from processing.rasters.reader import Mask

WINDOW_CELLS = 5
WINDOW_PX = WINDOW_CELLS * CELL_PX
# What rounding to whole levels leaves of fine detail, where there is none.
ROUNDING = 0.004


@dataclass(frozen=True)
class Detail:
    """For the window around each cell, where that is `whole`. Amounts are mean squares of derivatives."""

    finest: Values  # waves of about 2 px
    fine: Values  # 4 px
    coarse: Values  # 8 px
    softness: Values  # coarse as a multiple of fine, both in sum and cell by cell
    angle: Values  # of the grain, in radians
    grain: Values  # fine detail across it as a multiple of that along it; each cell weighs alike
    along: tuple[Values, Values]  # detail along it, fine and coarse
    whole: Mask  # the window lies in the picture, and none of its cells is clipped


def measure_detail(block: Block) -> Detail:
    shape = block.whole_cells.shape
    fine = cell_moments(block.grey, CELL_PX, shape)
    coarse = cell_moments(np.asarray(cv2.pyrDown(block.grey)), CELL_PX // 2, shape)[:FINEST]
    evened = fine[:TERMS] / (fine[TOTAL] + 5 * ROUNDING)
    both = evened + coarse[:TERMS] / (coarse[TOTAL] + 5 * ROUNDING)
    fine_share = (fine[TOTAL] + ROUNDING / 2) / (fine[TOTAL] + coarse[TOTAL] + ROUNDING)
    sine, cosine, fine_share = over_windows(
        np.array([(both[1] + both[3]) / -2, both[4] - both[0], fine_share])
    )
    angle = 0.5 * np.arctan2(sine, cosine)
    x, y = np.cos(angle), np.sin(angle)
    x2, y2, xy = x * x, y * y, x * y
    along = np.array([x2 * x2, x2 * xy, xy * xy, xy * y2, y2 * y2])
    across = along[::-1] * np.array([1, -1, 1, -1, 1], np.float32)[:, None, None]
    evened, fine, wide = over_windows(evened), over_windows(fine), over_windows(coarse)
    # The coarse filter reaches farther, and would see the edge of a smooth roof that the fine one does not.
    narrow = over_windows(coarse, WINDOW_CELLS - 2)
    shapes = np.minimum(wide[TOTAL], 1.3 * narrow[TOTAL])
    square = np.ones((WINDOW_CELLS, WINDOW_CELLS), np.uint8)
    return Detail(
        finest=fine[FINEST],
        fine=fine[TOTAL],
        coarse=shapes,
        softness=np.minimum(shapes / (fine[TOTAL] + ROUNDING / 2), 1 / fine_share - 1),
        angle=angle,
        grain=_towards(evened, across) / (_towards(evened, along) + 0.002),
        along=(_towards(fine, along), np.minimum(_towards(wide, along), 1.3 * _towards(narrow, along))),
        whole=cv2.erode((block.whole_cells & ~block.clipped_cells).view(np.uint8), square, borderValue=(0,))
        > 0,
    )


def over_windows(cells: Values, side: int = WINDOW_CELLS) -> Values:
    """Means. Of several planes, those of a window that crosses the border take in the next plane."""
    even = np.full(side, 1 / side, np.float32)
    means = cv2.sepFilter2D(cells.reshape(-1, cells.shape[-1]), -1, even, even)
    return np.asarray(means.reshape(cells.shape), np.float32)


def _towards(moments: Values, direction: Values) -> Values:
    """The mean square of the second derivative that way."""
    return np.asarray(np.maximum(np.einsum("ijk,ijk->jk", moments[:TERMS], direction), 0))
