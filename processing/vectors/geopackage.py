"""GeoPackage: tables in SQLite, with geometries as WKB behind a short header (OGC 12-128, 2.1.3)."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.vectors import geometries, limits
from processing.vectors.declared_crs import declared_crs
from processing.vectors.layers import kind_of, only_layer
from processing.vectors.records import Feature, Kind, Layer

SIGNATURE = b"SQLite format 3\0"
HEADER_BYTES = 8
# By bits 1 to 3 of the header's flags.
ENVELOPE_BYTES = (0, 32, 48, 48, 64)
STRAIGHT_TYPES = range(1, 8)
# The standard's two, and GDAL's.
UNDEFINED_SYSTEMS = (-1, 0, 99999)
TABLES = """
    SELECT table_name, column_name, geometry_type_name, g.srs_id
    FROM gpkg_contents LEFT JOIN gpkg_geometry_columns AS g USING (table_name)
    WHERE data_type IN ('features', 'attributes') AND table_name != 'layer_styles'
"""


class _Table(NamedTuple):
    name: str
    geometry_column: str | None
    geometry_type: str | None
    system: int | None


def read_geopackage(path: Path, kind: Kind, *, keep_empty: bool) -> Layer:
    try:
        # Immutable: SQLite then neither reads nor writes journals beside the file.
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro&immutable=1", uri=True)) as database:
            database.set_authorizer(_only_stored_values)
            table = _choose_table(path.name, database, kind, keep_empty)
            features = tuple(_features(path.name, database, table))
            crs, warnings = _system(path.name, database, table.system)
    except (sqlite3.Error, UnicodeDecodeError):
        raise InputError(
            _("%(file)s is not a GeoPackage, is damaged, or has a view for a layer. Export the layer again."),
            file=path.name,
        ) from None
    return Layer(crs, features, warnings + _unsaved_edits(path))


def _only_stored_values(action: int, _table: Any, name: Any, _database: Any, view: Any) -> int:
    """A view is the file's own SQL, which could run without end."""
    is_plain = action in (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ) or name == "count"
    return sqlite3.SQLITE_OK if is_plain and view is None else sqlite3.SQLITE_DENY


def _quoted(name: str) -> str:
    return "`" + str(name).replace("`", "``") + "`"


def _choose_table(file: str, database: sqlite3.Connection, kind: Kind, keep_empty: bool) -> _Table:
    tables = {str(row[0]): _Table(*row) for row in database.execute(TABLES)}
    fitting = [name for name, table in tables.items() if _holds(file, database, table, kind)]
    if keep_empty and not fitting:
        fitting = [name for name, table in tables.items() if table.geometry_column is None]
    return tables[only_layer(file, kind, fitting, list(tables))]


def _holds(file: str, database: sqlite3.Connection, table: _Table, kind: Kind) -> bool:
    declared = kind_of(str(table.geometry_type))
    if table.geometry_column is None or declared not in (kind, None):
        return False
    if declared:
        return database.execute(f"SELECT 1 FROM {_quoted(table.name)} LIMIT 1").fetchone() is not None
    return any(geometries.part_of_kind(f.geometry, kind) for f in _features(file, database, table))


def _features(file: str, database: sqlite3.Connection, table: _Table) -> Iterator[Feature]:
    [count] = database.execute(f"SELECT count(*) FROM {_quoted(table.name)}").fetchone()
    rows = database.execute(f"SELECT * FROM {_quoted(table.name)}")
    fields = [column[0] for column in rows.description]
    limits.check_count(file, count, len(fields))
    geometry_field = next((f for f in fields if f.lower() == str(table.geometry_column).lower()), None)
    size = 0
    for number, row in enumerate(rows, start=1):
        # A column's default is stored once and repeated in every row.
        size += sum(len(value) for value in row if isinstance(value, str | bytes))
        limits.check_unpacked_size(file, size)
        properties = dict(zip(fields, row, strict=True))
        yield Feature(_geometry(file, number, properties.pop(geometry_field, None)), properties, number)


def _geometry(file: str, number: int, blob: Any) -> BaseGeometry:
    if blob is None:
        return geometries.EMPTY
    try:
        wkb = blob[HEADER_BYTES + ENVELOPE_BYTES[blob[3] >> 1 & 7] :]
        if not blob.startswith(b"GP"):
            raise geometries.damaged(file, number)
        # ISO adds thousands for Z and M; the extended form sets high bits.
        if (int.from_bytes(wkb[1:5], "little" if wkb[0] else "big") & 0xFFFF) % 1000 not in STRAIGHT_TYPES:
            raise NotImplementedError
        with geometries.quietly():
            geometry: BaseGeometry = shapely.from_wkb(wkb)
    except NotImplementedError:
        raise InputError(
            _("%(file)s, feature %(feature)s: arcs are not supported. Convert them to straight segments."),
            file=file,
            feature=number,
        ) from None
    except (ShapelyError, IndexError, TypeError):
        raise geometries.damaged(file, number) from None
    return geometry


def _system(
    file: str, database: sqlite3.Connection, system: int | None
) -> tuple[str | None, tuple[Message, ...]]:
    query = (
        "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?"
    )
    row = None if system in UNDEFINED_SYSTEMS else database.execute(query, [system]).fetchone()
    if row is None:
        return None, ()
    organization, code, definition = row
    by_code = declared_crs(file, f"{organization}:{code}")
    return by_code if by_code[0] else declared_crs(file, str(definition))


def _unsaved_edits(path: Path) -> tuple[Message, ...]:
    try:
        is_open = path.with_name(f"{path.name}-wal").stat().st_size > 0
    except OSError:
        return ()
    stale = _("%(file)s is open in another program, and the latest edits may be missing. Close it there.")
    return (message(stale, file=path.name),) if is_open else ()
