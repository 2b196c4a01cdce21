"""What an uploaded layer adds to a sheet: names, spot heights and administrative units."""

from dataclasses import dataclass
from typing import Literal

from shapely.geometry.base import BaseGeometry

Kind = Literal["town", "village", "name", "water", "height", "unit"]
# In the order in which they name a sheet (§23.3) and get room on it.
NAME_KINDS: tuple[Kind, ...] = ("town", "village", "name", "water")


@dataclass(frozen=True)
class Label:
    kind: Kind
    text: str
    geometry: BaseGeometry  # a point, or a unit's area
    height_m: float | None = None
