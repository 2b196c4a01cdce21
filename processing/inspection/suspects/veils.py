"""Cloud and glare: a pale, bright area without dark pixels. A white roof has an edge, and these fade out."""

from collections.abc import Iterator

import cv2
import numpy as np

from processing.inspection.suspects.areas import Area, Box, areas
from processing.inspection.suspects.blocks import BLOWN_LEVEL, CELL_PX, Block, Levels, cell_least
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.ranks import median, quantile
from processing.inspection.suspects.records import Suspect, SuspectKind
from processing.inspection.suspects.slopes import RAY_PX, measure_slope

LEAST_FLOOR, LEAST_LEVEL = 115, 160  # of a core's darkest pixels, and of its usual ones
CORE_LEVELS = 14
MOST_TINT_LEVELS = 25
LEAST_DROP_LEVELS = 45
# The share of the whole drop to the ground that 2 px may take. A soft lens still puts 0.3 there.
# It counts for less where the rim has less detail than the ground, as a veil dims what lies under it.
MOST_STEEP = 0.22
MOST_STEEP_IF_CUT = 0.155  # at the border, where the rest of a roof is out of sight
LEAST_SIDE_PX = 44
LEAST_BLOWN_PIXELS, OTHERS_SHARE = 2000, 0.1
LEAST_STEP_LEVELS, MOST_SPILL = 25, 0.15


def find_veils(block: Block) -> Iterator[Suspect]:
    floor = cell_least(block.darkest) * block.whole_cells
    floor = cv2.morphologyEx(floor, cv2.MORPH_OPEN, np.ones((3, 3), np.uint8))
    peaks = (floor >= LEAST_FLOOR) & (floor == cv2.dilate(floor, np.ones((9, 9), np.uint8)))
    if not peaks.any():
        return
    centres = block.bands[:3, CELL_PX // 2 :: CELL_PX, CELL_PX // 2 :: CELL_PX].copy()
    levels, tints = centres.min(axis=0), np.ptp(centres, axis=0)
    for top in sorted(set(floor[peaks].tolist())):
        for core in areas(floor >= top - CORE_LEVELS, peaks & (floor == top)):
            if core.of(floor).max() > top or (level := median(core.of(levels))) < LEAST_LEVEL:
                continue
            if median(core.of(tints)) <= MOST_TINT_LEVELS:
                yield from _judge(block, core, level)


def _judge(block: Block, core: Area, level: float) -> Iterator[Suspect]:
    kind: SuspectKind = "glare" if level >= BLOWN_LEVEL else "cloud"
    slope = measure_slope(block, core.places().T * CELL_PX + CELL_PX // 2, level)
    if slope is None:
        yield piece(block, kind, core.box(CELL_PX), 0)
    elif slope.drop_levels >= LEAST_DROP_LEVELS and slope.steep <= _most_steep(block, core):
        left, top, right, bottom = slope.box
        if min(right - left, bottom - top) >= LEAST_SIDE_PX:
            yield piece(block, kind, slope.box, MOST_STEEP / max(slope.steep, 0.05))
    elif box := _cut_out(block.darkest, core.box(CELL_PX)):
        yield piece(block, kind, box, 3)
    elif kind == "glare" and _alone_blown(block, slope.box):
        yield piece(block, kind, slope.box, 1)


def _most_steep(block: Block, core: Area) -> float:
    left, top, right, bottom = core.box(CELL_PX, 2 * CELL_PX)
    height, width = block.valid.shape
    whole = min(left, top, width - right, height - bottom) >= 0 and block.valid[top:bottom, left:right].all()
    return MOST_STEEP if whole else MOST_STEEP_IF_CUT


def _alone_blown(block: Block, box: Box) -> bool:
    """Where a white roof is blown, so are white cars and road markings."""
    left, top, right, bottom = (max(0, each) for each in box)
    blown = block.darkest >= BLOWN_LEVEL
    own = np.count_nonzero(blown[top:bottom, left:right])
    return bool(own >= LEAST_BLOWN_PIXELS and np.count_nonzero(blown) - own <= OTHERS_SHARE * own)


def _cut_out(levels: Levels, core: Box) -> Box | None:
    """A bright block that ends between two rows and two columns, as nothing seen through a lens does."""
    left, top, right, bottom = core
    sides = [0] * 4
    for axis, lines in enumerate((levels[top:bottom], levels[:, left:right].T)):
        sides[axis::2] = _steps(lines, core[axis], core[axis + 2])
        for side, border in ((axis, 0), (axis + 2, lines.shape[1])):
            if not sides[side] and abs(core[side] - border) > 2 * CELL_PX:
                return None
    if sum(map(bool, sides)) < 2:
        return None
    height, width = levels.shape
    left, top, right, bottom = box = sides[0], sides[1], sides[2] or width, sides[3] or height
    rims = (levels[top:bottom].T, levels[:, left:right]) * 2
    rises = [
        sign * (lines[at].astype(int) - lines[at - 1])
        for lines, at, sign in zip(rims, sides, (1, 1, -1, -1), strict=True)
        if at
    ]
    unbroken = all(quantile(each, 0.1) >= LEAST_STEP_LEVELS / 3 for each in rises)
    return box if unbroken and min(right - left, bottom - top) >= LEAST_SIDE_PX else None


def _steps(rows: Levels, start: int, stop: int) -> tuple[int, int]:
    """The nearest such step up before the core, and down after it; 0 for none."""
    first = max(0, start - RAY_PX[1])
    rises = np.diff(rows[::2, first : stop + RAY_PX[1]].astype(np.int16, order="C"), axis=1)
    often = 2 * (np.abs(rises) >= LEAST_STEP_LEVELS).sum(axis=0, dtype=np.int16) >= len(rises)
    often[start - first : stop - first - 1] = False  # within the core
    if not often.any():
        return 0, 0
    sought = np.convolve(often, np.ones(3, bool), "same")
    usual = np.zeros(rises.shape[1] + 2, np.int16)
    usual[1:-1][sought] = np.sort(rises[:, sought], axis=0)[len(rises) // 2]
    sudden = np.maximum(np.abs(usual[:-2]), np.abs(usual[2:])) <= MOST_SPILL * np.abs(usual[1:-1])
    ups, downs = (
        first + 1 + np.flatnonzero(sudden & (sign * usual[1:-1] >= LEAST_STEP_LEVELS)) for sign in (1, -1)
    )
    return int(max(ups[ups <= start], default=0)), int(min(downs[downs >= stop], default=0))
