"""Blur: shapes without the fine detail that goes with them. Calm water has neither, and is none."""

from collections.abc import Iterator

import numpy as np

from processing.inspection.suspects.areas import areas
from processing.inspection.suspects.blocks import CELL_PX, Block
from processing.inspection.suspects.detail import ROUNDING, WINDOW_PX, Detail
from processing.inspection.suspects.patterns import is_sown
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.ranks import quantile
from processing.inspection.suspects.records import Suspect

# Softness is coarse detail as a multiple of fine. Sharp ground has about 1, at any contrast.
LEAST_SOFTNESS = 3.3
SOFTER = 2.0  # times the sharper part of the block
ALWAYS_BLURRED = 4.5
WEAK_SHARE = 0.7
LEAST_SHAPES = 10 * ROUNDING
LEAST_WINDOWS = 4


def find_blurs(block: Block, detail: Detail) -> Iterator[Suspect]:
    # A smooth road with painted lines is soft too.
    softness = detail.whole * detail.softness / np.sqrt(np.clip(detail.grain / 2, 1, 3))
    shaped = softness[detail.whole & (detail.coarse >= LEAST_SHAPES)]
    if not len(shaped):
        return
    usual = quantile(shaped, 0.3)
    needed = float(np.clip(SOFTER * usual, LEAST_SOFTNESS, ALWAYS_BLURRED))
    for area in areas(softness >= WEAK_SHARE * needed, softness >= needed, LEAST_WINDOWS):
        if not is_sown(block, detail, area):
            yield piece(
                block, "blur", area.box(CELL_PX, WINDOW_PX // 2 - 4), area.of(softness).max() / needed
            )
