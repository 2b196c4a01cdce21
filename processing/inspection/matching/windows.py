"""The match of one window, unless the window itself gives a reason to doubt it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import cv2
import numpy as np

from processing.inspection.matching.detail import LEAST_PIXELS
from processing.inspection.matching.fitting import MOST_SECOND_MOTION, Fit, fit
from processing.inspection.matching.lattice import Lattice, Patch, Points
from processing.inspection.matching.search import Search
from processing.rasters.reader import Mask

# Shifts of 20 px are to be found, and a peak needs its slopes.
REACH_PX = 24
# Crop rows and straight edges fit nearly as well at another shift; on water, some shift always fits best.
LEAST_LEAD = 2.0
MOST_RIVAL_SHARE = 0.75
# A boat is all that can be seen in its window.
LEAST_SPREAD = 0.5
PRECISE_PX = 0.06
MOST_ERROR_PX = 0.3
# Windows that differ by more than this, beyond their errors, see different things.
DIFFERING_PX = 0.3
# Further sizes of window only sharpen an answer.
SEARCHING_SIDES = 2


def match_place(lattice: Lattice, place: Points, sides_px: Sequence[int]) -> Fit | None:
    """With one size of window after another, until the answer is precise."""
    best = None
    for number, side_px in enumerate(sides_px):
        sharpening = number >= SEARCHING_SIDES
        if sharpening and (not best or best.mixed):
            break
        found = match_window(lattice, place, side_px)
        if sharpening and best and found and differ(found, best):
            break
        if found and (not best or (found.mixed, found.error_px) < (best.mixed, best.error_px)):
            best = found
        if best and best.error_px <= PRECISE_PX:
            break
    return best


def differ(whole: Fit, part: Fit) -> bool:
    return math.dist(part.shift, whole.shift) > DIFFERING_PX + 3 * part.error_px


def match_window(lattice: Lattice, place: Points, side_px: int) -> Fit | None:
    patches = window_patches(lattice, place, side_px)
    if not patches:
        return None
    template, searched = patches
    search = Search(template, searched)
    peak = search.peak()
    if not peak or peak.lead < LEAST_LEAD or peak.rival > MOST_RIVAL_SHARE * peak.correlation:
        return None
    rows, columns = template.valid.shape
    left, top = np.rint(peak.shift).astype(int)
    common = _box(template.valid & searched.valid[top : top + rows, left : left + columns])
    start = peak.shift + np.array([common[1].start, common[0].start])
    fitted = fit(template.part(*common), searched, start, place)
    if not fitted or fitted[0].error_px > MOST_ERROR_PX or fitted[0].spread < LEAST_SPREAD:
        return None
    left_out = np.zeros_like(template.valid)
    found, left_out[common] = fitted
    if np.count_nonzero(left_out) < MOST_SECOND_MOTION / 2 * peak.pixels:
        return found
    return replace(found, second_motion=search.second_motion(peak, left_out))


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


def _box(mask: Mask) -> tuple[slice, slice]:
    left, top, width, height = cv2.boundingRect(mask.view(np.uint8))
    return slice(top, top + height), slice(left, left + width)
