"""Offsets along a line whose two sides do not show the same ground: a butt joint, or a seamline."""

from processing.inspection.matches import Match, Matching
from processing.inspection.picture import Picture
from processing.seams.edges import Edge
from processing.seams.offsets import Position


def match_joint(first: Picture, second: Picture, edge: Edge) -> Matching:
    """For a seamline, both pictures are the same one."""
    return Matching()


def match_joint_at(first: Picture, second: Picture, edge: Edge, place: Position) -> Match | None:
    """Where the feature that meets the line at `place` goes on. None where that cannot be trusted."""
    return None
