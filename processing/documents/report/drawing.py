"""Vector figures, in millimetres from the top left. Their SVG holds no text: Typst sets the labels."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

INK, NAVY, MUTED, RULE, WHITE = "#1b2430", "#1f3a5f", "#5b6673", "#c3cad3", "#ffffff"
GREEN, AMBER, RED, YELLOW, CYAN = "#1e7145", "#d98a00", "#c4261d", "#ffe11a", "#22e3ff"
PAGE_MM = 168  # between the margins

Position = Sequence[float]


def round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (1, 2, 5) if step * power <= value * (1 + 1e-9))


@dataclass
class Drawing:
    width: float
    height: float
    shapes: list[str] = field(default_factory=list)
    labels: list[dict[str, Any]] = field(default_factory=list)
    picture: dict[str, Any] | None = None  # lies under the shapes

    def lines(
        self,
        lines: Iterable[Iterable[Position]],
        colour: str = INK,
        width: float = 0.2,
        *,
        fill: str = "none",
        dash: float = 0,
        halo: str | None = None,
    ) -> None:
        """`halo` is the colour of a wider line beneath, which keeps this one visible on any picture."""
        path = "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in line) for line in lines)
        if not path:
            return
        common = f'<path d="{path}" stroke-linejoin="round"'
        if halo:
            self.shapes.append(f'{common} fill="none" stroke="{halo}" stroke-width="{width * 1.7:.2f}"/>')
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self.shapes.append(f'{common} fill="{fill}" stroke="{colour}" stroke-width="{width:.2f}"{dashes}/>')

    def box(self, left: float, top: float, across: float, down: float, **style: Any) -> None:
        self.outline(shapely.box(left, top, left + across, top + down), **style)

    def outline(self, geometry: BaseGeometry, **style: Any) -> None:
        lines = []
        for part in shapely.get_parts(geometry):
            rings = shapely.get_rings(part) if part.geom_type == "Polygon" else [part]
            lines += [shapely.get_coordinates(ring).tolist() for ring in rings if ring.length]
        self.lines(lines, **style)

    def circle(self, centre: Position, radius: float, **style: Any) -> None:
        self.outline(shapely.Point(centre).buffer(radius, quad_segs=4 if radius < 1 else 16), **style)

    def arrow(self, start: Position, end: Position, colour: str = INK, width: float = 0.3) -> None:
        (x, y), length = end, math.dist(start, end)
        if not length:
            return
        head = min(width * 5, length / 2)
        dx, dy = head * (x - start[0]) / length, head * (y - start[1]) / length
        self.lines([[start, (x - dx, y - dy)]], colour, width)
        barbs = [(x - dx - dy / 3, y - dy + dx / 3), (x - dx + dy / 3, y - dy - dx / 3)]
        self.lines([[end, *barbs, end]], colour, 0.05, fill=colour)

    def label(self, x: float, y: float, text: str, side: str = "center", **style: Any) -> None:
        """`side` of the text lies at `x`, and its middle at `y`. Styles: size, plate, turned."""
        plain = {"size": 7, "plate": False, "turned": False}
        self.labels.append({"x": round(x, 2), "y": round(y, 2), "text": text, "side": side, **plain, **style})

    def figure(self) -> dict[str, Any]:
        size = f'width="{self.width}mm" height="{self.height}mm" viewBox="0 0 {self.width} {self.height}"'
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(self.shapes)}</svg>'
        sides = {"width": self.width, "height": self.height}
        return {**sides, "svg": svg, "labels": self.labels, "picture": self.picture, "instead": None}


def placeholder(width: float, height: float, text: str) -> dict[str, Any]:
    """Says why there is no picture."""
    return {**Drawing(width, height).figure(), "instead": text}
