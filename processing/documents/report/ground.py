"""A piece of ground on the page, with grid north up and one scale both ways, whatever the CRS's unit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.documents.dossier import Dossier
from processing.documents.report.drawing import INK, MUTED, WHITE, Drawing, round_down
from processing.documents.words import Words

TICK_SPACING_MM = 55


@dataclass(frozen=True)
class Ground:
    bounds: Bounds
    width: float  # mm, as are the next three
    height: float
    metres_per_mm: float
    left: float = 0
    top: float = 0

    @classmethod
    def around(
        cls, crs: str, bounds: Sequence[float], width: float, height: float, least_m: float = 0
    ) -> Self:
        """Holds the box with a margin, and at least `least_m` across."""
        west, south, east, north = bounds
        x, y = (west + east) / 2, (south + north) / 2
        across, up = crs_tools.ground_scale(crs, x, y)
        needed = 1.08 * max((east - west) * across / width, (north - south) * up / height)
        scale = max(needed, least_m / width)
        dx, dy = scale * width / across / 2, scale * height / up / 2
        return cls((x - dx, y - dy, x + dx, y + dy), width, height, scale)

    def at(self, easting: float, northing: float) -> tuple[float, float]:
        west, south, east, north = self.bounds
        return (
            self.left + (easting - west) / (east - west) * self.width,
            self.top + (north - northing) / (north - south) * self.height,
        )

    def placed(self, geometry: BaseGeometry) -> BaseGeometry:
        west, south, east, north = self.bounds
        matrix = [self.width / (east - west), 0, 0, -self.height / (north - south), *self.at(0, 0)]
        return affine_transform(geometry, matrix).simplify(0.05)

    def frame(self, drawing: Drawing) -> None:
        drawing.box(self.left + 0.1, self.top + 0.1, self.width - 0.2, self.height - 0.2, colour=MUTED)

    def ticks(self, drawing: Drawing, say: Words) -> None:
        """Eastings above the frame, northings left of it."""
        west, south, east, north = self.bounds
        for easting in _round_values(west, east, self.width):
            x, y = self.at(easting, north)
            drawing.lines([[(x, y), (x, y - 1.2)]])
            drawing.label(x, y - 2.8, say.number(easting), size=6.5)
        for northing in _round_values(south, north, self.height):
            x, y = self.at(west, northing)
            drawing.lines([[(x, y), (x - 1.2, y)]])
            drawing.label(x - 2.8, y, say.number(northing), size=6.5, turned=True)

    def scale_bar(self, drawing: Drawing, say: Words, x: float, y: float, *, plate: bool = False) -> None:
        metres = round_down(self.metres_per_mm * self.width / 3.5)
        length = metres / self.metres_per_mm
        for part in range(2):
            drawing.box(x + part * length / 2, y - 0.45, length / 2, 0.9, width=0.15, fill=(INK, WHITE)[part])
        text = say.amount(metres / 1000, "km") if metres >= 1000 else say.amount(metres, "m")
        drawing.label(x + length + 1.2, y, text, "left", size=6.5, plate=plate)


def north_arrow(drawing: Drawing, x: float, y: float) -> None:
    drawing.arrow((x, y + 3), (x, y - 3), width=0.45)
    drawing.label(x - 1.6, y, "N", "right", size=9)


def extent_of(dossier: Dossier) -> Bounds:
    west, south, east, north = zip(*(sheet["bounds"] for sheet in dossier["sheets"]), strict=True)
    return min(west), min(south), max(east), max(north)


def height_for(crs: str, bounds: Bounds, width: float, least: float, most: float) -> float:
    """Of a map that these bounds fill."""
    west, south, east, north = bounds
    across, up = crs_tools.ground_scale(crs, (west + east) / 2, (south + north) / 2)
    return round(min(most, max(least, width * (north - south) * up / ((east - west) * across))))


def coordinate(value: float, crs: str, say: Words, digits: int = 2) -> str:
    """`digits` are for metres or feet; degrees get as many as give that precision."""
    return say.number(value, digits + 5 * crs_tools.is_geographic(crs))


def place(position: Sequence[float], crs: str, say: Words) -> str:
    easting, northing = (coordinate(value, crs, say, 1) for value in position[:2])
    return f"E\u00a0{easting}; N\u00a0{northing}"


def _round_values(low: float, high: float, length_mm: float) -> list[float]:
    step = round_down((high - low) * min(TICK_SPACING_MM / length_mm, 0.5))
    margin = (high - low) * 6 / length_mm  # room for half a label
    return [n * step for n in range(math.ceil((low + margin) / step), math.floor((high - margin) / step) + 1)]
