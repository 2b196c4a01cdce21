"""Three things that MapProxy 7.0 has no setting for."""

from typing import Any

from mapproxy import srs as mapproxy_srs
from mapproxy.service import wmts
from PIL import Image, PngImagePlugin
from pyproj import CRS

from processing import crs as crs_tools
from qc.layers import service_code


def teach_crs(crs: str) -> None:
    """MapProxy knows systems only by code. Its table of them is kept per thread, so call this on each request."""
    code = service_code(crs)
    if code != crs:
        mapproxy_srs.SRS(crs_tools.WGS84)  # creates the table
        table = mapproxy_srs._thread_local.srs_cache
        if code not in table:
            table[code] = mapproxy_srs._SRS(crs_tools.WGS84)
            table[code].srs_code, table[code].proj = code, CRS(crs)


def _metres_per_unit(srs: Any) -> float:
    return float(wmts.METERS_PER_DEEGREE if srs.is_latlong else srs.proj.axis_info[0].unit_conversion_factor)


def _save_png_fast(image: Image.Image, file: Any, name: Any) -> None:
    image.encoderinfo.setdefault("compress_level", 1)
    PngImagePlugin._save(image, file, name)


def apply() -> None:
    # It takes every projected unit for a metre, which puts WMTS tiles in feet in the wrong place.
    wmts.meter_per_unit = _metres_per_unit
    # It encodes at Pillow's default level, which on photographs is several times slower and little smaller.
    Image.register_save("PNG", _save_png_fast)
