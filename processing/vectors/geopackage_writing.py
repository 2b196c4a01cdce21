"""Writing feature tables as a GeoPackage 1.3 (OGC 12-128r17)."""

import sqlite3
import struct
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import shapely
from pyproj import CRS
from pyproj.exceptions import CRSError
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools

OWN_SRS_ID = 100_000  # for a system with no EPSG code
LITTLE_ENDIAN_WITH_ENVELOPE = 0b011

SCHEMA = """
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10300;
CREATE TABLE gpkg_spatial_ref_sys (
  srs_name TEXT NOT NULL, srs_id INTEGER PRIMARY KEY, organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
  table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '',
  last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
  srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
"""

Feature = tuple[BaseGeometry | None, Mapping[str, str | float | None]]


@dataclass(frozen=True)
class Table:
    """Its name and its columns' go into SQL as they are, so they must be the program's own."""

    name: str
    geometry_type: str
    columns: Mapping[str, str]  # name -> GeoPackage data type
    features: Sequence[Feature]
    description: str = ""


def write_geopackage(path: Path, crs: str, tables: Sequence[Table], changed: str | None = None) -> None:
    """`changed` is the time that the tables state, as 2024-05-31T12:00:00.000Z; by default, now."""
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript(SCHEMA)
        _add_crs(database, crs_tools.WGS84)
        srs_id = _add_crs(database, crs)
        for table in tables:
            _add_table(database, table, srs_id)
        if changed:
            database.execute("UPDATE gpkg_contents SET last_change = ?", (changed,))


def _add_crs(database: sqlite3.Connection, crs: str) -> int:
    organization, srs_id = (
        ("EPSG", int(crs.split(":")[1])) if crs_tools.has_code(crs) else ("NONE", OWN_SRS_ID)
    )
    database.execute(
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        (crs_tools.name(crs), srs_id, organization, srs_id, _definition(CRS(crs))),
    )
    return srs_id


def _definition(crs: CRS) -> str:
    try:
        return crs.to_wkt("WKT1_GDAL")
    except CRSError:  # a few projections have no spelling in the first WKT
        return crs.to_wkt()


def _add_table(database: sqlite3.Connection, table: Table, srs_id: int) -> None:
    shapes = [shape for shape, _values in table.features if shape]
    bounds = shapely.total_bounds(shapes).tolist() if shapes else [None] * 4
    columns = "".join(f', "{name}" {kind}' for name, kind in table.columns.items())
    database.execute(
        f'CREATE TABLE "{table.name}" '
        f"(fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {table.geometry_type}{columns})"
    )
    database.execute(
        "INSERT INTO gpkg_contents "
        "(table_name, data_type, identifier, description, min_x, min_y, max_x, max_y, srs_id) "
        "VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?)",
        (table.name, table.name, table.description, *bounds, srs_id),
    )
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)",
        (table.name, table.geometry_type, srs_id),
    )
    database.executemany(
        f'INSERT INTO "{table.name}" VALUES (NULL, ?{", ?" * len(table.columns)})',
        (
            (_blob(shape, srs_id) if shape else None, *(values[name] for name in table.columns))
            for shape, values in table.features
        ),
    )


def _blob(shape: BaseGeometry, srs_id: int) -> bytes:
    west, south, east, north = shape.bounds
    header = struct.pack("<2sBBi4d", b"GP", 0, LITTLE_ENDIAN_WITH_ENVELOPE, srs_id, west, east, south, north)
    return header + shapely.to_wkb(shape, byte_order=1, flavor="iso")
