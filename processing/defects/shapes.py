"""The point, line or area that marks a defect."""

from typing import Any

from shapely.geometry import LineString, Point, Polygon, box
from shapely.geometry.base import BaseGeometry

from processing.crs import Bounds
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.header import MAX_COORDINATE

MAX_CORNERS = 500


def read_shape(geojson: Any) -> BaseGeometry:
    match geojson:
        case {"type": "Point", "coordinates": position}:
            return Point(_corners([position])[0])
        case {"type": "LineString", "coordinates": list(positions)}:
            corners = _corners(positions)
            if len(set(corners)) < 2:
                raise InputError(_("A line needs two different points."))
            return LineString(corners)
        case {"type": "Polygon", "coordinates": [list(positions)]}:
            corners = _corners(positions)
            if len(set(corners)) < 3:
                raise InputError(_("An area needs three different corners."))
            if not (area := Polygon(corners)).is_valid:
                raise InputError(_("The area's outline crosses itself. Mark its corners in order."))
            return area
    raise InputError(_("A defect is a GeoJSON Point, a LineString, or a Polygon without holes."))


def lies_on(shape: BaseGeometry, raster: Bounds) -> bool:
    """By the raster's box, since a void is no part of the footprint. It may run on over a neighbour."""
    west, south, east, north = raster
    width, height = east - west, north - south
    with_neighbours = box(west - width, south - height, east + width, north + height)
    return shape.intersects(box(*raster)) and with_neighbours.covers(shape)


def _corners(positions: list[Any]) -> list[tuple[float, float]]:
    if len(positions) > MAX_CORNERS + 1:  # a ring repeats its first
        raise InputError(_("A defect may have at most %(limit)d corners."), limit=MAX_CORNERS)
    for position in positions:
        if not (isinstance(position, list | tuple) and len(position) == 2 and all(map(_is_usable, position))):
            raise InputError(_("Each place must be a pair of numbers: easting, then northing."))
    return [(float(easting), float(northing)) for easting, northing in positions]


def _is_usable(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= MAX_COORDINATE
