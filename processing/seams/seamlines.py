"""Mosaic seamlines: made out of drawn lines or source-image polygons, and cut to a sheet."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from processing.seams.edges import OUTLINE_TOLERANCE_PX

# Neighbouring polygons that were exported or reprojected one by one miss each other by less than this.
TOLERANCE_M = 0.5
# In tolerances. Lines that stay together for less only meet or cross.
LEAST_SHARED = 6
# On a shorter stretch two features are hardly to be found.
MIN_LENGTH_PX = 20


class OverlapError(Exception):
    """Two polygons overlap widely, so the mosaic may be cut anywhere between their outlines."""

    def __init__(self, first: int, second: int) -> None:
        self.indexes = first, second


def shared_boundaries(
    polygons: Sequence[BaseGeometry], tolerance: float
) -> tuple[list[LineString], list[int]]:
    """Where two polygons meet, and the indexes of those that meet none. One within another is a patch."""
    if not polygons:
        return [], []
    grown = shapely.buffer(polygons, tolerance, quad_segs=2)
    shapely.prepare(grown)
    lines: list[LineString] = []
    lonely = set(range(len(polygons)))
    for pair in sorted(shapely.STRtree(polygons).query(grown, "intersects").T.tolist()):
        if pair[0] >= pair[1]:
            continue
        small, large = sorted(pair, key=lambda index: polygons[index].area)
        if grown[large].covers(polygons[small]):
            around = polygons[small].boundary.difference(polygons[large].boundary.buffer(tolerance))
            found = _joined(around)
        elif polygons[small].intersection(polygons[large]).buffer(-tolerance).is_empty:
            found = _meeting(polygons[small], polygons[large], grown[large], tolerance)
        else:
            raise OverlapError(*pair)
        if found := [line for line in found if line.length > LEAST_SHARED * tolerance]:
            lines += found
            lonely -= set(pair)
    return lines, sorted(lonely)


def whole_lines(lines: Sequence[BaseGeometry]) -> list[LineString]:
    """Pieces that continue each other are one line, as after a polyline was exploded."""
    distinct = {shapely.normalize(part).wkb: part for part in shapely.get_parts(lines) if part.length}
    parts = list(shapely.remove_repeated_points(list(distinct.values())))
    # Merging shuffles the lines, but users know them by their order in the file.
    places = {
        frozenset(ends): n for n, part in enumerate(parts) for ends in (part.coords[:2], part.coords[-2:])
    }
    return sorted(_joined(MultiLineString(parts)), key=lambda line: places[frozenset(line.coords[:2])])


def without_repeats(lines: Sequence[LineString], tolerance: float) -> list[LineString]:
    """A stretch that is drawn twice stays only in the first line that has it."""
    tree = shapely.STRtree(lines)
    kept = []
    for index, line in enumerate(lines):
        earlier = [lines[other] for other in tree.query(line, "dwithin", tolerance) if other < index]
        box = np.add(line.bounds, np.array([-2, -2, 2, 2]) * tolerance)
        near = shapely.union_all(shapely.buffer(shapely.clip_by_rect(earlier, *box), tolerance, quad_segs=2))
        if earlier and near.covers(line):
            continue
        shared = _joined(line.intersection(near)) if earlier else []
        if repeated := [part for part in shared if part.length > LEAST_SHARED * tolerance]:
            rest = _joined(line.difference(MultiLineString(repeated).buffer(tolerance / 100)))
            kept += [part for part in rest if part.length > LEAST_SHARED * tolerance]
        else:
            kept.append(line)
    return kept


def stretches_on(
    footprint: BaseGeometry, pixel: float, lines: Sequence[BaseGeometry]
) -> Iterator[tuple[int, MultiLineString]]:
    """Each line's index and its part on a sheet. What runs along the sheet's border is its edge's matter."""
    inside = footprint.buffer(-OUTLINE_TOLERANCE_PX * pixel)
    shapely.prepare(inside)
    for index, line in enumerate(lines):
        parts = _joined(line.intersection(footprint)) if inside.intersects(line) else []
        stretch = MultiLineString([run for part in parts for run in _runs_within(inside, part)])
        if stretch.length >= MIN_LENGTH_PX * pixel:
            yield index, stretch


def same_stretch(first: BaseGeometry, second: BaseGeometry, pixel: float, tolerance: float) -> bool:
    """Whether two files mean the same line, whatever their vertices and rounding."""
    reach = max(OUTLINE_TOLERANCE_PX * pixel, tolerance)
    if max(abs(a - b) for a, b in zip(first.bounds, second.bounds, strict=True)) > reach:
        return False
    return first == second or (first.buffer(reach).covers(second) and second.buffer(reach).covers(first))


def _meeting(
    first: BaseGeometry, second: BaseGeometry, grown_second: BaseGeometry, tolerance: float
) -> list[LineString]:
    near = _joined(first.boundary.intersection(grown_second))
    exact = _joined(first.boundary.intersection(second.boundary))
    # The outline turns away at each end of the meeting; those stubs are no part of it.
    if sum(line.length for line in exact) >= sum(line.length - LEAST_SHARED * tolerance for line in near):
        return exact
    trimmed = (line if line.is_closed else substring(line, tolerance, -tolerance) for line in near)
    return [line for line in trimmed if isinstance(line, LineString)]


def _runs_within(area: BaseGeometry, line: LineString) -> list[LineString]:
    if area.covers(line):
        return [line]
    points = shapely.get_coordinates(line)
    touching = shapely.intersects(area, shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1)))
    ends = np.flatnonzero(np.diff(touching, prepend=False, append=False)).reshape(-1, 2)
    return [LineString(points[start : stop + 1]) for start, stop in ends]


def _joined(geometry: BaseGeometry) -> list[LineString]:
    lines = [part for part in shapely.get_parts(geometry) if isinstance(part, LineString) and part.length]
    return lines if len(lines) < 2 else list(shapely.get_parts(shapely.line_merge(MultiLineString(lines))))
