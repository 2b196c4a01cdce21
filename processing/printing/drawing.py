"""Lines and lettering in millimetres. Lines become SVG; text stays data, for Typst to set."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from processing.terrain.grid import Floats

BLACK, WHITE = "#000000", "#ffffff"
POINT = 25.4 / 72
# Of the type's size: generous, since only Typst knows the true widths.
SMALL_WIDTH, CAPITAL_WIDTH, TEXT_HEIGHT = 0.5, 0.74, 0.95


@dataclass(frozen=True)
class Text:
    text: str
    x: float  # of its middle
    y: float
    size: float = 7  # points
    angle: float = 0  # degrees, clockwise
    colour: str = BLACK
    halo: str | None = None
    bold: bool = False
    italic: bool = False

    @property
    def box(self) -> BaseGeometry:
        across, down = width_of(self.text, self.size) / 2, self.size * POINT * TEXT_HEIGHT / 2
        upright = shapely.box(self.x - across, self.y - down, self.x + across, self.y + down)
        return affinity.rotate(upright, self.angle)


def width_of(text: str, size: float) -> float:
    return size * POINT * sum(CAPITAL_WIDTH if letter.isupper() else SMALL_WIDTH for letter in text) + 0.4


def angle_of(direction: ArrayLike) -> float:
    x, y = np.asarray(direction, float)
    return math.degrees(math.atan2(y, x))


@dataclass
class Drawing:
    width: float
    height: float
    texts: list[Text] = field(default_factory=list)
    _paths: list[str] = field(default_factory=list)
    _taken: list[BaseGeometry] = field(default_factory=list)

    def lines(
        self,
        lines: Iterable[ArrayLike],
        width: float,
        colour: str = BLACK,
        opacity: float = 1,
        dash: str = "",
    ) -> None:
        style = f'stroke="{colour}" stroke-width="{width}" stroke-opacity="{opacity}" stroke-linejoin="round"'
        style += f' stroke-dasharray="{dash}"' if dash else ""
        self._add("".join(map(_path, lines)), f'fill="none" {style}')

    def area(
        self, rings: Iterable[ArrayLike], fill: str = "none", width: float = 0, edge: str = BLACK
    ) -> None:
        stroke = f' stroke="{edge}" stroke-width="{width}" stroke-miterlimit="2"' if width else ""
        self._add("".join(f"{_path(ring)}Z" for ring in rings), f'fill="{fill}" fill-rule="evenodd"{stroke}')

    def write(self, text: Text) -> None:
        self.texts.append(text)
        self.reserve(text.box)

    def reserve(self, shape: BaseGeometry) -> None:
        self._taken.append(shape)

    def write_first(self, choices: Iterable[Text], within: BaseGeometry | None = None) -> Text | None:
        """The first that runs into no other lettering."""
        for text in choices:
            box = text.box
            if (within is None or within.contains(box)) and not shapely.intersects(box, self._taken).any():
                self.write(text)
                return text
        return None

    def save(self, path: Path) -> dict[str, Any]:
        """What the template needs to show it."""
        size = f'width="{self.width}mm" height="{self.height}mm" viewBox="0 0 {self.width} {self.height}"'
        path.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(self._paths)}</svg>')
        texts = [asdict(text) for text in self.texts]
        return {"file": path.name, "width": self.width, "height": self.height, "texts": texts}

    def _add(self, course: str, style: str) -> None:
        if course:
            self._paths.append(f'<path d="{course}" {style}/>')


def courses(shape: BaseGeometry) -> list[Floats]:
    """The lines of a geometry, without its lone points."""
    return [shapely.get_coordinates(part) for part in shapely.get_parts(shape) if part.length]


def rectangle(left: float, top: float, right: float, bottom: float) -> ArrayLike:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _path(points: ArrayLike) -> str:
    return "M" + "L".join(f"{x:.3f} {y:.3f}" for x, y in np.asarray(points).tolist())
