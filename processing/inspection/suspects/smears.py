"""Smear: detail lost in one direction. Crop rows and roads have a grain too, but keep their noise."""

from collections.abc import Iterator

import numpy as np

from processing.inspection.suspects.areas import areas
from processing.inspection.suspects.blocks import CELL_PX, Block
from processing.inspection.suspects.detail import ROUNDING, WINDOW_PX, Detail, over_windows
from processing.inspection.suspects.patterns import is_sown
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.ranks import median
from processing.inspection.suspects.records import Suspect

LEAST_GRAIN = 3
MOST_QUIET = 30
# Both lie a little above the most that untouched imagery reached.
STREAKED, DRAGGED = 1300, 7.5
WIDE_CELLS, WIDE_SHARE = 17, 0.6  # a weaker sign is enough where it is everywhere
WEAK_SHARE = 0.6
NOISE, NOISE_SOFTNESS = 60 * ROUNDING, 1.2  # along the grain, of a camera with noise of 1.5 levels
LEAST_WINDOWS = 3


def find_smears(block: Block, detail: Detail) -> Iterator[Suspect]:
    grained = detail.whole & (detail.grain >= LEAST_GRAIN)
    if not grained.any():
        return
    along = detail.along[0] + ROUNDING / 2
    usual = 3 / 8 * median(detail.fine[detail.whole][::7])  # of one direction
    quiet = np.minimum(usual / along, MOST_QUIET)
    # Stretched far, nothing is left along the grain. Dragged a little, shapes are left without their detail.
    streaked = np.sqrt(np.sqrt(detail.grain * quiet) * detail.fine / along / STREAKED)
    softness = detail.along[1] / along
    streaked[(along >= NOISE) & (softness <= NOISE_SOFTNESS)] = 0
    dragged = np.where(grained & (softness >= 1.5 * detail.softness), softness * quiet**0.25 / DRAGGED, 0)
    wide = over_windows(np.minimum(dragged, 1), WIDE_CELLS) / WIDE_SHARE
    strength = np.where(grained, np.max([streaked, dragged, wide], axis=0), 0)
    for area in areas(strength >= WEAK_SHARE, strength >= 1, LEAST_WINDOWS):
        if not is_sown(block, detail, area):
            yield piece(block, "smear", area.box(CELL_PX, WINDOW_PX // 2 - 4), area.of(strength).max())
