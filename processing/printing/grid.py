"""The kilometre grid (§22.2), with its labelled outlets in the frame (§23.7)."""

import math
from dataclasses import replace

import numpy as np
import shapely

from processing import crs as crs_tools
from processing.documents.words import Words
from processing.printing.border import BAND, LETTERING, Side, sides_of
from processing.printing.drawing import WHITE, Drawing, courses, width_of
from processing.printing.frames import Frame
from processing.printing.paper import Paper

WIDEST, CLOSEST_KILOMETRE, CLOSEST = 125, 20, 15  # between lines
LINE = 0.13
SIZE = 8


def grid_step(frame: Frame, paper: Paper) -> float:
    """In the system's unit: a kilometre where that suits, else a round step that gives two lines or more."""
    shorter = min(side.length for side in sides_of(frame, paper))
    widest = max(CLOSEST, min(WIDEST, shorter / 2)) / paper.per_unit
    if _is_metric(frame) and CLOSEST_KILOMETRE / paper.per_unit <= 1000 <= widest:
        return 1000
    power = 10.0 ** math.floor(math.log10(widest))
    return next(factor * power for factor in (5, 2, 1) if factor * power <= widest * (1 + 1e-9))


def step_text(frame: Frame, step: float, say: Words) -> str:
    if _in_kilometres(frame, step):
        return say.amount(step / 1000, "km")
    return say.amount(step, crs_tools.unit_symbol(frame.crs))


def draw_grid(drawing: Drawing, frame: Frame, paper: Paper, say: Words) -> None:
    step, sides = grid_step(frame, paper), sides_of(frame, paper)
    inner, bounds = paper.shape(frame.outline), frame.outline.bounds
    # The corners' coordinates are not struck through.
    lettered = shapely.union_all([text.box for text in drawing.texts if not text.halo])
    lines = []
    for axis in (0, 1):
        ends = [side.at(end, BAND) for side in sides[axis::2] for end in (0, side.length)]
        field = shapely.Polygon(ends).difference(lettered)
        first, last = math.ceil(bounds[axis] / step - 1e-6), math.floor(bounds[axis + 2] / step + 1e-6)
        for count in range(first, last + 1):
            ground = np.reshape(frame.outline.buffer(2 * BAND / paper.per_unit).bounds, (2, 2))
            ground[:, axis] = value = count * step
            line = shapely.LineString(paper.place(ground))
            lines += courses(line.intersection(field))
            said = say.number(value / 1000 if _in_kilometres(frame, step) else value)
            for side in sides[axis::2]:
                _label(drawing, side, line, said)
    drawing.lines(courses(shapely.MultiLineString(lines).intersection(inner)), 3 * LINE, WHITE, opacity=0.4)
    drawing.lines(lines, LINE)


def _label(drawing: Drawing, side: Side, line: shapely.LineString, said: str) -> None:
    """Beside the outlet, on whichever side has room."""
    course = shapely.LineString([side.at(0, LETTERING), side.at(side.length, LETTERING)])
    if not course.crosses(line):
        return
    crossing = course.project(course.intersection(line).centroid)
    is_short = side.axis == 1 and width_of(said, SIZE) < BAND - 1
    aside = (1.9 if is_short else width_of(said, SIZE) / 2 + 0.5) * np.sign(side.along[side.axis])
    aside *= -1 if side.axis else 1  # east of it, or north of it
    distances = [each for each in (crossing + aside, crossing - aside) if 0 < each < side.length]
    angle = 0 if is_short else side.angle
    drawing.write_first(
        replace(side.lettered(said, each, LETTERING, SIZE), angle=angle) for each in distances
    )


def _is_metric(frame: Frame) -> bool:
    return crs_tools.unit_m(frame.crs) == 1


def _in_kilometres(frame: Frame, step: float) -> bool:
    return _is_metric(frame) and step >= 1000
