"""GetFeatureInfo: the sheet that shows at a pixel."""

import json
import math
import re
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.http import HttpResponse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext as _
from mapproxy.config.configuration.source import register_source_configuration
from mapproxy.featureinfo import FeatureInfoDoc, JSONFeatureInfoDoc, TextFeatureInfoDoc, featureinfo_type
from mapproxy.query import InfoQuery
from mapproxy.srs import SRS
from shapely import Point

from portal.maps.parameters import REPORT
from portal.maps.source import SheetSourceConfiguration
from qc.layers import Layer, service_code
from qc.models import SheetVersion
from qc.models.boxes import reaching
from qc.sheet_facts import FactFinder
from qc.years import shows_accepted_only

SOURCE_TYPE = "orthoqc-queryable"
FORMATS = {"text": "text/plain", "html": "text/html", "json": "application/json"}


def refusal_of_question(query: Mapping[str, object], layers: list[Layer]) -> HttpResponse | None:
    """For what MapProxy would answer only with "internal error"."""
    for name, value in query.items():
        if problem := _problem(name.upper(), str(value), {layer.name for layer in layers}):
            return HttpResponse(format_html(REPORT, problem), "text/xml; charset=utf-8", status=400)
    return None


def _problem(name: str, value: str, layers: set[str]) -> str | None:
    if name in ("I", "J", "X", "Y") and not re.fullmatch(r"[0-9]{1,6}", value):
        return _("%(name)s must be a whole number.") % {"name": name}
    if name == "QUERY_LAYERS" and not set(value.split(",")) <= layers:
        return _("QUERY_LAYERS names a layer that this service does not have.")
    return None


class SheetInformation:
    def __init__(self, layer: Layer, crs: str) -> None:
        self._layer, self._crs = layer, crs

    def get_info(self, query: InfoQuery) -> FeatureInfoDoc:
        version = self._version_at(*self._position(query))
        found = [self._describe(version)] if version else []
        kind = featureinfo_type(query.info_format or FORMATS["text"])
        if kind == "json":
            features = [{"type": "Feature", "geometry": None, "properties": each} for each in found]
            return JSONFeatureInfoDoc(json.dumps({"type": "FeatureCollection", "features": features}))
        rows = [row for each in found for row in _rows(each)]
        if kind == "html":
            cells = format_html_join("", "<tr><th>{}</th><td>{}</td></tr>", rows)
            return _Table(format_html("<table>{}</table>", cells))
        return TextFeatureInfoDoc("".join(f"{label}: {value}\n" for label, value in rows))

    def _position(self, query: InfoQuery) -> tuple[float, float]:
        """The pixel's centre, in the project's CRS. MapProxy's `coord` is its corner."""
        west, south, east, north = query.bbox
        across, down = ((at + 0.5) / side for at, side in zip(query.pos, query.size, strict=True))
        centre = west + across * (east - west), north - down * (north - south)
        easting, northing = query.srs.transform_to(SRS(service_code(self._crs)), centre)
        return easting, northing

    def _version_at(self, easting: float, northing: float) -> SheetVersion | None:
        if not (math.isfinite(easting) and math.isfinite(northing)):
            return None
        place = Point(easting, northing)
        near = self._layer.versions().filter(reaching(place.bounds))
        return next((version for version in near.order_by("-pk") if version.footprint.covers(place)), None)

    def _describe(self, version: SheetVersion) -> dict[str, Any]:
        facts = FactFinder()(version)
        # A public delivery shows its imagery to anybody, but not its results.
        accuracy = facts.accuracy if shows_accepted_only(self._layer) else None
        return {
            "layer": self._layer.name,
            "name": version.sheet.name,
            "flown_from": facts.flown_from and facts.flown_from.isoformat(),
            "flown_to": facts.flown_to and facts.flown_to.isoformat(),
            "pixel_m": version.pixel_m,
            **(asdict(accuracy) if accuracy else dict.fromkeys(("rmse_m", "check_points", "provisional"))),
        }


def _rows(sheet: dict[str, Any]) -> list[tuple[str, str]]:
    rows = [(_("Sheet"), sheet["name"])]
    if sheet["flown_from"]:
        rows.append((_("Flown"), " – ".join(dict.fromkeys([sheet["flown_from"], sheet["flown_to"]]))))
    rows.append((_("Pixel size"), f"{sheet['pixel_m']:.4g} m"))
    if sheet["rmse_m"] is not None:
        label = _("RMSE of the delivery, provisional") if sheet["provisional"] else _("RMSE of the delivery")
        rows += [(label, f"{sheet['rmse_m']:.3f} m"), (_("Check points"), str(sheet["check_points"]))]
    return rows


class _Table(TextFeatureInfoDoc):  # type: ignore[misc]
    """MapProxy's own HTML document is parsed and written again, in another encoding than it declares."""

    info_type = "html"

    @classmethod
    def combine(cls, docs: list["_Table"]) -> "_Table":
        tables = "".join(doc.as_string() for doc in docs)
        return cls(f'<!doctype html><html><head><meta charset="utf-8"></head><body>{tables}</body></html>')


class QueryableSourceConfiguration(SheetSourceConfiguration):
    def fi_source(self, params: Any = None) -> SheetInformation:
        information: SheetInformation = self.conf["information"]
        return information


register_source_configuration(SOURCE_TYPE, QueryableSourceConfiguration)
