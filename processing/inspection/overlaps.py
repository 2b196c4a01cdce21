"""Offsets between two sheets that show the same ground."""

import math
from dataclasses import replace

import numpy as np
import shapely

from processing.inspection.matches import Match, Matching
from processing.inspection.matching.agreement import ALIKE_CORRELATION, nearest
from processing.inspection.matching.fitting import Fit
from processing.inspection.matching.lattice import Lattice, Points
from processing.inspection.matching.places import grids, length_and_width
from processing.inspection.matching.survey import WITNESS_REACH_PX, Survey
from processing.inspection.picture import Picture
from processing.seams.edges import Edge
from processing.seams.offsets import Position

# Windows of the usual side cover the overlap. On a short seam they lie closer, on a huge overlap a bit apart.
LEAST_STEP_PX, STEP_PX, MOST_STEP_PX = 32, 64, 88
LEAST_COARSE_STEP_PX = 16  # closer windows would show nothing new
LEAST_PLACES, MOST_PLACES = 8, 3000
SIDES_PX, CLOSE_SIDES_PX = (64, 128), (32,)
# A narrow overlap cuts a window down to a strip, which has to be longer.
NARROW_PX, THIN_PX = 56, 16
NARROW_SIDES_PX = (64, 128, 256)
THIN_SIDES_PX, THIN_CLOSE_SIDES_PX = (128, 256), (64,)

# Where the offset changes, a cell is split.
CLOSE_STEP_PX = 22
CHANGE_PX = 0.35
ABOVE_SCATTER = 4
NEIGHBOURS = 9
HOLE_SHARE = 0.3
# A bump that shows in one cell reaches into those around it.
SPILL_SHARE = 0.4
LEAST_SPLITS, SPLITS_SHARE = 24, 0.1


def match_overlap(first: Picture, second: Picture, edge: Edge) -> Matching:
    """Along a narrow overlap, and on a grid over a wide one."""
    lattice = Lattice(first, second)
    area = lattice.outline(first.footprint.intersection(second.footprint))
    if area.area < 1:
        return Matching()
    length_px, width_px = length_and_width(area)
    step_px = _step_px(length_px, area.area, lattice.fineness)
    cells = [(grid, place) for grid in grids(area, step_px) for place in grid.places()]
    places = np.reshape([place for _grid, place in cells], (-1, 2))
    sides_px, close_sides_px = _sides(width_px)
    survey = Survey(lattice, area, places, sides_px)
    changing = _changing(places, survey.found)
    survey.split(
        {index: cells[index][0].split(places[index], CLOSE_STEP_PX) for index in changing}, close_sides_px
    )
    survey.call_witnesses(sides_px[:1])
    return survey.matching()


def match_at(first: Picture, second: Picture, place: Position) -> Match | None:
    """Where the second sheet shows what the first has at `place`. None where that cannot be trusted."""
    lattice = Lattice(first, second)
    near = shapely.Point(place).buffer(2 * WITNESS_REACH_PX * lattice.pixel)
    area = lattice.outline(first.footprint.intersection(near).intersection(second.footprint))
    if area.area < 1 or not first.footprint.intersects(shapely.Point(place)):
        return None
    sides_px, _close = _sides(length_and_width(area)[1])
    survey = Survey(lattice, area, lattice.from_ground(np.array([place], float)), sides_px)
    survey.call_witnesses(sides_px)
    seen = (
        each for each in survey.matching().matches if second.footprint.intersects(shapely.Point(each.second))
    )
    return next((replace(each, easting=place[0], northing=place[1]) for each in seen), None)


def _sides(width_px: float) -> tuple[tuple[int, ...], tuple[int, ...]]:
    if width_px < THIN_PX:
        return THIN_SIDES_PX, THIN_CLOSE_SIDES_PX
    return (NARROW_SIDES_PX if width_px < NARROW_PX else SIDES_PX), CLOSE_SIDES_PX


def _step_px(length_px: float, area_px: float, fineness: float) -> float:
    """On the lattice, though the spacing is promised in the finer sheet's pixels."""
    fine_px = max(min(STEP_PX, length_px * fineness / LEAST_PLACES), LEAST_STEP_PX)
    fine_px = max(fine_px, min(MOST_STEP_PX, fineness * math.sqrt(area_px / MOST_PLACES)))
    return max(fine_px / fineness, LEAST_COARSE_STEP_PX)


def _changing(places: Points, found: list[Fit | None]) -> list[int]:
    """The cells that deserve a closer look, the most deserving first."""
    fits = [each for each in found if each]
    # Small windows find nothing to trust in pictures that are unlike.
    if not fits or np.median([each.correlation for each in fits]) < ALIKE_CORRELATION:
        return []
    matched = np.array([each is not None for each in found])
    shifts, strains = np.array([each.shift for each in fits]), np.array([each.strain for each in fits])
    near = nearest(places[matched], places[matched], NEIGHBOURS)
    departures = np.linalg.norm(shifts - np.median(shifts[near], axis=1), axis=1)
    strained = np.linalg.norm(strains - np.median(strains, axis=0), axis=(1, 2)) * STEP_PX / 2
    changes = np.max([departures, strained, [each.bend_px for each in fits]], axis=0)
    least_px = max(CHANGE_PX, min(2 * CHANGE_PX, ABOVE_SCATTER * float(np.quantile(changes, 0.25))))
    needs = np.zeros(len(places))
    needs[matched] = np.maximum(changes / least_px, [each.mixed for each in fits])
    # A steep bump spoils its own window. A hole among matches may be one; open water is not.
    around = nearest(places, places, NEIGHBOURS)
    beside = matched[around].mean(axis=1)
    needs[~matched] = np.where(beside >= HOLE_SHARE, 1 + beside, 0)[~matched]
    needs += SPILL_SHARE * needs[around[:, 1:]].max(axis=1, initial=0)
    order = np.argsort(-needs, kind="stable")[: max(LEAST_SPLITS, round(SPLITS_SHARE * len(places)))]
    return [int(index) for index in order if needs[index] >= 1]
