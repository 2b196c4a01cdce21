"""Outstanding defects as a GeoPackage, for the contractor's GIS."""

from datetime import UTC
from pathlib import Path
from typing import Any

from django.db.models import OuterRef, Subquery
from django.http import HttpResponse
from django.urls import reverse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from shapely.geometry import shape

from processing.vectors.geopackage_writing import Feature, Table, write_geopackage
from qc import storage
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.defects import with_names
from qc.models import Defect, DefectAnswer, Delivery

MEDIA_TYPE = "application/geopackage+sqlite3"
LAYERS = {"Point": "defect_points", "LineString": "defect_lines", "Polygon": "defect_areas"}
COLUMNS = {
    "defect": "INTEGER",
    "sheet": "TEXT",
    "version": "MEDIUMINT",
    "kind": "TEXT",
    "kind_name": "TEXT",
    "severity": "TEXT",
    "state": "TEXT",
    "description": "TEXT",
    "last_reason": "TEXT",
    "marked_by": "TEXT",
    "marked_at": "DATETIME",
    "link": "TEXT",
    "origin": "TEXT",
}


class DefectExport(ScopedView):
    """The delivery's defects that are not closed, in the project's CRS: a layer for each type of shape."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}

    @extend_schema(responses={(200, MEDIA_TYPE): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> HttpResponse:
        reasons = DefectAnswer.objects.filter(defect=OuterRef("pk")).exclude(reason="").order_by("-pk")
        found = with_names(Defect.objects.of_delivery(pk).outstanding()).annotate(
            last_reason=Subquery(reasons.values("reason")[:1])
        )
        page = request.build_absolute_uri(reverse("delivery", args=[pk]) + "defects/")
        features = [_feature(defect, page) for defect in found]
        tables = [
            Table(
                name,
                kind.upper(),
                COLUMNS,
                [each for each in features if each[0] and each[0].geom_type == kind],
            )
            for kind, name in LAYERS.items()
        ]
        with storage.scratch_folder() as folder:
            path = Path(folder, f"defects-{self.project.slug}-{pk}.gpkg")
            write_geopackage(path, self.project.crs, tables)
            disposition = content_disposition_header(as_attachment=True, filename=path.name) or ""
            return HttpResponse(path.read_bytes(), MEDIA_TYPE, headers={"Content-Disposition": disposition})


def _feature(defect: Any, page: str) -> Feature:
    marked_at = defect.created_at.astimezone(UTC).isoformat(timespec="milliseconds")
    return shape(defect.shape), {
        "defect": defect.pk,
        "sheet": defect.sheet_name,
        "version": defect.version_number,
        "kind": defect.kind,
        "kind_name": defect.get_kind_display(),
        "severity": defect.severity,
        "state": defect.state,
        "description": defect.description,
        "last_reason": defect.last_reason,
        "marked_by": defect.user_name,
        "marked_at": marked_at.replace("+00:00", "Z"),
        "link": f"{page}?defect={defect.pk}",
        "origin": defect.origin,
    }
