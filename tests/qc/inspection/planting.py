"""Two sheets of 256 x 2048 px that overlap by 96 px, and measurements stated for them."""

import numpy as np

from processing.inspection.matches import Match, Matching
from processing.inspection.seams import InspectedSeam
from processing.inspection.suspects.records import Suspect
from processing.inspection.tone import SeamTone
from tests.imagery import NORTH, PIXEL, WEST, texture

SECOND_WEST = WEST + 160 * PIXEL
MIDDLE = WEST + 208 * PIXEL
SPACING_PX = 128
SMEAR = Suspect("smear", (20, 40, 100, 120), 0.9)


def tall(seed):
    return np.tile(texture(seed=seed), (1, 8, 1))


def place(index):
    return MIDDLE, NORTH - (index + 0.5) * SPACING_PX * PIXEL


def moved(index, offset_px):
    return MIDDLE + offset_px * PIXEL, place(index)[1]


def matches(offsets_px):
    """Eastward, one every 128 px from the north. None is a place that gave no match."""
    return [
        Match.between(place(index), moved(index, offset_px), (1, 1), 0.5)
        for index, offset_px in enumerate(offsets_px)
        if offset_px is not None
    ]


def measured(offsets_px=(), levels=0, deep=False):
    """The second sheet is so many levels brighter than a grey of 100."""
    tone = SeamTone(((100,) * 3,), ((100 + levels,) * 3,), (deep, deep), *place(1))
    return InspectedSeam(Matching(tuple(matches(offsets_px))), tone)
