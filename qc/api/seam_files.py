"""Files of seamlines and of forest zones."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField
from qc.api.files import on_disk
from qc.api.plans import DrawnOutlineField, WarningsSerializer
from qc.models import Delivery, ForestZone, Project, SeamlineFile
from qc.operations import forests, seamlines

IMPORTERS = {Right.DELIVER, Right.REVIEW}


class ShapesSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(
        allow_empty_file=True, help_text="GeoPackage, GeoJSON, zipped Shapefile or DXF."
    )
    file_crs = serializers.CharField(
        max_length=200, default="", allow_blank=True, help_text="For a file that states no coordinate system."
    )
    axes = serializers.ChoiceField(["easting_first", "northing_first"], default=None, allow_null=True)
    layers = serializers.CharField(
        max_length=500, default="", allow_blank=True, help_text="A drawing's layers, with commas between."
    )


class SeamlineFileSerializer(serializers.ModelSerializer[SeamlineFile]):
    user = serializers.CharField()
    notes = serializers.ListField(child=MessageField())

    class Meta:
        model = SeamlineFile
        fields = ["id", "name", "count", "user", "by_contractor", "created_at", "notes"]


class ImportedSeamlinesSerializer(WarningsSerializer):
    file = SeamlineFileSerializer()


class ForestZoneSerializer(serializers.ModelSerializer[ForestZone]):
    outline = DrawnOutlineField()

    class Meta:
        model = ForestZone
        fields = ["id", "file_name", "outline"]


class SeamlineView(ScopedView):
    def permits(self, method: str) -> bool:
        return super().permits(method) and (method in ("GET", "HEAD") or bool(self.held & IMPORTERS))


class SeamlineFileList(SeamlineView, ListAPIView[SeamlineFile]):
    """Mosaic seamlines, or polygons of the source images. A file replaces an earlier one of its name."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "POST": Right.INSPECT}
    parser_classes = [MultiPartParser]
    serializer_class = SeamlineFileSerializer

    def listed(self) -> Any:
        return self.target.seamline_files.select_related("user")

    @extend_schema(request=ShapesSerializer, responses={201: ImportedSeamlinesSerializer})
    def post(self, request: Request, pk: int) -> Response:
        stated = self.validated(ShapesSerializer)
        with on_disk(stated.pop("file")) as [path]:
            file, warnings = seamlines.import_seamlines(self.target, self.user, path, **stated)
        answer = ImportedSeamlinesSerializer({"file": file, "warnings": warnings})
        return Response(answer.data, status.HTTP_201_CREATED)


class SeamlineFileDetail(SeamlineView):
    """Remove a file's seamlines. Those that were observed or waived stay."""

    scope = SeamlineFile
    rights = {"DELETE": Right.INSPECT}
    serializer_class = WarningsSerializer

    @extend_schema(responses={200: WarningsSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        return self.show({"warnings": seamlines.remove_seamlines(self.target, self.user)})


class ForestZoneList(ScopedView, ListAPIView[ForestZone]):
    """Polygons within which seam offsets only warn. A file replaces all earlier zones."""

    scope = Project
    rights = {"GET": Right.INSPECT, "PUT": Right.REVIEW, "DELETE": Right.REVIEW}
    parser_classes = [MultiPartParser]
    serializer_class = ForestZoneSerializer

    def listed(self) -> Any:
        return self.project.forest_zones.all()

    @extend_schema(request=ShapesSerializer, responses=WarningsSerializer)
    def put(self, request: Request, pk: int) -> Response:
        stated = self.validated(ShapesSerializer)
        with on_disk(stated.pop("file")) as [path]:
            warnings = forests.import_forest_zones(self.project, self.user, path, **stated)
        return Response(WarningsSerializer({"warnings": warnings}).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        forests.remove_forest_zones(self.project, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
