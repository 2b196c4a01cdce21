"""The accepted sheets as a STAC 1.1 catalogue, with a collection for each year of flight."""

from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import urlencode

import shapely
from django.db.models import Max, Min, Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from processing import crs as crs_tools
from processing import stac
from processing.stac import GEOJSON, Document, link
from qc.layers import service_code
from qc.models import Project, SheetVersion
from qc.sheet_facts import FactFinder
from qc.years import YEAR, layer_name, offered_versions

UNDATED = "undated"
THUMBNAIL_PX = 256


@dataclass(frozen=True)
class Catalogue:
    project: Project
    address: Callable[..., str]  # of a named route, as the reader reaches it
    wms: str
    downloads: bool

    def root(self) -> Document:
        years = set(offered_versions(self.project).annotate(year=YEAR).values_list("year", flat=True))
        children = [
            link("child", self._collection_address(year), title=_title(year))
            for year in sorted(years, key=lambda year: -(year or 0))
        ]
        return {
            "type": "Catalog",
            "stac_version": stac.VERSION,
            "id": self.project.slug,
            "title": self.project.name,
            "description": _("The accepted orthophoto sheets of %(project)s.") % {"project": self.project},
            "links": [link("self", self.address("stac")), self._root_link(), *children],
        }

    def collection(self, year: int | None) -> Document | None:
        versions = offered_versions(self.project).filter(Q(year=year) if year else Q(year__isnull=True))
        items = list(versions.order_by("sheet__name").values_list("pk", "sheet__name"))
        if not items:
            return None
        return {
            "type": "Collection",
            "stac_version": stac.VERSION,
            "id": _collection_id(year),
            "title": _title(year),
            "description": f"{self.project}: {_title(year)}",
            "license": "other",
            "extent": self._extent(versions),
            "links": [
                link("self", self._collection_address(year)),
                self._root_link(),
                link("parent", self.address("stac")),
                *(
                    link("item", self.address("stac-item", accepted=pk), GEOJSON, title=name)
                    for pk, name in items
                ),
            ],
        }

    def item(self, version: SheetVersion) -> Document:
        facts = FactFinder()(version)
        year = facts.flown_from.year if facts.flown_from else None
        outline = shapely.from_wkb(bytes(version.geometry.wkb))
        flown = (facts.flown_from, facts.flown_to) if facts.flown_from and facts.flown_to else None
        return {
            **stac.item(version.sheet.name, version.number, outline),
            "collection": _collection_id(year),
            "properties": {
                "title": version.sheet.name,
                **stac.times(flown, version.created_at.date(), _title(None)),
                "gsd": version.pixel_m,
                **stac.projection(version.record),
                **stac.accuracy(facts.accuracy),
            },
            "assets": {"thumbnail": self._thumbnail(version, year), **self._files(version)},
            "links": [
                link("self", self.address("stac-item", accepted=version.pk), GEOJSON),
                self._root_link(),
                link("parent", self._collection_address(year)),
                link("collection", self._collection_address(year)),
            ],
        }

    def _root_link(self) -> Document:
        return link("root", self.address("stac"), title=self.project.name)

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
        interval = [stac.start(span["first"]), stac.end(span["last"])] if span["first"] else [None, None]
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
            return stac.asset(href, name, role, sha256)

        image = asset(version.file_name, version.sha256, "data")
        image |= stac.imagery(version.record.header, version.size_bytes)
        return {"image": image} | {
            name: asset(name, sha256, "metadata") for name, sha256 in version.sidecars.items()
        }


def _collection_id(year: int | None) -> str:
    return layer_name(year) if year else UNDATED


def _title(year: int | None) -> str:
    return _("Flown in %(year)d") % {"year": year} if year else _("Flight date not stated")
