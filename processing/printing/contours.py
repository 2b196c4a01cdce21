"""Contours, with their labels (§19, §20.1-3)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import contourpy
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.documents.words import Words
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.printing.drawing import BLACK, WHITE, Drawing, Text, angle_of, courses, width_of
from processing.printing.options import CONTOUR_COLOURS
from processing.printing.surface import Surface

LINE, INDEX_LINE = 0.07, 0.18  # §20.1; the second as on a topographic map
MOST_LEVELS = 400
SHORTEST = 4  # a smaller ring is noise
TOLERANCE = 0.01
SIZE = 7.5
# Labels are tried so far apart along a line, and kept so far from those of its level, and from any other.
TRIES, SAME_LEVEL, OTHER_LEVEL = 6, 90, 16
STRAIGHT = 0.985  # chord over arc, under a label
BRIGHT = 165  # a picture on which dark lines show better


@dataclass(frozen=True)
class Contour:
    height_m: float
    is_index: bool
    line: shapely.LineString  # on paper


def trace(surface: Surface, interval_m: float, area: BaseGeometry) -> list[Contour]:
    """They end at the frame, and at a void."""
    counts = range(math.ceil(surface.lowest_m / interval_m), math.floor(surface.highest_m / interval_m) + 1)
    if len(counts) > MOST_LEVELS:
        template = _("An interval of %(interval)g m gives over %(most)d contours. Choose a wider one.")
        raise InputError(template, interval=interval_m, most=MOST_LEVELS)
    heights = np.ma.masked_invalid(surface.heights)
    generator = contourpy.contour_generator(surface.xs, surface.ys, heights, line_type="Separate")
    every = 4 if f"{interval_m:e}".startswith("2.5") else 5  # so that index contours are round
    found = []
    for count in counts:
        height = round(count * interval_m, 6)
        lines = [
            shapely.LineString(np.asarray(points)) for points in generator.lines(height) if len(points) > 1
        ]
        long = [line.simplify(TOLERANCE) for line in lines if line.length >= SHORTEST]
        parts = shapely.get_parts(shapely.intersection(np.array(long, object), area))
        found += [Contour(height, count % every == 0, part) for part in parts if part.length]
    return found


def colour_for(choice: str, brightness: float) -> str:
    """One for the whole sheet, light on a dark picture (§20.2)."""
    return CONTOUR_COLOURS.get(choice) or CONTOUR_COLOURS["black" if brightness > BRIGHT else "yellow"]


def draw_contours(
    drawing: Drawing, contours: list[Contour], surface: Surface, area: BaseGeometry, colour: str, say: Words
) -> None:
    halo = WHITE if colour in (BLACK, CONTOUR_COLOURS["brown"]) else "#2b2b20"
    labels_all = len({contour.height_m for contour in contours if contour.is_index}) < 4
    labelled = np.empty((0, 3))  # x, y, height
    drawn: dict[bool, list[BaseGeometry]] = {False: [], True: []}
    for contour in sorted(contours, key=lambda each: (not each.is_index, -each.line.length)):
        line: BaseGeometry = contour.line
        said = say.number(contour.height_m)
        for x, y, angle in _spots(contour.line, said, surface) if contour.is_index or labels_all else ():
            apart = np.where(labelled[:, 2] == contour.height_m, SAME_LEVEL, OTHER_LEVEL)
            if (np.hypot(labelled[:, 0] - x, labelled[:, 1] - y) < apart).any():
                continue
            if text := drawing.write_first([Text(said, x, y, SIZE, angle, colour, halo, bold=True)], area):
                labelled = np.vstack([labelled, (x, y, contour.height_m)])
                line = line.difference(text.box.buffer(0.3))
        drawn[contour.is_index].append(line)
    for is_index, lines in drawn.items():
        drawing.lines(
            [part for line in lines for part in courses(line)], INDEX_LINE if is_index else LINE, colour
        )


def _spots(line: shapely.LineString, said: str, surface: Surface) -> Iterator[tuple[float, float, float]]:
    """Where the line is straight enough, with the angle at which a label's top points uphill.

    Those that read upright come first.
    """
    half = width_of(said, SIZE) / 2 + 1
    distances = np.arange(2 * TRIES + half, line.length - 2 * TRIES - half, TRIES)
    before, middles, after = (
        shapely.get_coordinates(shapely.line_interpolate_point(line, distances + shift))
        for shift in (-half, 0, half)
    )
    chords = (after - before) / (2 * half)
    tops = chords[:, ::-1] * (0.5, -0.5)
    rises = surface.at(middles + tops) - surface.at(middles - tops)
    chords *= np.sign(rises)[:, None]
    fitting = np.flatnonzero(np.hypot(*chords.T) > STRAIGHT)
    for spot in sorted(fitting, key=lambda each: -round(chords[each, 0])):
        yield middles[spot, 0], middles[spot, 1], angle_of(chords[spot])
