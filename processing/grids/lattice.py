"""A national grid at one scale: equal cells in rows and columns, and the names that they bear."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools

Position = tuple[int, int]  # row from the north, column from the west


@dataclass(frozen=True)
class Division:
    """A sheet cut into n x n parts, which are labelled in rows from the top left."""

    labels: tuple[str, ...]  # as written, with the separator before them
    pattern: str  # their spellings; one group holds the label

    @cached_property
    def side(self) -> int:
        return math.isqrt(len(self.labels))

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {_bare(label): number for number, label in enumerate(self.labels)}


@dataclass(frozen=True, eq=False)
class Frame:
    """The largest sheets of a grid, or of one of its zones."""

    crs: str  # in which the cells are rectangles
    map_crs: str  # in which the sheets are delivered
    bounds: crs_tools.Bounds
    rows: tuple[str, ...]  # labels from the north, with whatever precedes them
    columns: tuple[str, ...]  # labels from the west
    pattern: str  # two groups: the row's label and the column's
    step: float  # the longest piece of an edge that may be drawn straight in another CRS

    @cached_property
    def numbers(self) -> tuple[Mapping[str, int], ...]:
        return tuple(
            {_bare(label.rpartition(".")[2]): number for number, label in enumerate(labels)}
            for labels in (self.rows, self.columns)
        )


@dataclass(frozen=True, eq=False)
class Lattice:
    frame: Frame
    scale: int
    divisions: tuple[Division, ...]

    @cached_property
    def shape(self) -> tuple[int, int]:
        side = math.prod(division.side for division in self.divisions)
        return len(self.frame.rows) * side, len(self.frame.columns) * side

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        parts = self.frame.pattern + "".join(division.pattern for division in self.divisions)
        return re.compile(rf"(?<![^\W_]){parts}(?![^\W_])", re.IGNORECASE)

    def name(self, position: Position) -> str:
        row, column = position
        labels = ""
        for division in reversed(self.divisions):
            (row, down), (column, across) = divmod(row, division.side), divmod(column, division.side)
            labels = division.labels[down * division.side + across] + labels
        return self.frame.rows[row] + self.frame.columns[column] + labels

    def position(self, match: re.Match[str]) -> Position | None:
        """Of a match of `pattern`; None where a label is out of range."""
        labels = [_bare(label) for label in match.groups()]
        try:
            row, column = self.frame.numbers[0][labels[0]], self.frame.numbers[1][labels[1]]
            for division, label in zip(self.divisions, labels[2:], strict=True):
                down, across = divmod(division.numbers[label], division.side)
                row, column = row * division.side + down, column * division.side + across
        except KeyError:
            return None
        return row, column

    def bounds(self, position: Position) -> crs_tools.Bounds:
        row, column = position
        return self._easting(column), self._northing(row + 1), self._easting(column + 1), self._northing(row)

    def outlines(self, positions: list[Position], crs: str) -> NDArray[np.object_]:
        boxes: NDArray[np.object_] = shapely.box(*np.reshape([*map(self.bounds, positions)], (-1, 4)).T)
        if crs_tools.same(self.frame.crs, crs):
            return boxes
        convert = crs_tools.transformer(self.frame.crs, crs).transform
        dense = shapely.segmentize(boxes, self.frame.step)
        return shapely.transform(dense, lambda points: np.column_stack(convert(points[:, 0], points[:, 1])))

    def runs(self, area: BaseGeometry) -> Iterator[tuple[int, range]]:
        """Each row that the area reaches, with a run of columns. The area is in the frame's CRS."""
        if area.is_empty:
            return
        west, south, east, north = self.frame.bounds
        rows, columns = self.shape
        for row in _reached(north - area.bounds[3], north - area.bounds[1], north - south, rows):
            strip = shapely.box(west, self._northing(row + 1), east, self._northing(row))
            parts = [part.bounds for part in shapely.get_parts(area.intersection(strip)) if part.area]
            done = 0
            for left, _bottom, right, _top in sorted(parts):
                run = _reached(left - west, right - west, east - west, columns)
                yield row, range(max(run.start, done), run.stop)
                done = max(done, run.stop)

    def _easting(self, column: int) -> float:
        west, _south, east, _north = self.frame.bounds
        return west + (east - west) * column / self.shape[1]

    def _northing(self, row: int) -> float:
        _west, south, _east, north = self.frame.bounds
        return north - (north - south) * row / self.shape[0]


def _reached(start: float, end: float, length: float, cells: int) -> range:
    return range(max(0, math.floor(start / length * cells)), min(cells, math.ceil(end / length * cells)))


def _bare(label: str) -> str:
    return label.strip("-.() ").lstrip("0").lower()
