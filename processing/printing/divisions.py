"""Administrative units: their boundaries on the picture (§24.2), and their diagram in the margin (§23.9)."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from processing.printing.drawing import WHITE, Drawing, Text, courses
from processing.printing.labels import Label
from processing.printing.paper import Paper

SIZE = 32
MOST_LISTED = 12
LEAST_SHARE = 1e-4  # of the sheet; less is a sliver
COLOUR = "#c2187a"
TINTS = ("#f6e7c1", "#dcebd0", "#f3d9d9", "#d8e4f0", "#e6dcef", "#eeeeee")

Unit = tuple[str, BaseGeometry]


def units_on(labels: Sequence[Label], paper: Paper, area: BaseGeometry) -> list[Unit]:
    """Their parts on the sheet, the largest first."""
    parts = [(each.text, paper.shape(each.geometry) & area) for each in labels if each.kind == "unit"]
    return sorted(
        (unit for unit in parts if unit[1].area > LEAST_SHARE * area.area), key=lambda u: -u[1].area
    )


def boundaries(units: Sequence[Unit], area: BaseGeometry) -> BaseGeometry:
    """Each stretch once, or the dashes of two neighbours would fill each other's gaps."""
    rings = shapely.get_rings(shapely.get_parts([part for _name, part in units]))
    inside = shapely.union_all(rings, grid_size=0.01).intersection(area.buffer(-0.1))
    return shapely.line_merge(shapely.MultiLineString(courses(inside))).simplify(0.02)


def draw_boundaries(drawing: Drawing, lines: BaseGeometry) -> None:
    drawing.lines(courses(lines), 1.3, COLOUR, opacity=0.4)
    drawing.lines(courses(lines), 0.25, WHITE, dash="3 1 0.4 1")


def draw_diagram(units: Sequence[Unit], outline: BaseGeometry) -> tuple[Drawing, list[str]]:
    """And its key."""
    left, top, right, bottom = outline.bounds
    size = (SIZE - 0.4) / max(right - left, bottom - top)

    def reduced(shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: (points - (left, top)) * size + 0.2).simplify(0.03)

    drawing, key = Drawing(SIZE, SIZE), list[str]()
    for number, (name, part) in enumerate(units):
        rings = shapely.get_rings(shapely.get_parts(small := reduced(part)))
        drawing.area(map(shapely.get_coordinates, rings), TINTS[number % len(TINTS)], 0.15)
        if name and len(key) < MOST_LISTED:
            key.append(f"{len(key) + 1}. {name}")
            x, y = shapely.get_coordinates(small.point_on_surface())[0]
            drawing.write_first(Text(str(len(key)), x + aside, y, 8) for aside in (0, 3, -3, 6, -6))
    drawing.area([shapely.get_coordinates(reduced(outline))], width=0.25)
    return drawing, key + ["…"] * (sum(bool(name) for name, _part in units) > len(key))
