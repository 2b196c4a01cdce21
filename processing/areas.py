"""Areas on the ground."""

from pyproj import Geod
from shapely import get_parts
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from processing import crs as crs_tools

ELLIPSOID = Geod(ellps="WGS84")


def ground_area_m2(shape: BaseGeometry, crs: str) -> float:
    """As distances are: in the CRS's own plane where that is true to scale, otherwise on the ellipsoid."""
    polygons = [
        part for part in get_parts(get_parts(shape)) if isinstance(part, Polygon) and not part.is_empty
    ]
    return sum(_polygon_area_m2(polygon, crs) for polygon in polygons)


def _polygon_area_m2(polygon: Polygon, crs: str) -> float:
    unit, centre = crs_tools.unit_m(crs), polygon.centroid
    if crs_tools.ground_scale(crs, centre.x, centre.y) == (unit, unit):
        return polygon.area * unit**2
    geographic = crs_tools.reproject(polygon, crs, crs_tools.WGS84)
    assert isinstance(geographic, Polygon)
    return ELLIPSOID.geometry_area_perimeter(orient(geographic))[0]
