"""The offset between two marks of one feature, one on each side of an edge."""

import math
from dataclasses import dataclass

from shapely.geometry import Point

from processing.seams.edges import Edge

Position = tuple[float, float]  # easting, northing

# A joint that turns less than this from a grid axis runs along it (the sine of about 6°).
ALONG_AXIS = 0.1


@dataclass(frozen=True)
class Offset:
    """The position on the second sheet less that on the first. Across a butt joint nothing can be seen."""

    d_easting_m: float | None
    d_northing_m: float | None
    distance_m: float


def seam_offset(
    edge: Edge, first: Position, second: Position, metres_per_unit: tuple[float, float]
) -> Offset:
    if edge.kind != "butt":
        d_east, d_north = ((second[axis] - first[axis]) * metres_per_unit[axis] for axis in (0, 1))
        return Offset(d_east, d_north, math.hypot(d_east, d_north))
    start, end = min(edge.line.geoms, key=Point(first).distance).coords
    return offset_along((end[0] - start[0], end[1] - start[1]), first, second, metres_per_unit)


def offset_along(
    direction: Position, first: Position, second: Position, metres_per_unit: tuple[float, float]
) -> Offset:
    per_easting, per_northing = metres_per_unit
    d_east, d_north = (second[0] - first[0]) * per_easting, (second[1] - first[1]) * per_northing
    run = direction[0] * per_easting, direction[1] * per_northing
    east, north = run[0] / math.hypot(*run), run[1] / math.hypot(*run)
    along = d_east * east + d_north * north
    return Offset(
        along * east if abs(east) > ALONG_AXIS else None,
        along * north if abs(north) > ALONG_AXIS else None,
        abs(along),
    )
