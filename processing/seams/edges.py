"""Finding the edge that two sheets share, from their footprints."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from shapely.geometry import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry

# A sheet that is shifted away from its neighbour must not thereby escape the seam check.
MAX_GAP_PX = 20
# In a thinner overlap no feature can be seen twice.
MIN_OVERLAP_PX = 4
# Footprints follow the pixels this closely.
OUTLINE_TOLERANCE_PX = 2
# Shares of the smaller sheet's shorter side.
# Diagonal neighbours in the tilted PL-1992 grid touch over up to 14 %.
CORNER_SHARE = 0.15
CORNER_OVERLAP_SHARE = 0.5

EdgeKind = Literal["overlap", "butt", "seamline"]


@dataclass(frozen=True)
class Edge:
    kind: EdgeKind
    line: MultiLineString  # along a butt joint or a seamline, or through the middle of an overlap
    gap: float  # between the sheets, in the footprints' units


def shared_edge(first: BaseGeometry, second: BaseGeometry, pixel: float) -> Edge | None:
    """None for sheets that lie apart or meet only at a corner. `pixel` is in the footprints' units."""
    gap = first.distance(second)
    if gap > MAX_GAP_PX * pixel * (1 + 1e-6):
        return None
    side = min(_axis(footprint)[2] for footprint in (first, second))
    overlaps = [part for part in shapely.get_parts(first.intersection(second)) if part.area > 0]
    wide = [part for part in overlaps if part.area / _axis(part)[1] >= MIN_OVERLAP_PX * pixel * (1 - 1e-6)]
    if wide:
        _line, length, width = _axis(shapely.union_all(wide))
        if length < 2 * width and length < CORNER_OVERLAP_SHARE * side:
            return None
        edge = Edge("overlap", _lines([_axis(part)[0] for part in wide]), 0.0)
    else:
        edge = Edge("butt", _joint(first, second, gap, pixel), gap if gap > pixel / 100 else 0.0)
    return edge if edge.line.length >= CORNER_SHARE * side else None


def all_edges(footprints: Sequence[BaseGeometry], pixels: Sequence[float]) -> Iterator[tuple[int, int, Edge]]:
    """Every edge among the footprints, with the indexes of its two sheets, lower first."""
    if not footprints:
        return
    pairs = shapely.STRtree(footprints).query(footprints, "dwithin", (MAX_GAP_PX + 1) * max(pixels))
    for first, second in sorted(pairs.T.tolist()):
        if first < second:
            edge = shared_edge(footprints[first], footprints[second], max(pixels[first], pixels[second]))
            if edge:
                yield first, second, edge


def _axis(area: BaseGeometry) -> tuple[LineString, float, float]:
    """The long axis of the smallest rectangle around an area, and that rectangle's length and width."""
    # GEOS loses precision here at coordinates in the millions.
    origin = np.array(area.bounds[:2])
    corners = shapely.get_coordinates(shapely.transform(area, lambda p: p - origin).minimum_rotated_rectangle)
    if len(corners) < 4:
        return LineString(corners + origin), area.length / 2, 0.0
    a, b, c, d = corners[:4] + origin
    if math.dist(a, b) < math.dist(b, c):
        a, b, c, d = b, c, d, a
    return LineString([(a + d) / 2, (b + c) / 2]), math.dist(a, b), math.dist(b, c)


def _joint(first: BaseGeometry, second: BaseGeometry, gap: float, pixel: float) -> MultiLineString:
    reach = gap + OUTLINE_TOLERANCE_PX * pixel
    near = first.boundary.intersection(second.buffer(reach, join_style="mitre"))
    lines = shapely.line_merge(
        _lines([part for part in shapely.get_parts(near) if isinstance(part, LineString)])
    )
    # The outline turns a corner at each end of the joint; those stubs run across it.
    stub = (MIN_OVERLAP_PX + OUTLINE_TOLERANCE_PX + 1) * pixel
    segments = [
        LineString(ends)
        for line in shapely.get_parts(lines.simplify(pixel))
        for ends in pairwise(line.coords)
        if math.dist(*ends) > stub
    ]
    return _lines(segments)


def _lines(lines: Sequence[LineString]) -> MultiLineString:
    return MultiLineString([line for line in lines if not line.is_empty])
