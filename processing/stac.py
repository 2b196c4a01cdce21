"""The pieces of STAC 1.1 that the portal's catalogue and the archive package's have in common."""

from dataclasses import asdict
from datetime import UTC, date, datetime, time
from typing import Any

import shapely
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.accuracy.quoted import Accuracy
from processing.deliveries.flights import EARLIEST
from processing.rasters.header import RasterHeader
from processing.sheets.record import SheetRecord

Document = dict[str, Any]

VERSION = "1.1.0"
EXTENSIONS = [
    "https://stac-extensions.github.io/projection/v2.0.0/schema.json",
    "https://stac-extensions.github.io/file/v2.1.0/schema.json",
]
SHA256_MULTIHASH = "1220"
JSON, GEOJSON = "application/json", "application/geo+json"
MEDIA_TYPES = {
    "TIFF": "image/tiff; application=geotiff",
    "JPEG 2000": "image/jp2",
    "JPEG": "image/jpeg",
    "PNG": "image/png",
}


def item(name: str, number: int, outline: BaseGeometry) -> Document:
    """How an item begins. The outline is in WGS 84."""
    return {
        "type": "Feature",
        "stac_version": VERSION,
        "stac_extensions": EXTENSIONS,
        "id": f"{name}-v{number}",
        "geometry": mapping(shapely.orient_polygons(outline)),
        "bbox": outline.bounds,
    }


def link(relation: str, href: str, kind: str = JSON, **more: str) -> Document:
    return {"rel": relation, "href": href, "type": kind, **more}


def asset(href: str, title: str, role: str, sha256: str) -> Document:
    return {"href": href, "title": title, "roles": [role], "file:checksum": SHA256_MULTIHASH + sha256}


def imagery(header: RasterHeader, size_bytes: int) -> Document:
    return {
        "type": MEDIA_TYPES.get(header.format, "application/octet-stream"),
        "file:size": size_bytes,
        "bands": [{"name": band} for band in header.bands],
    }


def times(flown: tuple[date, date] | None, delivered: date, undated: str) -> Document:
    """An item must state a time. With no flight date it spans all that is possible, up to its delivery."""
    first, last = flown or (EARLIEST, delivered)
    return {
        "datetime": None,
        "start_datetime": start(first),
        "end_datetime": end(last),
        "orthoqc:flight_date_stated": flown is not None,
        **({} if flown else {"description": undated}),
    }


def start(day: date) -> str:
    return datetime.combine(day, time.min, UTC).isoformat()


def end(day: date) -> str:
    return datetime.combine(day, time(23, 59, 59), UTC).isoformat()


def projection(record: SheetRecord) -> Document:
    header, crs = record.header, record.crs
    assert crs is not None
    return {
        **({"proj:code": crs} if crs_tools.has_code(crs) else {"proj:code": None, "proj:wkt2": crs}),
        "proj:shape": [header.height, header.width],
        "proj:transform": header.coefficients,
    }


def accuracy(quoted: Accuracy | None) -> Document:
    return {f"orthoqc:{key}": value for key, value in asdict(quoted).items()} if quoted else {}
