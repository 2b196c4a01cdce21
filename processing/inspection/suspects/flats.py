"""Areas of one colour. A void ends at once, a roof within the blur of the lens, and glare fades out."""

from collections.abc import Iterator

import cv2
import numpy as np

from processing.inspection.suspects.blocks import BLOWN_LEVEL, CELL_PX, Block, Levels
from processing.inspection.suspects.pieces import Area, areas, piece
from processing.inspection.suspects.records import Suspect, SuspectKind
from processing.rasters.reader import Mask

FLAT_LEVELS = 1
RIPPLE_SHARE = 0.2  # of a step's height, left beside it by lossy compression
LEAST_PIXELS = 1200
MARGIN_PX = 48
RINGS_PX = (1, 4, 12)
LEAST_RING_PIXELS = 24
LEAST_STEP_LEVELS = 5
ABRUPT_SHARE, FADING_SHARE = 0.8, 0.55  # of the difference in one ring to that in the next


def find_flats(block: Block) -> Iterator[Suspect]:
    least, most = (np.minimum(each, BLOWN_LEVEL) for each in block.green_range)
    square = np.ones((3, 3), np.uint8)
    flat = cv2.dilate(most, square) - cv2.erode(least, square) <= FLAT_LEVELS
    for core in areas(flat & (cv2.erode(block.whole_cells.view(np.uint8), square, borderValue=(0,)) > 0)):
        yield from _judge(block, core)


def _judge(block: Block, core: Area) -> Iterator[Suspect]:
    left, top, right, bottom = (max(0, each) for each in core.box(CELL_PX, MARGIN_PX))
    bands, valid = block.bands[:3, top:bottom, left:right], block.valid[top:bottom, left:right]
    columns, rows = (core.places() * CELL_PX - (left, top)).T
    colour = np.median(bands[:, rows, columns], axis=1).astype(np.uint8)
    apart = np.max(
        [cv2.absdiff(each, np.full_like(each, own)) for each, own in zip(bands, colour, strict=True)], axis=0
    )
    seeds = np.zeros(apart.shape, bool)
    seeds[rows, columns] = True
    others = apart[::2, ::2][valid[::2, ::2] & (apart[::2, ::2] > 2 * FLAT_LEVELS)]
    ripple = max(FLAT_LEVELS, RIPPLE_SHARE * float(np.median(others)) if len(others) else 0)
    for tolerance in (0, ripple):
        near = ((apart <= tolerance) & valid).view(np.uint8)
        for area in areas(cv2.morphologyEx(near, cv2.MORPH_OPEN, np.ones((5, 5), np.uint8)) > 0, seeds):
            if area.inside.sum() < LEAST_PIXELS or np.median(area.of(apart)) > 2 * FLAT_LEVELS:
                continue
            if verdict := _by_its_rim(area, apart, valid, bool(colour.min() >= BLOWN_LEVEL)):
                yield piece(block, verdict[0], np.add(area.box(), (left, top) * 2), verdict[1])
                seeds[area.rows, area.columns] &= ~area.inside


def _by_its_rim(area: Area, apart: Levels, valid: Mask, blown: bool) -> tuple[SuspectKind, float] | None:
    outside = np.ones(apart.shape, np.uint8)
    outside[area.rows, area.columns] = ~area.inside
    rings = cv2.distanceTransform(outside, cv2.DIST_L1, 3, dstType=cv2.CV_8U) * valid
    samples = [apart[rings == each] for each in RINGS_PX]
    if min(map(len, samples)) < LEAST_RING_PIXELS:
        return "void", 0  # with no rim in sight, it may as well be calm water
    first, second, last = (float(np.median(each)) for each in samples)
    if first >= max(LEAST_STEP_LEVELS, ABRUPT_SHARE * second):
        return "glare" if blown and _has_islands(area) else "void", min(20, first / LEAST_STEP_LEVELS)
    return ("glare", 3) if blown and second <= FADING_SHARE * last and last >= 8 * LEAST_STEP_LEVELS else None


def _has_islands(area: Area) -> bool:
    """Dark things show through glare."""
    return bool(cv2.connectedComponents(np.pad(~area.inside, 1, constant_values=True).view(np.uint8))[0] > 2)
