"""What a table of points holds once it is read."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from processing.messages import Message

# Of the two coordinate columns as they stand in the file.
AxisOrder = Literal["easting_first", "northing_first"]


@dataclass(frozen=True)
class Details:
    """From optional columns."""

    point_class: str = ""
    terrain: str = ""
    slope_deg: float | None = None
    own_error_m: float | None = None
    used_in_triangulation: bool | None = None
    sheet: str = ""  # on which it was measured


NO_DETAILS = Details()


@dataclass(frozen=True)
class SurveyedPoint:
    name: str
    easting: float
    northing: float
    height: float | None
    description: str
    details: Details = NO_DETAILS


@dataclass(frozen=True)
class MeasuredPoint:
    name: str
    easting: float
    northing: float
    measured_easting: float
    measured_northing: float
    details: Details = NO_DETAILS


@dataclass(frozen=True)
class Listing:
    """A file's points in its own system, repeats included."""

    names: Sequence[str]
    eastings: Sequence[float]
    northings: Sequence[float]
    heights: Sequence[float | None]
    descriptions: Sequence[str]
    details: Sequence[Details]
    warnings: tuple[Message, ...]
    order: AxisOrder | None = None
    # Says how the order was inferred.
    assumption: Message | None = None
    height_unit: str | None = None  # as its label states it


@dataclass(frozen=True)
class PointTable:
    points: tuple[SurveyedPoint, ...]
    warnings: tuple[Message, ...]
    # The system in which the file's numbers were taken to be.
    source_crs: str | None = None
    # As the columns were read in the end, after any swap. None for a GIS file.
    order: AxisOrder | None = None
    height_unit: str | None = None


@dataclass(frozen=True)
class MeasuredTable:
    points: tuple[MeasuredPoint, ...]
    warnings: tuple[Message, ...]
