"""Things built or sown at an even pitch. They are alike at many shifts, and a double at only one."""

import cv2
import numpy as np

from processing.inspection.suspects.areas import Area, Box
from processing.inspection.suspects.blocks import CELL_PX, Block, Values
from processing.inspection.suspects.detail import Detail
from processing.inspection.suspects.signs import evened

RIVAL_SHARE = 0.8  # of the likeness at the shift itself
PEAK_PX = 4
SEARCH_PX = 32
ROWS_PX = 128
LEAST_ROW_LIKENESS = LEAST_GRID_LIKENESS = 0.6
TRIED_WINDOWS, ROWED_WINDOWS = 7, 3


def recurs(grey: Values, box: Box, dx: int, dy: int) -> bool:
    """Whether the box, which is like the ground at that shift, is nearly as like a third place."""
    left, top, right, bottom = box
    reach = max(SEARCH_PX, 2 * max(abs(dx), abs(dy)) + PEAK_PX)
    west, north = max(0, left - reach), max(0, top - reach)
    around = grey[north : bottom + reach, west : right + reach]
    detail = evened(np.asarray(cv2.Sobel(around, -1, 1, 1), np.float32))
    own = detail[top - north : bottom - north, left - west : right - west]
    likeness = cv2.matchTemplate(detail, own, cv2.TM_CCORR)
    rows, columns = np.ogrid[: len(likeness), : likeness.shape[1]]
    ahead, here, behind = (
        (np.abs(columns + west - left - way * dx) <= PEAK_PX)
        & (np.abs(rows + north - top - way * dy) <= PEAK_PX)
        for way in (1, 0, -1)
    )
    rival = likeness[~(ahead | here | behind)].max(initial=0)
    centre = np.clip((top - north + dy, left - west + dx), 0, np.subtract(likeness.shape, 1))
    return bool(rival >= RIVAL_SHARE * likeness[tuple(centre)])


def is_grid(window: Values) -> bool:
    """Whether the window's detail is like itself at some shift beyond its own grain."""
    detail = evened(np.asarray(cv2.Sobel(window, -1, 1, 1), np.float32))
    reach = len(window) // 4
    likeness = cv2.matchTemplate(detail, detail[reach:-reach, reach:-reach], cv2.TM_CCORR_NORMED)
    likeness[reach - PEAK_PX : reach + PEAK_PX + 1, reach - PEAK_PX : reach + PEAK_PX + 1] = 0
    return bool(likeness.max() >= LEAST_GRID_LIKENESS)


def is_sown(block: Block, detail: Detail, area: Area) -> bool:
    places, angles = (area.places() + 0.5) * CELL_PX, area.of(detail.angle)
    tried = np.linspace(0, len(places) - 1, TRIED_WINDOWS + 2)[1:-1].astype(int)
    return (
        sum(_in_rows(block.grey, places[at, 0], places[at, 1], angles[at]) for at in tried) >= ROWED_WINDOWS
    )


def _in_rows(grey: Values, x: float, y: float, angle: float) -> bool:
    """Whether the streaks around that place, which run at that angle, come at an even pitch."""
    along, across = np.array([np.cos(angle), np.sin(angle)]), np.array([-np.sin(angle), np.cos(angle)])
    start = np.array((x, y)) - across * ROWS_PX / 2 - along * ROWS_PX / 8
    flags = cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
    size = ROWS_PX, ROWS_PX // 4
    strip = cv2.warpAffine(
        grey, np.column_stack([across, along, start]), size, None, flags, cv2.BORDER_REPLICATE
    )
    slopes = np.diff(strip.mean(axis=0))
    slopes = np.clip(slopes, *np.quantile(slopes, (0.05, 0.95)))  # the edge of a field must not outweigh it
    slopes -= slopes.mean()
    likeness = np.correlate(slopes, slopes, "full")[len(slopes) - 1 :][: ROWS_PX // 3]
    beyond_first_trough = np.logical_or.accumulate(likeness < 0)
    return bool(likeness[beyond_first_trough].max(initial=0) > LEAST_ROW_LIKENESS * likeness[0])
