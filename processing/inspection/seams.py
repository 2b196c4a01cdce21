"""All that is measured on one seam: the same steps for the command line and for the portal."""

from dataclasses import dataclass

from processing.inspection.joints import match_joint, match_joint_at
from processing.inspection.matches import Match, Matching
from processing.inspection.overlaps import match_at, match_overlap
from processing.inspection.picture import Picture
from processing.inspection.tone import SeamTone, measure_tone
from processing.seams.edges import Edge
from processing.seams.offsets import Position

READ_AHEAD_PX = 96


@dataclass(frozen=True)
class InspectedSeam:
    matching: Matching
    tone: SeamTone | None


def inspect_seam(first: Picture, second: Picture, edge: Edge) -> InspectedSeam:
    """For a seamline, both pictures are the same one."""
    band = edge.line.buffer(READ_AHEAD_PX * max(first.pixel, second.pixel))
    first.load(band)
    second.load(band)
    match = match_overlap if edge.kind == "overlap" else match_joint
    # Without a coordinate system, an offset has no length in metres.
    matching = match(first, second, edge) if first.frame else Matching()
    return InspectedSeam(matching, measure_tone(first, second, edge))


def match_here(first: Picture, second: Picture, edge: Edge, place: Position) -> Match | None:
    if edge.kind == "overlap":
        return match_at(first, second, place)
    return match_joint_at(first, second, edge, place)
