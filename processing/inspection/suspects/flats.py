"""Areas of one colour. A void ends at once, a roof within the blur of the lens, and glare fades out."""

from collections.abc import Iterator

import cv2
import numpy as np

from processing.inspection.suspects.blocks import CELL_PX, Block, Levels, cell_least, cell_most
from processing.inspection.suspects.pieces import Area, areas, piece
from processing.inspection.suspects.records import Suspect, SuspectKind

FLAT_LEVELS = 1
BLOWN_LEVEL = 250
LEAST_PIXELS = 1200
MARGIN_PX = 40
RING_PX = 12
LEAST_RING_PIXELS = 24
LEAST_STEP_LEVELS = 5
ABRUPT_SHARE = 0.8
FADING_SHARE = 0.55


def find_flats(block: Block) -> Iterator[Suspect]:
    least, most = cell_least(block.green), cell_most(block.green)
    flat = ((most - least <= FLAT_LEVELS) | (least >= BLOWN_LEVEL)) & block.whole_cells
    square = np.ones((3, 3), np.uint8)
    level = cv2.morphologyEx(least, cv2.MORPH_GRADIENT, square) <= np.where(
        least >= BLOWN_LEVEL, 5, FLAT_LEVELS
    )
    cores = (cv2.erode(flat.view(np.uint8), square, borderValue=(0,)) > 0) & level
    for core in areas(cores):
        yield from _judge(block, core)


def _judge(block: Block, core: Area) -> Iterator[Suspect]:
    left, top, right, bottom = (max(0, each) for each in core.box(CELL_PX, MARGIN_PX))
    bands, valid = block.bands[:3, top:bottom, left:right], block.valid[top:bottom, left:right]
    rows, columns = np.nonzero(core.inside)
    seeds = (rows + core.rows.start) * CELL_PX - top, (columns + core.columns.start) * CELL_PX - left
    colour = np.median(bands[:, *seeds], axis=1).astype(np.uint8)
    apart: Levels = np.max(
        [cv2.absdiff(band, np.full_like(band, own)) for band, own in zip(bands, colour, strict=True)], axis=0
    )
    blown = colour.min() >= BLOWN_LEVEL
    seeded = np.zeros(apart.shape, bool)
    seeded[seeds] = True
    far = apart[valid & (apart > FLAT_LEVELS)]
    # Lossy compression ripples beside a step, by a share of its height.
    tolerance = max(FLAT_LEVELS, 0.2 * float(np.median(far))) if len(far) else FLAT_LEVELS
    near = cv2.morphologyEx(
        ((apart <= tolerance) & valid).view(np.uint8), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8)
    )
    for area in areas(near > 0, seeded):
        if area.inside.sum() < LEAST_PIXELS or np.mean(area.of(apart) <= 2 * FLAT_LEVELS) < 0.5:
            continue
        outside = np.ones(apart.shape, np.uint8)
        outside[area.rows, area.columns] = ~area.inside
        rings = np.where(valid, cv2.distanceTransform(outside, cv2.DIST_L1, 3, dstType=cv2.CV_8U), 0)
        box = tuple(np.add(area.box(), (left, top) * 2))
        if np.count_nonzero(rings == RING_PX) < LEAST_RING_PIXELS:
            yield piece(
                block,
                "glare" if blown else "void",
                box,
                float(area.inside.all() and not area.of(apart).any()),
            )
            continue
        first, second, fourth, last = (float(np.median(apart[rings == each])) for each in (1, 2, 4, RING_PX))
        solid = area.inside.sum() / cv2.contourArea(
            cv2.convexHull(cv2.findNonZero(area.inside.view(np.uint8)))
        )
        if first >= max(LEAST_STEP_LEVELS, ABRUPT_SHARE * fourth):
            yield piece(block, "void", box, min(20, first / LEAST_STEP_LEVELS))
        elif blown and fourth <= FADING_SHARE * last:
            yield piece(block, "glare", box, 3)
