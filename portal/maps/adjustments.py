"""Two things that MapProxy 7.0 has no setting for."""

from typing import Any

from mapproxy import srs as mapproxy_srs
from mapproxy.service import wmts
from pyproj import CRS

from processing import crs as crs_tools
from qc.layers import service_code


def teach_crs(crs: str) -> None:
    """MapProxy knows systems only by code, in a table for each thread. Call this on every request."""
    code = service_code(crs)
    if code != crs:
        mapproxy_srs.SRS(crs_tools.WGS84)  # creates the table
        table = mapproxy_srs._thread_local.srs_cache
        if code not in table:
            table[code] = mapproxy_srs._SRS(crs_tools.WGS84)
            table[code].srs_code, table[code].proj = code, CRS(crs)


def _metres_per_unit(srs: Any) -> float:
    return float(wmts.METERS_PER_DEEGREE if srs.is_latlong else srs.proj.axis_info[0].unit_conversion_factor)


def correct_wmts_units() -> None:
    # It takes every projected unit for a metre, which puts WMTS tiles in feet in the wrong place.
    wmts.meter_per_unit = _metres_per_unit
