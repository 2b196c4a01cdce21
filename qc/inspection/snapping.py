"""Where the machine would put an observation's second mark, and whether a mark really lies there."""

import math
from dataclasses import replace

from shapely.geometry import Point

from processing.errors import InputError
from processing.inspection.matches import Match
from processing.inspection.seams import match_here
from processing.messages import gettext_noop as _
from processing.seams.edges import MAX_GAP_PX
from processing.seams.offsets import Position
from qc.inspection.pictures import open_picture
from qc.models import Seam, SeamObservation
from qc.operations.seams import JOINT_REACH_PX

Origin = SeamObservation.Origin

# Far less than a nudge, which is 0.1 px.
SAME_PLACE_PX = 0.001


def propose(seam: Seam, place: Position, *, on_first: bool) -> Match | None:
    """The match starts at `place`, on whichever sheet that was marked. None where none can be trusted."""
    own, other = (seam.first, seam.second) if on_first else (seam.second, seam.first)
    if not own.footprint.dwithin(Point(place), (MAX_GAP_PX + JOINT_REACH_PX) * own.pixel):
        return None
    try:
        with open_picture(own) as marked, open_picture(other) as unmarked:
            match = match_here(marked, marked if own == other else unmarked, seam.edge, place)
    except OSError as error:
        raise InputError(_("The stored files of %(file)s cannot be read."), file=seam.name) from error
    if match is None:
        return None
    # The matcher may have centred its window on a pixel.
    east, north = (place[axis] + match.second[axis] - match.first[axis] for axis in (0, 1))
    return replace(match, easting=place[0], northing=place[1], second_easting=east, second_northing=north)


def true_origin(seam: Seam, first: Position, second: Position, claimed: str) -> str:
    """The claimed origin, if the machine does put the marks there. Otherwise they are the person's."""
    tolerance = SAME_PLACE_PX * max(seam.first.pixel, seam.second.pixel)

    def joins(match: Match | None, start: Position, end: Position) -> bool:
        return (
            match is not None
            and max(math.dist(match.first, start), math.dist(match.second, end)) <= tolerance
        )

    if claimed == Origin.SNAPPED:
        ways = [(first, second, True), (second, first, False)][: 1 if seam.first == seam.second else 2]
        holds = any(joins(propose(seam, start, on_first=side), start, end) for start, end, side in ways)
    else:
        inspection = getattr(seam, "inspection", None) if claimed == Origin.MATCHED else None
        holds = inspection is not None and any(
            joins(each, first, second) for each in inspection.matching.matches
        )
    return claimed if holds else Origin.MARKED
