"""Inspecting a seam so that it does not matter which of its sheets came first."""

from dataclasses import replace

from processing.inspection import seams
from processing.inspection.matches import Match
from processing.inspection.picture import Picture
from processing.inspection.seams import InspectedSeam
from processing.seams.edges import Edge, shared_edge


def inspect_seam(first: Picture, second: Picture, edge: Edge) -> InspectedSeam:
    """It is measured from the western sheet, or else the northern, and told as the second less the first."""
    if _turn(first) <= _turn(second):
        return seams.inspect_seam(first, second, edge)
    # A joint's line follows its first sheet's outline.
    other = shared_edge(second.footprint, first.footprint, max(first.pixel, second.pixel))
    found = seams.inspect_seam(second, first, other if other and other.kind == edge.kind else edge)
    tone = found.tone
    return InspectedSeam(
        replace(found.matching, matches=tuple(map(_reversed, found.matching.matches))),
        tone and replace(tone, first=tone.second, second=tone.first, deep=tone.deep[::-1]),
    )


def _turn(sheet: Picture) -> tuple[float, float, str]:
    west, _south, _east, north = sheet.footprint.bounds
    return west, -north, sheet.name


def _reversed(match: Match) -> Match:
    return replace(
        match,
        easting=match.second_easting,
        northing=match.second_northing,
        second_easting=match.easting,
        second_northing=match.northing,
        d_easting_m=match.d_easting_m and -match.d_easting_m,
        d_northing_m=match.d_northing_m and -match.d_northing_m,
    )
