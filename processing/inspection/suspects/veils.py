"""Cloud and glare: a pale, bright area without dark pixels. A white roof has an edge, and these fade out."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from processing.inspection.suspects.areas import Area, Box, areas
from processing.inspection.suspects.blocks import BLOWN_LEVEL, CELL_PX, Block, Levels, Values, cell_least
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.records import Suspect, SuspectKind

LEAST_FLOOR, LEAST_LEVEL = 115, 160  # of a core's darkest pixels, and of its usual ones
CORE_LEVELS = 14
CALMING_PX, SPECK_PX = 5, 9
RIM_PX = 12
SMOOTH_LEVELS = 12  # added to the detail, so that smooth ground says little
MOST_TINT_LEVELS = 25
LEAST_DROP_LEVELS = 45
# The share of the whole drop to the ground that 2 px may take. A soft lens still puts 0.3 there.
# It counts for less where the rim has less detail than the ground, as a veil dims what lies under it.
MOST_STEEP = 0.22
MOST_STEEP_IF_CUT = 0.155  # at the border, where the rest of a roof is out of sight
LEAST_SIDE_PX = 44
LEAST_BLOWN_PIXELS, OTHERS_SHARE = 2000, 0.1
RAYS, LEAST_RAYS = 32, 6
RAY_PX = 48, 256
LEAST_STEP_LEVELS, MOST_SPILL = 25, 0.15
_ANGLES = np.arange(RAYS) * 2 * np.pi / RAYS
_WAYS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


@dataclass(frozen=True)
class Slope:
    drop_levels: float
    steep: float
    box: Box  # of the places half way down


def find_veils(block: Block) -> Iterator[Suspect]:
    floor = cell_least(block.darkest) * block.whole_cells
    floor = cv2.morphologyEx(floor, cv2.MORPH_OPEN, np.ones((3, 3), np.uint8))
    peaks = (floor >= LEAST_FLOOR) & (floor == cv2.dilate(floor, np.ones((9, 9), np.uint8)))
    for level in np.unique(floor[peaks]).tolist():
        for core in areas(floor >= level - CORE_LEVELS, peaks & (floor == level)):
            if core.of(floor).max() == level:
                yield from _judge(block, core)


def _judge(block: Block, core: Area) -> Iterator[Suspect]:
    places = core.places() * CELL_PX + CELL_PX // 2
    colours = block.bands[:3, places[:, 1], places[:, 0]]
    level = float(np.median(colours.min(axis=0)))
    if level < LEAST_LEVEL or np.median(np.ptp(colours, axis=0)) > MOST_TINT_LEVELS:
        return
    kind: SuspectKind = "glare" if level >= BLOWN_LEVEL else "cloud"
    slope = _slope(block, places.astype(np.float32), level)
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


def _slope(block: Block, core: Values, level: float) -> Slope | None:
    """Along rays from the core's rim. None where too few of them reach any ground."""
    centre = core.mean(axis=0)
    ahead, aside = (core - centre) @ _WAYS.T, (core - centre) @ (_WAYS[:, ::-1] * (1, -1)).T
    starts = np.where(np.abs(aside) <= CELL_PX / 2, ahead, 0).max(axis=0) - CELL_PX / 2
    steps = np.arange(int(np.clip(1.2 * np.sqrt(len(core)) * CELL_PX, *RAY_PX)))
    x, y = (
        (centre[axis] + _WAYS[:, axis, None] * (starts[:, None] + steps)).astype(np.float32)
        for axis in (0, 1)
    )
    west, north = max(0, int(x.min())), max(0, int(y.min()))
    around = block.darkest[north : int(y.max()) + 2, west : int(x.max()) + 2]
    # This takes the texture and small bright things out of the ground, and leaves a roof its edge.
    speck = np.ones((SPECK_PX, SPECK_PX), np.uint8)
    calm = cv2.morphologyEx(cv2.medianBlur(around, CALMING_PX), cv2.MORPH_OPEN, speck)

    def at(east: int, south: int, picture: NDArray[Any] = calm) -> Values:
        maps = x - west + east, y - north + south
        return cv2.remap(picture, *maps, cv2.INTER_LINEAR, None, cv2.BORDER_REPLICATE).astype(np.float32)

    levels, slopes = at(0, 0), np.hypot(at(1, 0) - at(-1, 0), at(0, 1) - at(0, -1))
    seen = np.logical_and.accumulate(cv2.remap(block.valid.view(np.uint8), x, y, cv2.INTER_NEAREST), axis=1)
    reach = np.sort(seen.sum(axis=1))[-LEAST_RAYS]
    far = seen & (steps >= max(reach, RAY_PX[0]) // 2)
    if far.any(axis=1).sum() < LEAST_RAYS:
        return None
    drop = level - float(np.median(levels[far]))
    below = seen & (levels < level - drop / 2)
    ends = np.where(below.any(axis=1), below.argmax(axis=1), np.maximum(seen.sum(axis=1) - 1, 0))
    falls = np.where(steps <= ends[:, None] + 1, slopes, 0).max(axis=1)
    telling = (below.any(axis=1) | far.any(axis=1)) & ~below[:, 0]
    if telling.sum() < LEAST_RAYS:
        return None
    ends = np.minimum(ends, 2 * int(np.median(ends[telling])))
    outline = np.vstack([core, np.column_stack([each[np.arange(RAYS), ends] for each in (x, y)])])
    left, top, right, bottom = map(int, (*outline.min(axis=0) - 4, *outline.max(axis=0) + 4))
    detail = at(0, 0, cv2.blur(np.abs(cv2.Laplacian(around, cv2.CV_32F)), (3, 3))) + SMOOTH_LEVELS
    dimming = np.sqrt(detail[seen & (steps < RIM_PX)].mean() / detail[far].mean())
    steep = float(dimming * np.median(falls[telling])) / max(drop, 1)
    return Slope(drop, steep, (left, top, right, bottom))


def _cut_out(levels: Levels, core: Box) -> Box | None:
    """A bright block that ends between two rows and two columns, as nothing seen through a lens does."""
    left, top, right, bottom = core
    across, down = _steps(levels[top:bottom], left, right), _steps(levels[:, left:right].T, top, bottom)
    height, width = levels.shape
    sides = across[0], down[0], across[1], down[1]
    borders = 0, 0, width, height
    at_border = [abs(own - border) <= 2 * CELL_PX for own, border in zip(core, borders, strict=True)]
    if sum(map(bool, sides)) < 2 or not all(
        side or near for side, near in zip(sides, at_border, strict=True)
    ):
        return None
    left, top, right, bottom = box = sides[0], sides[1], sides[2] or width, sides[3] or height
    rims = (levels[top:bottom].T, levels[:, left:right]) * 2
    rises = [
        sign * (lines[at].astype(int) - lines[at - 1])
        for lines, at, sign in zip(rims, sides, (1, 1, -1, -1), strict=True)
        if at
    ]
    unbroken = all(np.quantile(each, 0.1) >= LEAST_STEP_LEVELS / 3 for each in rises)
    return box if unbroken and min(right - left, bottom - top) >= LEAST_SIDE_PX else None


def _steps(rows: Levels, start: int, stop: int) -> tuple[int, int]:
    """The nearest such step up before the core, and down after it; 0 for none."""
    first = max(0, start - RAY_PX[1])
    rises = np.diff(rows[::2, first : stop + RAY_PX[1]].astype(np.int16), axis=1)
    usual = np.pad(np.sort(rises, axis=0)[len(rises) // 2], 1)
    sudden = np.maximum(np.abs(usual[:-2]), np.abs(usual[2:])) <= MOST_SPILL * np.abs(usual[1:-1])
    ups, downs = (
        first + 1 + np.flatnonzero(sudden & (sign * usual[1:-1] >= LEAST_STEP_LEVELS)) for sign in (1, -1)
    )
    return int(max(ups[ups <= start], default=0)), int(min(downs[downs >= stop], default=0))
