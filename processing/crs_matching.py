"""Recognising one coordinate system under other names, axis order or rounding of its parameters."""

import math
from collections.abc import Iterable

from pyproj import CRS
from pyproj.database import query_crs_info
from pyproj.enums import PJType

LENGTH_TOLERANCE_M = 1e-3
TOLERANCE = 1e-10  # of scale factors and of angles in radians: 1 mm across the Earth
SAME_DEFINITION, SAME_NAME = 70, 90  # PROJ's degrees of confidence
# EPSG moved PL-1992 and PL-2000 from ETRS89 to its Polish realisation; files carry either name.
ETRS89_NAMES = {"European Terrestrial Reference System 1989", "ETRF2000 Poland"}


def equivalent(first: CRS, second: CRS) -> bool:
    """True where the same easting and northing mean the same place."""
    if first.equals(second, ignore_axis_order=True):
        return True
    return _same_projection(first, second) and _same_datum(first, second)


def epsg_code(crs: CRS) -> int | None:
    """None where the definition fits several systems, and nothing tells which is meant."""
    # PROJ would name any one of the datums on the ellipsoid.
    code = crs.to_epsg(min_confidence=SAME_NAME if _names_no_datum(crs) else SAME_DEFINITION)
    if code:
        return code
    alike = {int(match.code) for match in crs.list_authority("EPSG", min_confidence=25)}
    codes = _equivalents(crs, alike) or _equivalents(crs, _candidates(crs))
    if len(codes) > 1:
        # The WGS 84 ellipsoid alone stands for WGS 84.
        codes = [code for code in codes if CRS.from_epsg(code).name.partition(" / ")[0] == "WGS 84"]
    return codes[0] if len(codes) == 1 else None


def _equivalents(crs: CRS, codes: Iterable[int]) -> list[int]:
    systems = {code: CRS.from_epsg(code) for code in codes}
    return [code for code, other in systems.items() if len(other.axis_info) == 2 and equivalent(crs, other)]


def _candidates(crs: CRS) -> list[int]:
    if crs.coordinate_operation is None:
        # PROJ finds no code for these where longitude comes first, as in every .prj file.
        name = crs.name.removesuffix(" (CRS84)")
        return [
            int(info.code) for info in query_crs_info("EPSG", PJType.GEOGRAPHIC_2D_CRS) if info.name == name
        ]
    method = crs.coordinate_operation.method_name
    meridian = next((float(p.value) for p in crs.coordinate_operation.params if "Longitude" in p.name), None)
    return [
        int(info.code)
        for info in query_crs_info("EPSG", PJType.PROJECTED_CRS)
        if info.projection_method_name == method
        and (
            meridian is None
            or (info.area_of_use and info.area_of_use.west <= meridian <= info.area_of_use.east)
        )
    ]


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
    if _names_no_datum(first) or _names_no_datum(second):
        return (
            first.prime_meridian == second.prime_meridian
            and abs(first.ellipsoid.semi_major_metre - second.ellipsoid.semi_major_metre) < 1e-5
            and abs(first.ellipsoid.semi_minor_metre - second.ellipsoid.semi_minor_metre) < 1e-5
        )
    names = {datum.name.removesuffix(" ensemble") for datum in (first.datum, second.datum)}
    if names <= ETRS89_NAMES or names == {"World Geodetic System 1984"}:
        return True
    identifiers = [datum.to_json_dict().get("id") for datum in (first.datum, second.datum)]
    return first.datum == second.datum or (identifiers[0] is not None and identifiers[0] == identifiers[1])


def _names_no_datum(crs: CRS) -> bool:
    name = crs.datum.name.lower().replace("_", " ") if crs.datum else ""
    return any(word in name for word in ("unknown", "not specified", "unnamed"))
