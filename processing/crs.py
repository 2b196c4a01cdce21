"""Coordinate reference systems: naming, comparing, transforming, and lengths on the ground.

A CRS is passed around as its canonical text: `EPSG:2180`, or WKT where it has no code. Coordinates are
always easting first, whatever axis order the authority gives.
"""

import math
import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from shapely.geometry.base import BaseGeometry, BaseMultipartGeometry

from processing.crs_matching import epsg_code, equivalent
from processing.crs_references import has_file_parameter, has_grid
from processing.errors import InputError
from processing.messages import gettext_noop as _

Bounds = tuple[float, float, float, float]  # west, south, east, north

WGS84 = "EPSG:4326"

# Surveyors take grid metres for ground metres; national grids stay far below this distortion.
NEGLIGIBLE_DISTORTION = 0.01
# Countries stretch a zone over their whole territory, well past its registered area.
AREA_MARGIN_DEGREES = 3.0


@lru_cache(maxsize=256)
def _parsed(crs: str) -> CRS:
    return CRS.from_user_input(crs)


@lru_cache(maxsize=256)
def canonical(text: str) -> str:
    """The canonical text of a code, WKT in any dialect, or PROJ string."""
    text = re.sub(r"(?i)^\+init=(epsg:\d+)$", r"\1", text.strip())
    if has_file_parameter(text):
        raise _reference_error()
    try:
        crs = CRS.from_user_input(f"EPSG:{text}" if text.isdigit() else text)
        if crs.is_compound:
            crs = crs.sub_crs_list[0]
        if crs.is_bound and crs.source_crs:
            crs = crs.source_crs
        crs = crs.to_2d()
    except ProjError:
        raise InputError(
            _("“%(text)s” is not a known coordinate system. Give a code such as EPSG:2180."), text=text[:60]
        ) from None
    if not (crs.is_projected or crs.is_geographic):
        raise InputError(_("“%(name)s” is not a coordinate system for maps."), name=crs.name)
    if has_grid(crs.to_wkt()):
        raise _reference_error()
    code = epsg_code(crs)
    return f"EPSG:{code}" if code else crs.to_wkt()


def _reference_error() -> InputError:
    return InputError(
        _("A coordinate system may not be JSON, or refer to a file. Give a code such as EPSG:2180.")
    )


@lru_cache(maxsize=256)
def same(first: str, second: str) -> bool:
    return first == second or equivalent(_parsed(first), _parsed(second))


def has_code(crs: str) -> bool:
    return crs.startswith("EPSG:")


def name(crs: str) -> str:
    return _parsed(crs).name


def label(crs: str) -> str:
    """Short enough for a table: the code, or else the name."""
    return crs if has_code(crs) else name(crs)


def is_geographic(crs: str) -> bool:
    return _parsed(crs).is_geographic


def unit_symbol(crs: str) -> str:
    unit = _parsed(crs).axis_info[0].unit_name
    return {"metre": "m", "foot": "ft", "US survey foot": "ftUS", "degree": "°"}.get(unit, unit)


def unit_m(crs: str) -> float:
    """The nominal length of one unit; for degrees, along the equator."""
    factor = _parsed(crs).axis_info[0].unit_conversion_factor
    return factor * 6_378_137.0 if is_geographic(crs) else factor


@lru_cache(maxsize=256)
def transformer(source: str, target: str) -> Transformer:
    return Transformer.from_crs(_parsed(source), _parsed(target), always_xy=True)


def reproject(geometry: BaseGeometry, source: str, target: str) -> BaseGeometry:
    if same(source, target):
        return geometry
    if geometry.length:
        # Part by part: GEOS would turn a multi-geometry of one part into that part.
        parts = shapely.segmentize(shapely.get_parts(geometry), geometry.length / 16)
        collect: Callable[..., BaseGeometry] = type(geometry)
        geometry = collect(list(parts)) if isinstance(geometry, BaseMultipartGeometry) else parts[0]
    convert = transformer(source, target).transform
    moved = shapely.transform(geometry, lambda points: np.column_stack(convert(points[:, 0], points[:, 1])))
    coordinates = shapely.get_coordinates(moved)
    beyond_pole = is_geographic(target) and (np.abs(coordinates[:, 1]) > 90).any()
    if beyond_pole or not np.isfinite(coordinates).all():
        raise InputError(
            _("The coordinates are no place on Earth in %(crs)s. Check the coordinate system."),
            crs=label(source),
        )
    return moved


def reproject_bounds(bounds: Bounds, source: str, target: str) -> Bounds:
    """A box that holds the given one. It is not finite where the target system does not reach."""
    if same(source, target):
        return bounds
    try:
        return transformer(source, target).transform_bounds(*bounds)
    except ProjError:
        return math.inf, math.inf, math.inf, math.inf


def area_of_use(crs: str) -> Bounds:
    """In the system's own coordinates; one unit at its origin where none is registered."""
    area = _parsed(crs).area_of_use
    return reproject_bounds(area.bounds, WGS84, crs) if area and area.west < area.east else (0, 0, 1, 1)


def in_area_of_use(crs: str, easting: float, northing: float) -> bool:
    """False for coordinates that the system was not made for: a wrong zone, or swapped axes."""
    longitude, latitude = transformer(crs, WGS84).transform(easting, northing)
    if not (math.isfinite(longitude) and abs(latitude) <= 90):
        return False
    return _parsed(crs).area_of_use is None or is_made_for(crs, longitude, latitude)


def is_made_for(crs: str, longitude: float, latitude: float) -> bool:
    """False for a system that states no area."""
    area = _parsed(crs).area_of_use
    if area is None:
        return False
    margin = AREA_MARGIN_DEGREES
    span = (area.east - area.west) % 360 or 360
    return bool(
        area.south - margin <= latitude <= area.north + margin
        and (longitude - area.west + margin) % 360 <= span + 2 * margin
    )


def ground_scale(crs: str, easting: float, northing: float) -> tuple[float, float]:
    """Metres on the ground for one unit of easting, and for one of northing, at this place."""
    parsed = _parsed(crs)
    nominal = unit_m(crs)
    step = 1 / nominal
    longitudes, latitudes = _to_own_datum(crs).transform(
        [easting, easting + step, easting], [northing, northing, northing + step]
    )
    geod = parsed.get_geod()
    assert geod is not None
    east, north = (
        geod.inv(longitudes[0], latitudes[0], longitudes[i], latitudes[i])[2] / step for i in (1, 2)
    )
    if not (math.isfinite(east) and math.isfinite(north)):
        return nominal, nominal
    distorted = max(abs(east / nominal - 1), abs(north / nominal - 1)) > NEGLIGIBLE_DISTORTION
    if parsed.is_geographic or distorted or _is_mercator(parsed):
        return east, north
    return nominal, nominal


@lru_cache(maxsize=256)
def _to_own_datum(crs: str) -> Transformer:
    # In degrees even where the datum counts in grads.
    ellipsoid = _parsed(crs).ellipsoid
    assert ellipsoid is not None
    degrees = CRS(proj="longlat", a=ellipsoid.semi_major_metre, b=ellipsoid.semi_minor_metre)
    return Transformer.from_crs(_parsed(crs), degrees, always_xy=True)


def _is_mercator(crs: CRS) -> bool:
    method = crs.coordinate_operation.method_name if crs.coordinate_operation else ""
    return method.startswith("Mercator") or "Pseudo Mercator" in method
