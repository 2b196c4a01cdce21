"""The match of one window, and whether the window itself gives a reason to doubt it."""

import cv2
import numpy as np

from processing.inspection.matching.fitting import Fit, fit
from processing.inspection.matching.lattice import Lattice, Patch, Points
from processing.inspection.matching.search import LEAST_PIXELS, search

# Shifts of 20 px are to be found, and a peak needs its slopes.
REACH_PX = 24
LEAST_LEAD = 2.0
MOST_RIVAL_SHARE = 0.75
MOST_ERROR_PX = 0.3
LEAST_SPREAD = 0.5


def match_window(lattice: Lattice, place: Points, side_px: int) -> Fit | None:
    patches = window_patches(lattice, place, side_px)
    peak = search(*patches) if patches else None
    if not (patches and peak) or peak.lead < LEAST_LEAD or peak.rival > MOST_RIVAL_SHARE * peak.correlation:
        return None
    template, searched = patches
    rows, columns = template.valid.shape
    left, top = np.rint(peak.shift).astype(int)
    common = _box(template.valid & searched.valid[top : top + rows, left : left + columns])
    start = peak.shift + np.array([common[1].start, common[0].start])
    found = fit(template.part(*common), searched, start, place)
    return found if found and found.error_px <= MOST_ERROR_PX and found.spread >= LEAST_SPREAD else None


def window_patches(lattice: Lattice, place: Points, side_px: int) -> tuple[Patch, Patch] | None:
    """The first picture's window, cut to what could be in the second; and the second, larger all round."""
    left, top = (int(each) for each in np.floor(place - side_px / 2 + 0.5))
    template = lattice.first.patch(left, top, side_px, side_px)
    if np.count_nonzero(template.valid) < LEAST_PIXELS:
        return None
    around = 2 * REACH_PX
    searched = lattice.second.patch(left - REACH_PX, top - REACH_PX, side_px + around, side_px + around)
    if template.valid.all() and searched.valid.all():
        return template, searched
    in_reach = cv2.dilate(searched.valid.view(np.uint8), np.ones((around + 1,) * 2, np.uint8))
    usable = template.valid & (in_reach[REACH_PX:-REACH_PX, REACH_PX:-REACH_PX] > 0)
    if np.count_nonzero(usable) < LEAST_PIXELS:
        return None
    box = _box(usable)
    return template.part(*box), searched.part(*(slice(each.start, each.stop + around) for each in box))


def _box(mask: np.typing.NDArray[np.bool_]) -> tuple[slice, slice]:
    left, top, width, height = cv2.boundingRect(mask.view(np.uint8))
    return slice(top, top + height), slice(left, left + width)
