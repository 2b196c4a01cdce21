"""What a table of points holds once it is read."""

from dataclasses import dataclass
from typing import Literal

from processing.messages import Message

# Of the two coordinate columns as they stand in the file.
AxisOrder = Literal["easting_first", "northing_first"]


@dataclass(frozen=True)
class SurveyedPoint:
    name: str
    easting: float
    northing: float
    height: float | None
    description: str


@dataclass(frozen=True)
class MeasuredPoint:
    name: str
    easting: float
    northing: float
    measured_easting: float
    measured_northing: float


@dataclass(frozen=True)
class PointTable:
    points: tuple[SurveyedPoint, ...]
    warnings: tuple[Message, ...]


@dataclass(frozen=True)
class MeasuredTable:
    points: tuple[MeasuredPoint, ...]
    warnings: tuple[Message, ...]
