"""The accepted sheets as a STAC 1.1 catalogue, with a collection for each year of flight."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from datetime import UTC, date, datetime, time
from typing import Any
from urllib.parse import urlencode

import shapely
from django.db.models import Max, Min, Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _
from shapely.geometry import mapping

from processing import crs as crs_tools
from processing.deliveries.flights import EARLIEST
from qc.layers import service_code
from qc.models import Project, SheetVersion
from qc.sheet_facts import FactFinder, Facts
from qc.years import YEAR, layer_name, offered_versions

Document = dict[str, Any]

VERSION = "1.1.0"
EXTENSIONS = [
    "https://stac-extensions.github.io/projection/v2.0.0/schema.json",
    "https://stac-extensions.github.io/file/v2.1.0/schema.json",
]
UNDATED = "undated"
SHA256_MULTIHASH = "1220"
THUMBNAIL_PX = 256
JSON, GEOJSON = "application/json", "application/geo+json"
MEDIA_TYPES = {
    "TIFF": "image/tiff; application=geotiff",
    "JPEG 2000": "image/jp2",
    "JPEG": "image/jpeg",
    "PNG": "image/png",
}


@dataclass(frozen=True)
class Catalogue:
    project: Project
    address: Callable[..., str]  # of a named route, as the reader reaches it
    wms: str
    downloads: bool

    def root(self) -> Document:
        years = set(offered_versions(self.project).annotate(year=YEAR).values_list("year", flat=True))
        children = [
            _link("child", self._collection_address(year), title=_title(year))
            for year in sorted(years, key=lambda year: -(year or 0))
        ]
        return {
            "type": "Catalog",
            "stac_version": VERSION,
            "id": self.project.slug,
            "title": self.project.name,
            "description": _("The accepted orthophoto sheets of %(project)s.") % {"project": self.project},
            "links": [_link("self", self.address("stac")), self._root_link(), *children],
        }

    def collection(self, year: int | None) -> Document | None:
        versions = offered_versions(self.project).filter(Q(year=year) if year else Q(year__isnull=True))
        items = list(versions.order_by("sheet__name").values_list("pk", "sheet__name"))
        if not items:
            return None
        return {
            "type": "Collection",
            "stac_version": VERSION,
            "id": _collection_id(year),
            "title": _title(year),
            "description": f"{self.project}: {_title(year)}",
            "license": "other",
            "extent": self._extent(versions),
            "links": [
                _link("self", self._collection_address(year)),
                self._root_link(),
                _link("parent", self.address("stac")),
                *(
                    _link("item", self.address("stac-item", accepted=pk), GEOJSON, title=name)
                    for pk, name in items
                ),
            ],
        }

    def item(self, version: SheetVersion) -> Document:
        facts = FactFinder()(version)
        year = facts.flown_from.year if facts.flown_from else None
        outline = shapely.orient_polygons(shapely.from_wkb(bytes(version.geometry.wkb)))
        accuracy = asdict(facts.accuracy) if facts.accuracy else {}
        return {
            "type": "Feature",
            "stac_version": VERSION,
            "stac_extensions": EXTENSIONS,
            "id": f"{version.sheet.name}-v{version.number}",
            "collection": _collection_id(year),
            "geometry": mapping(outline),
            "bbox": outline.bounds,
            "properties": {
                "title": version.sheet.name,
                **_times(version, facts),
                "gsd": version.pixel_m,
                **_projection(version),
                **{f"orthoqc:{key}": value for key, value in accuracy.items()},
            },
            "assets": {"thumbnail": self._thumbnail(version, year), **self._files(version)},
            "links": [
                _link("self", self.address("stac-item", accepted=version.pk), GEOJSON),
                self._root_link(),
                _link("parent", self._collection_address(year)),
                _link("collection", self._collection_address(year)),
            ],
        }

    def _root_link(self) -> Document:
        return _link("root", self.address("stac"), title=self.project.name)

    def _collection_address(self, year: int | None) -> str:
        return self.address("stac-collection", collection=_collection_id(year))

    def _extent(self, versions: QuerySet[SheetVersion]) -> Document:
        own_last = Coalesce("flown_to", "flown_from", "delivery__flown_to", "delivery__flown_from")
        span = versions.aggregate(
            w=Min("west"),
            s=Min("south"),
            e=Max("east"),
            n=Max("north"),
            first=Min(Coalesce("flown_from", "delivery__flown_from")),
            last=Max(own_last),
        )
        box = span["w"], span["s"], span["e"], span["n"]
        interval = [_start(span["first"]), _end(span["last"])] if span["first"] else [None, None]
        return {
            "spatial": {"bbox": [crs_tools.reproject_bounds(box, self.project.crs, crs_tools.WGS84)]},
            "temporal": {"interval": [interval]},
        }

    def _thumbnail(self, version: SheetVersion, year: int | None) -> Document:
        width, height = version.east - version.west, version.north - version.south
        query = {
            "SERVICE": "WMS",
            "VERSION": "1.1.1",
            "REQUEST": "GetMap",
            "LAYERS": layer_name(year),
            "STYLES": "",
            "SRS": service_code(self.project.crs),
            "BBOX": f"{version.west},{version.south},{version.east},{version.north}",
            "WIDTH": max(1, round(THUMBNAIL_PX * width / max(width, height))),
            "HEIGHT": max(1, round(THUMBNAIL_PX * height / max(width, height))),
            "FORMAT": "image/png",
            "TRANSPARENT": "true",
        }
        return {"href": f"{self.wms}?{urlencode(query)}", "type": "image/png", "roles": ["thumbnail"]}

    def _files(self, version: SheetVersion) -> dict[str, Document]:
        if not self.downloads:
            return {}

        def asset(name: str, sha256: str, role: str) -> Document:
            href = self.address("accepted-file", accepted=version.pk, file_name=name)
            return {"href": href, "title": name, "roles": [role], "file:checksum": SHA256_MULTIHASH + sha256}

        image = asset(version.file_name, version.sha256, "data") | {
            "type": MEDIA_TYPES.get(version.record.header.format, "application/octet-stream"),
            "file:size": version.size_bytes,
            "bands": [{"name": band} for band in version.record.header.bands],
        }
        return {"image": image} | {
            name: asset(name, sha256, "metadata") for name, sha256 in version.sidecars.items()
        }


def _collection_id(year: int | None) -> str:
    return layer_name(year) if year else UNDATED


def _title(year: int | None) -> str:
    return _("Flown in %(year)d") % {"year": year} if year else _("Flight date not stated")


def _link(relation: str, href: str, kind: str = JSON, **more: str) -> Document:
    return {"rel": relation, "href": href, "type": kind, **more}


def _times(version: SheetVersion, facts: Facts) -> Document:
    """An item must state a time. With no flight date it spans all that is possible, up to its delivery."""
    return {
        "datetime": None,
        "start_datetime": _start(facts.flown_from or EARLIEST),
        "end_datetime": _end(facts.flown_to or version.created_at.date()),
        "orthoqc:flight_date_stated": facts.flown_from is not None,
        **({} if facts.flown_from else {"description": _title(None)}),
    }


def _start(day: date) -> str:
    return datetime.combine(day, time.min, UTC).isoformat()


def _end(day: date) -> str:
    return datetime.combine(day, time(23, 59, 59), UTC).isoformat()


def _projection(version: SheetVersion) -> Document:
    header, crs = version.record.header, version.record.crs
    assert crs is not None
    return {
        **({"proj:code": crs} if crs_tools.has_code(crs) else {"proj:code": None, "proj:wkt2": crs}),
        "proj:shape": [header.height, header.width],
        "proj:transform": header.coefficients,
    }
