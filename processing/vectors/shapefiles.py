"""Shapefiles in a ZIP archive."""

import io
import struct
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import shapefile
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.vectors import geometries, limits
from processing.vectors.dbase import read_records
from processing.vectors.declared_crs import declared_crs
from processing.vectors.files import open_archive
from processing.vectors.layers import kind_of, only_layer
from processing.vectors.records import Feature, Kind, Layer
from processing.vectors.text import quotable, unicode_encoding

SIGNATURE = b"\0\0\x27\x0a"
HEADER_BYTES = 100
TYPE_BYTES = slice(32, 36)
# Offset and length of a record, in 16-bit words.
INDEX_ENTRY = struct.Struct(">2i")
DAMAGE = (shapefile.ShapefileException, struct.error, LookupError, MemoryError, OverflowError, ValueError)


def is_shapes(name: str) -> bool:
    """macOS adds a `._` twin of every file."""
    return name.lower().endswith(".shp") and not name.replace("\\", "/").rpartition("/")[2].startswith("._")


def read_shapefile(file: str, content: bytes, kind: Kind) -> Layer:
    archive = open_archive(file, content)
    every = list(filter(is_shapes, archive.namelist()))
    chosen = only_layer(file, kind, [name for name in every if _kind(file, archive, name) == kind], every)
    members = {name.lower(): name for name in archive.namelist()}

    def part(ending: str) -> bytes:
        name = members.get(chosen[:-3].lower() + ending)
        return archive.read(name) if name else b""

    if not (table := part("dbf")):
        raise InputError(
            _("%(file)s lacks %(part)s. Pack the .shp, .shx, .dbf and .prj files together."),
            file=file,
            part=quotable(chosen[:-3] + "dbf"),
        )
    try:
        # pyshp warns of sloppy headers and padding; what would lose data also raises.
        with warnings.catch_warnings(action="ignore"):
            records, notes = read_records(file, table, part("cpg"))
            shapes = zip(_shapes(file, archive.read(chosen), part("shx")), records, strict=True)
            features = tuple(
                Feature(_geometry(file, number, outline), record, number)
                for number, (outline, record) in enumerate(shapes, start=1)
                if record is not None
            )
    except DAMAGE:
        raise _damaged(file, chosen) from None
    definition = part("prj")
    text = definition.decode(unicode_encoding(definition) or "cp1250", errors="replace").strip(
        "\ufeff\0 \r\n"
    )
    crs, doubts = declared_crs(file, text) if text else (None, ())
    return Layer(crs, features, notes + doubts)


def _damaged(file: str, name: str) -> InputError:
    return InputError(
        _("%(file)s: the Shapefile %(layer)s is damaged, or its files do not belong together."),
        file=file,
        layer=quotable(name),
    )


def _kind(file: str, archive: zipfile.ZipFile, name: str) -> Kind | None:
    with archive.open(name) as member:
        header = member.read(HEADER_BYTES + 1)
    if len(header) < HEADER_BYTES or not header.startswith(SIGNATURE):
        raise _damaged(file, name)
    type_name = shapefile.SHAPETYPE_LOOKUP.get(int.from_bytes(header[TYPE_BYTES], "little"), "")
    return kind_of(type_name) if len(header) > HEADER_BYTES else None


def _shapes(file: str, content: bytes, index: bytes) -> Iterator[Any]:
    """By the index where there is one, because editing leaves dead records in the .shp file."""
    entries = index[HEADER_BYTES:]
    limits.check_count(file, len(entries) // INDEX_ENTRY.size)
    with shapefile.ShpReader(io.BytesIO(content)) as reader:
        if not entries:
            yield from reader.iterShapes()
            # pyshp keeps the reader itself for the life of the process.
            reader.headers_cache.clear()
        # Entries that overlap would multiply the data.
        if 2 * sum(abs(length) for _offset, length in INDEX_ENTRY.iter_unpack(entries)) > len(content):
            raise ValueError
        for number, (offset, length) in enumerate(INDEX_ENTRY.iter_unpack(entries)):
            yield reader.shape(number, 2 * offset, 2 * max(length, 0))


def _geometry(file: str, number: int, outline: Any) -> BaseGeometry:
    if not outline.points:
        return geometries.EMPTY
    if len(outline.points) == 1 and kind_of(outline.shapeTypeName) == "points":
        x, y = outline.points[0][:2]
        return geometries.point(x, y, outline.z[0] if outline.shapeTypeName.endswith("Z") else None)
    try:
        with geometries.quietly():
            return shape(outline)
    except (ShapelyError, shapefile.GeoJSON_Error, shapefile.RingSamplingError, IndexError, ValueError):
        raise geometries.damaged(file, number) from None
