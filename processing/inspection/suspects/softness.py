"""Blur and smear: shapes that have lost their fine detail, in every direction or in one."""

from collections.abc import Iterator

import numpy as np

from processing.inspection.suspects.blocks import CELL_PX, Block
from processing.inspection.suspects.detail import WINDOW_CELLS, measure_detail
from processing.inspection.suspects.pieces import areas, piece
from processing.inspection.suspects.records import Suspect

REACH_PX = (WINDOW_CELLS // 2 + 1) * CELL_PX


def find_softness(block: Block) -> Iterator[Suspect]:
    detail = measure_detail(block)
    fine, middle, _coarse = detail.total
    grain = np.where(detail.whole, detail.across[0] / (detail.along[0] + 0.003), 0)
    for area in areas(grain > 30, grain > 100):
        yield piece(block, "smear", area.box(CELL_PX, REACH_PX), area.of(grain).max() / 100)
    softness = np.where(detail.whole, middle / (fine + 0.003), 0)
    for area in areas(softness > 4, softness > 6):
        yield piece(block, "blur", area.box(CELL_PX, REACH_PX), area.of(softness).max() / 6)
