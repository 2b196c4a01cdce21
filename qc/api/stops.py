from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from processing import crs as crs_tools
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.files import on_disk
from qc.api.plans import WarningsSerializer
from qc.api.point_tables import AXIS_ORDERS
from qc.models import Project, StopList
from qc.operations import stops


class StopListSerializer(serializers.ModelSerializer[StopList]):
    class Meta:
        model = StopList
        fields = ["id", "name", "count"]


class StopFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True, help_text="A table of points, or a GIS file.")
    order = serializers.ChoiceField(
        AXIS_ORDERS, required=False, help_text="Where a table's header is silent."
    )
    source_crs = serializers.CharField(max_length=10_000, required=False, help_text="The file's own system.")

    def validate_source_crs(self, text: str) -> str:
        return crs_tools.canonical(text)


class StopLists(ScopedView, ListAPIView[StopList]):
    """Lists of places that must be seen. A file replaces the list of the same name."""

    scope = Project
    rights = {"GET": Right.REVIEW, "POST": Right.MANAGE}
    parser_classes = [MultiPartParser]
    serializer_class = StopListSerializer

    def listed(self) -> QuerySet[StopList]:
        return self.project.stop_lists.all()

    @extend_schema(request=StopFileSerializer, responses={201: WarningsSerializer})
    def post(self, request: Request, pk: int) -> Response:
        reading = self.validated(StopFileSerializer)
        with on_disk(reading.pop("file")) as [path]:
            warnings = stops.import_stops(self.project, self.user, path, **reading)
        return Response(WarningsSerializer({"warnings": warnings}).data, status.HTTP_201_CREATED)


class StopListDetail(ScopedView):
    """Remove a list with its stops."""

    scope = StopList
    rights = {"DELETE": Right.MANAGE}

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        stops.remove_stops(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
