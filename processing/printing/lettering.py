"""Names and spot heights on the picture (§19.1, §20.4, §24)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from processing.documents.words import Words
from processing.printing.drawing import BLACK, WHITE, Drawing, Text, width_of
from processing.printing.labels import NAME_KINDS, Label
from processing.printing.paper import Paper

HEIGHTS_PER_DM2 = 5  # §19.1
MOST_NAMES = 1500
DOT = 0.3
HEIGHT_SIZE = 8
STYLES = {
    "town": Text("", 0, 0, 18, halo=WHITE, bold=True),
    "village": Text("", 0, 0, 14, halo=WHITE, bold=True),
    "name": Text("", 0, 0, 11, halo=WHITE, bold=True),
    "water": Text("", 0, 0, 12, colour="#0b4f9e", halo=WHITE, bold=True, italic=True),
}


def names_among(labels: Sequence[Label]) -> list[Label]:
    """The most important first; equals as their file lists them."""
    return [label for kind in NAME_KINDS for label in labels if label.kind == kind]


def draw_names(drawing: Drawing, names: Sequence[Label], paper: Paper, area: BaseGeometry) -> int:
    """Returns how many found room."""
    return sum(bool(drawing.write_first(_around(name, paper), area)) for name in names[:MOST_NAMES])


def draw_heights(
    drawing: Drawing, spots: Sequence[Label], paper: Paper, area: BaseGeometry, say: Words
) -> int:
    """Returns how many found room. Where there are too many, they are thinned evenly."""
    most = max(1, math.floor(HEIGHTS_PER_DM2 * area.area / 10_000))
    apart = 0.7 * math.sqrt(area.area / most) if len(spots) > most else 0
    shown: list[tuple[float, float]] = []
    places_of = paper.place(shapely.get_coordinates([spot.geometry for spot in spots])).tolist()
    for spot, (x, y) in zip(spots, places_of, strict=True):
        if len(shown) == most or any(math.dist((x, y), other) < apart for other in shown):
            continue
        said = say.number(spot.height_m, 1)
        aside = width_of(said, HEIGHT_SIZE) / 2 + 0.7
        places = ((x + aside, y), (x - aside, y), (x, y + 2.2), (x, y - 2.2))
        if drawing.write_first((Text(said, *at, HEIGHT_SIZE, halo=WHITE, bold=True) for at in places), area):
            dot = shapely.Point(x, y).buffer(DOT + 0.08, quad_segs=4)
            drawing.area([shapely.get_coordinates(dot)], BLACK, 0.16, WHITE)
            drawing.reserve(dot)
            shown.append((x, y))
    return len(shown)


def _around(name: Label, paper: Paper) -> Iterator[Text]:
    """On its point, or as near as it fits. A peak's name stands above its height."""
    said = name.text.upper() if name.kind == "town" else name.text
    style = replace(STYLES[name.kind], text=said)
    x, y = paper.place(shapely.get_coordinates(name.geometry)[0]).tolist()
    half, line = width_of(said, style.size) / 2 + 1, style.size * 0.38
    for across in (0, half / 2, -half / 2, half, -half):
        for down in (0, -line, line) if name.height_m is None else (-line, line):
            yield replace(style, x=x + across, y=y + down)
