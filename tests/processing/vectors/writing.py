"""GIS files as GDAL writes them, which shares no code with the reader."""

import warnings
import zipfile

import numpy as np
import shapely
from pyogrio.raw import write

FORMATS = ["geojson", "gpkg", "shp.zip"]


def write_gis(path, wkts, crs="EPSG:2180", kind="Unknown", options=None, **fields):
    """The ending chooses the format. Each field lists one value for each geometry; NaN is written as null."""
    geometries = np.array(
        [wkt and shapely.to_wkb(shapely.from_wkt(wkt), flavor="iso") for wkt in wkts], object
    )
    columns = [np.array(v, object if any(isinstance(x, str) for x in v) else None) for v in fields.values()]
    # GDAL warns of a missing system, and of the labels that it shortens.
    with warnings.catch_warnings(action="ignore"):
        write(path, geometries, columns, list(fields), crs=crs, geometry_type=kind, **(options or {}))
    return path


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(path, parts, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path
