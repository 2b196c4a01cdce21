"""Offsets against a reference orthophoto, which may be of another year, pixel size or coordinate system."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.inspection.matches import Matching
from processing.inspection.matching.lattice import Lattice, Points
from processing.inspection.matching.places import length_and_width, places_over
from processing.inspection.matching.survey import Progress, Survey
from processing.inspection.picture import Picture

MOST_PLACES = 500
STEP_PX = 24
# Under a much coarser reference, a small sheet has few pixels.
LEAST_STEP_PX, LEAST_PLACES = 8, 16
SIDES_PX = (64, 128)
BORDER_PX = 4


def match_reference(
    sheet: Picture, references: Sequence[Picture], progress: Progress = lambda share: None
) -> Matching:
    """On a grid. The reference is first in each match: the displacement is the sheet less the reference.

    Where references overlap, the earlier one is asked first, and a later one only away from its matches.
    """
    shared = [(each, sheet.footprint.intersection(each.footprint)) for each in references]
    shared = [(each, area) for each, area in shared if area.area > 0]
    covered = shapely.union_all([area for _each, area in shared]).area
    total, done = sum(area.area for _each, area in shared), 0.0
    found, answered = Matching(), shapely.union_all([])
    for reference, common in shared:
        lattice = Lattice(reference, sheet)
        area, step_px = lattice.outline(common), _step_px(covered / lattice.pixel**2)
        places = _places(area, step_px)
        places = places[~shapely.intersects_xy(answered, *lattice.to_ground(places).T)]
        part = _survey(lattice, area, places, _part_of(progress, done / total, common.area / total))
        done += common.area
        matched = shapely.MultiPoint([each.first for each in part.matches])
        spoken_for = common.intersection(matched.buffer(step_px * lattice.pixel, 2))
        answered = answered.union(spoken_for)
        left = [place for place in found.unmatched if not shapely.intersects_xy(common, *place)]
        found = Matching(found.matches + part.matches, (*left, *part.unmatched))
    progress(1.0)
    return found


def _part_of(progress: Progress, start: float, size: float) -> Progress:
    return lambda share: progress(start + size * share)


def _survey(lattice: Lattice, area: BaseGeometry, places: Points, progress: Progress) -> Matching:
    if not len(places):
        return Matching()
    survey = Survey(lattice, area, places, SIDES_PX, progress)
    survey.call_witnesses(SIDES_PX[:1])
    return survey.matching()


def _step_px(area_px: float) -> int:
    step_px = max(math.sqrt(area_px / MOST_PLACES), min(STEP_PX, math.sqrt(area_px / LEAST_PLACES)))
    return LEAST_STEP_PX * math.ceil(step_px / LEAST_STEP_PX)


def _places(area: BaseGeometry, step_px: int) -> Points:
    """Fixed on the lattice, so that a sheet which is delivered again is tried on the same ground."""
    if area.area < 1 or length_and_width(area)[1] < step_px:
        return places_over(area, step_px)
    left, top, right, bottom = (round(bound / step_px) for bound in area.bounds)
    places = (np.mgrid[left:right, top:bottom].reshape(2, -1).T + 0.5) * step_px
    return places[shapely.contains_xy(area.buffer(-BORDER_PX), *places.T)]
