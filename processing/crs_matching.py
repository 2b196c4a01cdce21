"""Recognising one coordinate system under other names, axis order or rounding of its parameters."""

import math

from pyproj import CRS
from pyproj.database import query_crs_info
from pyproj.enums import PJType

LENGTH_TOLERANCE_M = 1e-3
TOLERANCE = 1e-10  # of scale factors and of angles in radians: 1 mm across the Earth


def equivalent(first: CRS, second: CRS) -> bool:
    """True where the same easting and northing mean the same place."""
    if first.equals(second, ignore_axis_order=True):
        return True
    return _same_projection(first, second) and _same_datum(first, second)


def code_by_definition(crs: CRS) -> int | None:
    """The EPSG code of an equivalent system of a like name, or else of the only equivalent one."""
    for match in crs.list_authority("EPSG", min_confidence=25):
        if equivalent(crs, CRS.from_epsg(match.code)):
            return int(match.code)
    if crs.coordinate_operation is None:
        return None
    method = crs.coordinate_operation.method_name
    meridian = next((float(p.value) for p in crs.coordinate_operation.params if "Longitude" in p.name), None)
    codes = [
        int(info.code)
        for info in query_crs_info("EPSG", PJType.PROJECTED_CRS)
        if info.projection_method_name == method
        and (
            meridian is None
            or (info.area_of_use and info.area_of_use.west <= meridian <= info.area_of_use.east)
        )
        and equivalent(crs, CRS.from_epsg(info.code))
    ]
    return codes[0] if len(codes) == 1 else None


def _same_projection(first: CRS, second: CRS) -> bool:
    units = [crs.axis_info[0].unit_conversion_factor for crs in (first, second)]
    if not math.isclose(*units, rel_tol=TOLERANCE):
        return False
    one, other = first.coordinate_operation, second.coordinate_operation
    if one is None or other is None:
        return one is other
    values = {p.name: float(p.value) * p.unit_conversion_factor for p in other.params}
    return (
        one.method_name == other.method_name
        and len(list(one.params)) == len(values)
        and all(
            abs(float(p.value) * p.unit_conversion_factor - values.get(p.name, math.inf))
            <= (LENGTH_TOLERANCE_M if p.unit_category == "linear" else TOLERANCE)
            for p in one.params
        )
    )


def _same_datum(first: CRS, second: CRS) -> bool:
    """A file that names only its ellipsoid is taken to mean any datum on that ellipsoid."""
    if not (first.datum and second.datum and first.ellipsoid and second.ellipsoid):
        return False
    if any(_names_no_datum(datum.name) for datum in (first.datum, second.datum)):
        return (
            first.prime_meridian == second.prime_meridian
            and abs(first.ellipsoid.semi_major_metre - second.ellipsoid.semi_major_metre) < 1e-5
            and abs(first.ellipsoid.semi_minor_metre - second.ellipsoid.semi_minor_metre) < 1e-5
        )
    identifiers = [datum.to_json_dict().get("id") for datum in (first.datum, second.datum)]
    return first.datum == second.datum or (identifiers[0] is not None and identifiers[0] == identifiers[1])


def _names_no_datum(name: str) -> bool:
    return any(word in name.lower().replace("_", " ") for word in ("unknown", "not specified", "unnamed"))
