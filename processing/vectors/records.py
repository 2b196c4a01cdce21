"""What a GIS file holds once it is read."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from shapely.geometry.base import BaseGeometry

from processing.messages import Message

Kind = Literal["points", "lines", "polygons"]


@dataclass(frozen=True, slots=True)
class Feature:
    geometry: BaseGeometry
    properties: Mapping[str, object]
    # Its place in the layer, from 1, by which messages name it.
    number: int = 0


@dataclass(frozen=True)
class Layer:
    crs: str | None
    features: tuple[Feature, ...]
    warnings: tuple[Message, ...]
