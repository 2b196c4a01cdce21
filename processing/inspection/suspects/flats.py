"""Areas of one colour. A void ends at once, a roof within the blur of the lens, and glare fades out."""

from collections.abc import Iterator

import cv2
import numpy as np
from scipy import ndimage

from processing.inspection.suspects.areas import Area, areas
from processing.inspection.suspects.blocks import BLOWN_LEVEL, CELL_PX, Block, Levels
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.records import Suspect
from processing.rasters.reader import Mask

FLAT_LEVELS = 1
RIPPLE_SHARE = 0.2  # of a step's height, left beside it by lossy compression
RIPPLE_PX = 16  # how far that reaches: one JPEG block of colour
MOST_RIPPLE_LEVELS = 40
COLOUR_WEIGHT = 8  # levels of colour that count as one of brightness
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
    blown = colour.min() >= BLOWN_LEVEL
    apart = np.max(
        [cv2.absdiff(each, np.full_like(each, own)) for each, own in zip(bands, colour, strict=True)], axis=0
    )
    seeds = np.zeros(apart.shape, bool)
    seeds[rows, columns] = True
    # JPEG spreads colour over an edge, but keeps brightness sharp.
    grey = block.grey[top:bottom, left:right]
    in_grey = cv2.convertScaleAbs(grey - np.median(grey[rows, columns]))
    in_grey = np.maximum(in_grey, apart // COLOUR_WEIGHT).astype(np.uint8)
    ripple = _ripple(apart, valid)
    for levels, tolerance in ((apart, 0), (apart, ripple), (in_grey, _ripple(in_grey, valid))):
        near = ((levels <= tolerance) & valid).view(np.uint8)
        for area in areas(cv2.morphologyEx(near, cv2.MORPH_OPEN, np.ones((5, 5), np.uint8)) > 0, seeds):
            if area.inside.sum() < LEAST_PIXELS or np.median(area.of(apart)) > 2 * FLAT_LEVELS:
                continue
            box = np.add(area.box(), (left, top) * 2)
            first, second, last = rim = _rim(area, levels, valid)
            # JPEG also flattens a pond, but its shore goes on changing.
            shore = levels is in_grey and first < FADING_SHARE * last
            if np.isnan(rim).any():
                yield piece(block, "void", box, 0)  # with no rim in sight, it may as well be calm water
                seeds[area.rows, area.columns] &= ~area.inside
            elif first >= max(LEAST_STEP_LEVELS, ABRUPT_SHARE * second) and not shore:
                glare = blown and _has_islands(area, apart, rippled=tolerance > 0)
                yield piece(block, "glare" if glare else "void", box, min(20, first / LEAST_STEP_LEVELS))
                if first > ripple:  # or else the area may end where the ripples begin
                    seeds[area.rows, area.columns] &= ~area.inside
            elif blown and second <= FADING_SHARE * last and last >= 8 * LEAST_STEP_LEVELS:
                # Ripples beside a white void pass for fading, so the next tolerance is still tried.
                yield piece(block, "glare", box, 3)


def _ripple(apart: Levels, valid: Mask) -> float:
    others = apart[::2, ::2][valid[::2, ::2] & (apart[::2, ::2] > 2 * FLAT_LEVELS)]
    return max(FLAT_LEVELS, RIPPLE_SHARE * float(np.median(others)) if len(others) else 0)


def _rim(area: Area, apart: Levels, valid: Mask) -> list[float]:
    """The usual difference in each ring around the area; NaN for one out of sight."""
    outside = np.ones(apart.shape, np.uint8)
    outside[area.rows, area.columns] = ~area.inside
    rings = cv2.distanceTransform(outside, cv2.DIST_L1, 3, dstType=cv2.CV_8U) * valid
    samples = [apart[rings == each] for each in RINGS_PX]
    return [float(np.median(each)) if len(each) >= LEAST_RING_PIXELS else np.nan for each in samples]


def _has_islands(area: Area, apart: Levels, rippled: bool) -> bool:
    """Dark things show through glare. Faint ones near the rim may be ripples."""
    filled = np.asarray(ndimage.binary_fill_holes(area.inside))
    inward = cv2.distanceTransform(np.pad(filled, 1).view(np.uint8), cv2.DIST_C, 3)[1:-1, 1:-1]
    least = np.where(inward > RIPPLE_PX, FLAT_LEVELS, MOST_RIPPLE_LEVELS) if rippled else 0
    return bool((filled & (inward > 2 * rippled) & (apart[area.rows, area.columns] > least)).any())
