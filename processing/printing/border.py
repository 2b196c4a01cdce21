"""The inner and outer frame, with the minute band, the corners' coordinates and the neighbours (§23.5-8)."""

import math
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from processing.documents.words import Words
from processing.printing import graticule
from processing.printing.drawing import BLACK, WHITE, Drawing, Text, angle_of, rectangle, width_of
from processing.printing.frames import Frame
from processing.printing.paper import Paper
from processing.terrain.grid import Floats

# From the inner frame.
LETTERING, BAND, BAND_END, OUTER = 3.4, 6.8, 7.8, 10.0
THIN, THICK = 0.15, 1.0
NEIGHBOUR_SIZE, CORNER_SIZE = 9, 8
SAMPLES = 65  # along a side


@dataclass(frozen=True)
class Side:
    start: Floats
    end: Floats
    axis: int  # 0 where it runs east or west

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def along(self) -> Floats:
        return (self.end - self.start) / self.length

    @property
    def angle(self) -> float:
        """Of its lettering, which is never upside down."""
        return angle_of(-self.along if self.axis == 0 and self.along[0] < 0 else self.along)

    def at(self, distance: float, outward: float) -> Floats:
        place: Floats = self.start + distance * self.along + outward * self.along[::-1] * (1, -1)
        return place

    def lettered(self, said: str, distance: float, outward: float, size: float, *, bold: bool = True) -> Text:
        x, y = self.at(distance, outward)
        return Text(said, x, y, size, self.angle, bold=bold)


def sides_of(frame: Frame, paper: Paper) -> list[Side]:
    corners = paper.place(frame.corners)
    return [Side(corners[number], corners[(number + 1) % 4], number % 2) for number in range(4)]


def draw_mask(drawing: Drawing, frame: Frame, paper: Paper) -> None:
    """The picture's pixels end in steps; this gives it a clean edge."""
    shown = shapely.get_rings(shapely.get_parts(paper.shape(frame.area)))
    drawing.area([rectangle(0, 0, paper.width, paper.height), *map(shapely.get_coordinates, shown)], WHITE)


def draw_border(drawing: Drawing, frame: Frame, paper: Paper, scale: int, say: Words) -> None:
    sides = sides_of(frame, paper)
    drawing.area([shapely.get_coordinates(paper.shape(frame.outline))], width=0.2)
    straight = shapely.Polygon(paper.place(frame.corners))
    for outward, width in ((BAND, THIN), (BAND_END, THIN), (OUTER, THICK)):
        drawing.area([shapely.get_coordinates(straight.buffer(outward, join_style="mitre"))], width=width)
    corners = graticule.seconds_at(frame.crs, frame.corners)
    for number, (side, neighbour) in enumerate(zip(sides, frame.neighbours(), strict=True)):
        drawing.area(_odd_divisions(side, frame, paper, graticule.division_seconds(scale)), BLACK)
        drawing.lines(([side.at(end, 0), side.at(end, BAND_END)] for end in (0, side.length)), THIN)
        for corner, end, inward in ((number, 0, 1), ((number + 1) % 4, side.length, -1)):
            said = graticule.angle_text(corners[corner, side.axis], "WS"[side.axis], say)
            distance = end + inward * (width_of(said, CORNER_SIZE) / 2 + 0.3)
            if side.length > 2 * width_of(said, CORNER_SIZE) + 1:
                drawing.write(side.lettered(said, distance, LETTERING, CORNER_SIZE, bold=False))
        if neighbour:
            _name_neighbour(drawing, side, neighbour)


def _odd_divisions(side: Side, frame: Frame, paper: Paper, step: int) -> Iterator[list[Floats]]:
    distances = np.linspace(0, side.length, SAMPLES)
    ground = paper.ground([side.at(distance, BAND) for distance in distances])
    values = np.unwrap(graticule.seconds_at(frame.crs, ground)[:, side.axis], period=360 * 3600) / step
    if not np.isfinite(values).all():
        return
    if values[0] > values[-1]:
        values, distances = values[::-1], distances[::-1]
    for first, last in pairwise(range(math.floor(values[0]), math.ceil(values[-1]) + 1)):
        if min(abs(first), abs(last)) % 2:
            start, end = np.interp([first, last], values, distances)
            yield [side.at(start, BAND), side.at(end, BAND), side.at(end, BAND_END), side.at(start, BAND_END)]


def _name_neighbour(drawing: Drawing, side: Side, name: str) -> None:
    """In a gap of the outer frame (§23.5.2)."""
    most = max(4, int(side.length / 2.2))
    name = name if len(name) <= most else textwrap.wrap(name, most - 1)[0] + "…"
    middle, half = side.length / 2, width_of(name, NEIGHBOUR_SIZE) / 2 + 1.5
    gap = [(-half, -THICK), (half, -THICK), (half, THICK), (-half, THICK)]
    drawing.area([[side.at(middle + along, OUTER + out) for along, out in gap]], WHITE)
    drawing.write(side.lettered(name, middle, OUTER, NEIGHBOUR_SIZE))
