"""Offsets between two sheets that show the same ground."""

from processing.inspection.matches import Match, Matching
from processing.inspection.picture import Picture
from processing.seams.edges import Edge
from processing.seams.offsets import Position


def match_overlap(first: Picture, second: Picture, edge: Edge) -> Matching:
    """Along a narrow overlap, and on a grid over a wide one."""
    return Matching()


def match_at(first: Picture, second: Picture, place: Position) -> Match | None:
    """Where the second sheet shows what the first has at `place`. None where that cannot be trusted."""
    return None
