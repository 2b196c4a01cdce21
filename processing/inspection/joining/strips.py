"""The ground along a seam, laid out straight: columns run along the seam, and rows across it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

import cv2
import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.geometry import LineString, Point

from processing.inspection.picture import Grid, Picture
from processing.rasters.reader import Mask
from processing.seams.edges import Edge
from processing.seams.offsets import ALONG_AXIS, Position

Levels = NDArray[np.float32]

STRAIGHT_PX = 5  # a line that strays no further from its chord is one run
SHORTEST_RUN_PX = 16
PIECE_PX = 512  # read at a time
MOST_SAMPLES = 4  # of a finer sheet, each way, in one pixel of the coarser
PROBE_PX = 12


@dataclass(frozen=True)
class Run:
    """A nearly straight part of a seam, in steps of the coarser pixel. Rows count towards the second side."""

    grid: Picture
    origin: Grid  # like the next two, in that picture's pixels
    along: Grid
    across: Grid
    course: Grid  # where the line crosses each column

    @property
    def length(self) -> int:
        return len(self.course)

    def to_ground(self, along: ArrayLike, across: ArrayLike) -> tuple[Grid, Grid]:
        steps = np.asarray(along), np.asarray(across)
        return self.grid.to_ground(
            *(
                self.origin[axis] + steps[0] * self.along[axis] + steps[1] * self.across[axis]
                for axis in (0, 1)
            )
        )

    def place(self, along: float, aside: float = 0) -> Position:
        """On the line, or so far from it."""
        across = np.interp(along, np.arange(self.length) + 0.5, self.course) + aside
        easting, northing = self.to_ground(along, across)
        return float(easting), float(northing)

    def locate(self, place: Position) -> tuple[float, float]:
        steps = np.linalg.solve(
            np.column_stack([self.along, self.across]), np.array(self.grid.to_pixels(*place)) - self.origin
        )
        return float(steps[0]), float(steps[1])

    def part(self, start: int, stop: int) -> Self:
        return replace(self, origin=self.origin + start * self.along, course=self.course[start:stop])

    def phase(self, picture: Picture) -> tuple[float, float]:
        """Where a corner of the picture's own pixels lies. Sampled from there, they need no interpolation."""
        column, row = np.round(picture.to_pixels(*self.place(0)))
        easting, northing = picture.to_ground(column, row)
        along, across = self.locate((float(easting), float(northing)))
        return along - round(along), across - round(across)

    def read(self, picture: Picture, columns: range, rows: range) -> tuple[Levels, Mask]:
        """(band, row, column), moved by the picture's phase."""
        count = min(MOST_SAMPLES, math.ceil(self.grid.pixel / picture.pixel - 0.05))
        along, across = (
            steps.start + phase + (np.arange(len(steps) * count) + 0.5) / count
            for steps, phase in zip((columns, rows), self.phase(picture), strict=True)
        )
        values, valid = picture.sample(*self.to_ground(along[None], across[:, None]), cv2.INTER_LINEAR)
        if count == 1:
            return values, valid
        blocks = len(rows), count, len(columns), count
        return values.reshape(-1, *blocks).mean(axis=(2, 4)), np.asarray(valid.reshape(blocks).all((1, 3)))

    def pieces(self) -> Iterator[range]:
        return (range(at, min(self.length, at + PIECE_PX)) for at in range(0, self.length, PIECE_PX))

    def rows_around(self, columns: range, before: int, after: int) -> range:
        course = self.course[columns.start : columns.stop]
        return range(math.floor(course.min()) - before, math.ceil(course.max()) + after)

    @property
    def on_grid(self) -> bool:
        return bool(self.along.prod() == 0)


def runs_of(first: Picture, second: Picture, edge: Edge) -> list[Run]:
    grid = second if second.pixel > first.pixel * 1.001 else first
    lines = shapely.transform(
        shapely.line_merge(edge.line), lambda points: np.column_stack(grid.to_pixels(*points.T))
    )
    runs = []
    for line in shapely.get_parts(lines):
        # So that nothing depends on the direction in which the line was drawn.
        points = shapely.get_coordinates(line.normalize())
        for corners in _straight_parts(points):
            if math.dist(corners[0], corners[-1]) >= SHORTEST_RUN_PX:
                run = _run(grid, corners)
                turned = not _faces_second(run, first, second, edge)
                runs.append(replace(run, across=-run.across, course=-run.course) if turned else run)
    return runs


def _straight_parts(points: Grid) -> Iterator[Grid]:
    kept = shapely.get_coordinates(LineString(points).simplify(STRAIGHT_PX, preserve_topology=False))
    indexes = [0]
    for corner in kept[1:]:
        later = indexes[-1] + 1
        indexes.append(later + int((points[later:] == corner).all(axis=1).argmax()))
    return (points[start : stop + 1] for start, stop in pairwise(indexes))


def _run(grid: Picture, points: Grid) -> Run:
    along = (points[-1] - points[0]) / math.dist(points[0], points[-1])
    origin = points[0]
    if np.abs(along).min() < ALONG_AXIS:
        along, origin = np.round(along), np.round(origin)
    across = np.array([-along[1], along[0]])
    reached = np.maximum.accumulate((points - origin) @ along)
    course = np.interp(np.arange(round(reached[-1])) + 0.5, reached, (points - origin) @ across)
    return Run(grid, origin, along, across, course)


def _faces_second(run: Run, first: Picture, second: Picture, edge: Edge) -> bool:
    behind, ahead = (Point(run.place(run.length / 2, aside)) for aside in (-PROBE_PX, PROBE_PX))
    if edge.kind == "seamline":
        east, south = ahead.x - behind.x, behind.y - ahead.y
        return bool((east if abs(east) >= abs(south) * 0.999 else south) > 0)

    def lead(point: Point) -> float:
        return _depth(second, point) - _depth(first, point)

    return lead(ahead) >= lead(behind)


def _depth(picture: Picture, point: Point) -> float:
    distance = float(picture.footprint.boundary.distance(point))
    return distance if picture.footprint.contains(point) else -distance
