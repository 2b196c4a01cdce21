"""The geometry columns, which serve search and GeoJSON. No verdict is computed from them."""

from typing import Any

from django.contrib.gis.geos import GEOSGeometry
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools


def geographic(geometry: BaseGeometry, crs: str) -> Any:
    """GeoDjango's geometry of the same type."""
    return GEOSGeometry(memoryview(crs_tools.reproject(geometry, crs, crs_tools.WGS84).wkb), srid=4326)
