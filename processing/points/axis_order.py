"""Inferring which of two coordinate columns is the easting, where neither header nor user says."""

from collections.abc import Mapping, Sequence

import shapely
from pyproj import CRS
from shapely.geometry.base import BaseGeometry

from processing import crs as systems
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.placement import CLEAR_RATIO, fits_area_of_use, on_sheets, surroundings
from processing.points.records import AxisOrder

# The eastings and northings that each order would give.
Readings = Mapping[AxisOrder, tuple[Sequence[float], Sequence[float]]]

# Longitudes and latitudes.
POLAND = shapely.box(14.1, 49.0, 24.2, 55.0)

BY_SHEETS = _(
    "%(file)s: column %(easting)s was taken as easting and column %(northing)s as northing, "
    "because that puts the points on or near the sheets."
)
BY_AREA = _(
    "%(file)s: column %(easting)s was taken as easting and column %(northing)s as northing, "
    "because only that puts the points in the area of %(crs)s."
)
BY_CUSTOM = _(
    "%(file)s: column %(easting)s (X) was taken as easting and column %(northing)s (Y) as northing, "
    "as is usual in %(crs)s."
)
UNDECIDED = _(
    "%(file)s: cannot tell whether column %(first)s or column %(second)s is the easting; X is north in "
    "Poland and east elsewhere. Label the columns easting and northing, or state the order."
)
NEITHER_FITS = _(
    "%(file)s: the points lie outside the area of %(crs)s whether column %(first)s or column %(second)s is "
    "the easting. Check the coordinate system, label the columns easting and northing, or state the order."
)


class AmbiguousOrderError(InputError):
    """Nothing tells easting from northing; the caller may ask the user and read again."""


def infer_order(
    file: str,
    columns: tuple[int, int],
    readings: Readings,
    *,
    crs: str | None,
    footprints: Sequence[BaseGeometry],
    x_as_easting: AxisOrder | None,
) -> tuple[AxisOrder, Message]:
    """The order and a warning of what was assumed. `columns` count from 0, left to right."""
    first, second = (column + 1 for column in columns)
    label = systems.label(crs) if crs else ""
    order, reason = _by_footprints(readings, footprints, crs), BY_SHEETS
    if order is None:
        order, reason = _by_system(readings, crs, x_as_easting)
    if order is None:
        raise AmbiguousOrderError(reason, file=file, first=first, second=second, crs=label)
    easting, northing = (first, second) if order == "easting_first" else (second, first)
    return order, message(reason, file=file, easting=easting, northing=northing, crs=label)


def _by_footprints(
    readings: Readings, footprints: Sequence[BaseGeometry], crs: str | None
) -> AxisOrder | None:
    if not footprints:
        return None
    on, near = _counts(readings, footprints), _counts(readings, surroundings(footprints, crs))
    most_on, most_near = _clear_winner(on), _clear_winner(near)
    if most_near:
        return most_near if most_on in (None, most_near) else None
    # Where eastings are close to northings both orders are near, and a few hits may be chance.
    return most_on if most_on and 2 * on[most_on] >= near[most_on] else None


def _counts(readings: Readings, areas: Sequence[BaseGeometry]) -> dict[AxisOrder, int]:
    return {order: int(on_sheets(areas, *reading).sum()) for order, reading in readings.items()}


def _clear_winner(counts: Mapping[AxisOrder, int]) -> AxisOrder | None:
    loser, winner = sorted(counts, key=counts.__getitem__)
    return winner if counts[winner] > CLEAR_RATIO * counts[loser] else None


def _by_system(
    readings: Readings, crs: str | None, x_as_easting: AxisOrder | None
) -> tuple[AxisOrder | None, str]:
    if crs is None:
        return None, UNDECIDED
    possible = [order for order, reading in readings.items() if fits_area_of_use(crs, *reading)]
    if not possible:
        return None, NEITHER_FITS
    if len(possible) == 1:
        return possible[0], BY_AREA
    if x_as_easting and not _is_polish(crs, readings):
        return x_as_easting, BY_CUSTOM
    return None, UNDECIDED


def _is_polish(crs: str, readings: Readings) -> bool:
    area = CRS.from_user_input(crs).area_of_use
    if area:
        return area.name.startswith("Poland")
    # A system without a code has no registered area, so the points must show where it is used.
    to_degrees = systems.transformer(crs, systems.WGS84).transform
    places = (to_degrees(eastings[0], northings[0]) for eastings, northings in readings.values())
    return any(POLAND.contains(shapely.Point(place)) for place in places)
