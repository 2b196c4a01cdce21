from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from processing import crs as crs_tools
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField, Number
from qc.api.files import on_disk
from qc.api.jobs import JobSerializer, accepted
from qc.api.uploads import OwnUploadView
from qc.models import CheckPoint, Delivery
from qc.operations import point_tables, transfers
from qc.operations.uploads import FOR_PREVIEW

AXIS_ORDERS = ["easting_first", "northing_first"]
PREVIEWED_POINTS = 2000


class TableReadingSerializer(serializers.Serializer[Any]):
    order = serializers.ChoiceField(AXIS_ORDERS, required=False, help_text="Where the header is silent.")
    source_crs = serializers.CharField(max_length=10_000, required=False, help_text="The table's own system.")
    swap = serializers.BooleanField(default=False, help_text="Exchange the two coordinates.")

    def validate_source_crs(self, text: str) -> str:
        return crs_tools.canonical(text)


class TableSavingSerializer(TableReadingSerializer):
    source = serializers.ChoiceField(CheckPoint.Source.choices, required=False)  # type: ignore[assignment]
    own_error_m = Number(0, 1000, required=False, allow_null=True)


class PointsUploadSerializer(TableSavingSerializer):
    file = serializers.FileField(allow_empty_file=True)


class PreviewedPointSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    easting = serializers.FloatField()
    northing = serializers.FloatField()
    description = serializers.CharField()


class PreviewSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField()
    points = PreviewedPointSerializer(many=True, help_text="In the project's CRS; a sample of a long table.")
    source_crs = serializers.CharField()
    undecided = serializers.BooleanField(help_text="The axis order is a guess: state `order` to save.")
    warnings = serializers.ListField(child=MessageField())


class PointsUpload(ScopedView):
    """Add a table of surveyed points. Send it after the sheets, which settle its axis order."""

    scope = Delivery
    rights = {"POST": Right.REVIEW}
    parser_classes = [MultiPartParser]
    serializer_class = PointsUploadSerializer

    @extend_schema(responses={202: JobSerializer})
    def post(self, request: Request, pk: int) -> Response:
        choices = self.validated()
        with on_disk(choices.pop("file")) as [path]:
            return accepted(point_tables.receive_table(self.target, self.user, path, **choices))


class UploadedPoints(OwnUploadView):
    """A table that waits for its preview: see how it reads, then save it."""

    rights = {"GET": Right.REVIEW, "POST": Right.REVIEW}
    serializer_class = TableSavingSerializer

    @extend_schema(parameters=[TableReadingSerializer], responses=PreviewSerializer)
    def get(self, request: Request, pk: int) -> Response:
        reading = TableReadingSerializer(data=request.query_params.dict())
        reading.is_valid(raise_exception=True)
        self._require_waiting()
        table, undecided = point_tables.preview_table(
            self.project, self.target.file, **reading.validated_data
        )
        preview = {
            "count": len(table.points),
            "points": table.points[:: len(table.points) // PREVIEWED_POINTS + 1],
            "source_crs": crs_tools.label(table.source_crs or self.project.crs),
            "undecided": undecided,
            "warnings": table.warnings,
        }
        return Response(PreviewSerializer(preview).data)

    @extend_schema(responses={202: JobSerializer})
    @transaction.atomic
    def post(self, request: Request, pk: int) -> Response:
        self._require_waiting()
        job = point_tables.receive_table(
            self.target.delivery, self.user, self.target.file, **self.validated()
        )
        transfers.mark_taken(self.target, job)
        return accepted(job)

    def _require_waiting(self) -> None:
        if self.target.waits_for != FOR_PREVIEW:
            raise ParseError(_("This upload is no table that waits to be saved."))
