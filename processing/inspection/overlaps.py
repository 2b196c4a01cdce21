"""Offsets between two sheets that show the same ground."""

import math

import numpy as np

from processing.inspection.matches import Match, Matching
from processing.inspection.matching.lattice import Lattice
from processing.inspection.matching.places import extent, grid
from processing.inspection.matching.survey import Survey
from processing.inspection.picture import Picture
from processing.seams.edges import Edge
from processing.seams.offsets import Position


def match_overlap(first: Picture, second: Picture, edge: Edge) -> Matching:
    """Along a narrow overlap, and on a grid over a wide one."""
    lattice = Lattice(first, second)
    area = lattice.outline(first.footprint.intersection(second.footprint))
    if not area.area:
        return Matching()
    length, width = extent(area)
    survey = Survey(lattice, first)
    survey.visit(grid(area, min(64, max(32, length / 8))), (64, 128) if width >= 16 else (128,))
    return survey.matching(min(48, length / 4))


def match_at(first: Picture, second: Picture, place: Position) -> Match | None:
    """Where the second sheet shows what the first has at `place`. None where that cannot be trusted."""
    lattice = Lattice(first, second)
    survey = Survey(lattice, first)
    survey.visit(lattice.from_ground(np.array([place])), (64, 128))
    return min(survey.matching(0).matches, key=lambda each: math.dist(each.first, place), default=None)
