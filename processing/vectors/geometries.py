"""Making geometries out of a file's numbers, and keeping those of one kind."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.vectors.records import Feature, Kind

EMPTY = shapely.Point()
DIMENSIONS = {"points": 0, "lines": 1, "polygons": 2}
MULTIPLE: dict[Kind, Callable[..., BaseGeometry]] = {
    "points": shapely.MultiPoint,
    "lines": shapely.MultiLineString,
    "polygons": shapely.MultiPolygon,
}
# Beyond any place on Earth, in metres or feet.
MAX_MAGNITUDE = 1e9


def point(x: float, y: float, z: float | None) -> BaseGeometry:
    return shapely.Point(x, y) if z is None else shapely.Point(x, y, z)


def quietly() -> AbstractContextManager[object]:
    """NaN is reported later, with its feature."""
    return np.errstate(invalid="ignore")


def damaged(file: str, number: int) -> InputError:
    return InputError(
        _("%(file)s, feature %(feature)s: the geometry is damaged or has impossible coordinates."),
        file=file,
        feature=number,
    )


def could_be_degrees(coordinates: ArrayLike) -> bool:
    """In either order. True if most could, so that one mistyped coordinate decides nothing."""
    small = np.abs(coordinates) <= 360
    return bool(2 * small.sum() > small.size)


def check_coordinates(file: str, features: Sequence[Feature]) -> None:
    coordinates, owners = shapely.get_coordinates([f.geometry for f in features], return_index=True)
    for owner in owners[~(np.abs(coordinates) <= MAX_MAGNITUDE).all(axis=1)]:
        raise damaged(file, features[owner].number)


def part_of_kind(geometry: BaseGeometry, kind: Kind) -> BaseGeometry | None:
    """A collection, as left by clipping, gives up its members of that kind."""
    if not isinstance(geometry, shapely.GeometryCollection):
        return geometry if shapely.get_dimensions(geometry) == DIMENSIONS[kind] else None
    members = [part for member in geometry.geoms if (part := part_of_kind(member, kind))]
    if len(members) < 2:
        return members[0] if members else None
    return MULTIPLE[kind](list(shapely.get_parts(members)))
