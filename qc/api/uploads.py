from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField, Number
from qc.models import CheckPoint, Delivery, Job
from qc.operations import uploads


class JobSerializer(serializers.ModelSerializer[Job]):
    error = MessageField(allow_null=True, read_only=True)
    notes = serializers.ListField(child=MessageField(), read_only=True)

    class Meta:
        model = Job
        fields = ["id", "kind", "file_name", "state", "progress", "error", "notes", "created_at"]


class SheetUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)
    sidecars = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True), max_length=8, default=list
    )


class PointsUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)
    order = serializers.ChoiceField(["easting_first", "northing_first"], required=False)
    source = serializers.ChoiceField(CheckPoint.Source.choices, required=False)  # type: ignore[assignment]
    own_error_m = Number(0, 1000, required=False)


class SheetUpload(ScopedView):
    """Deliver one image, with its world file or other sidecars. A known sheet name makes a new version."""

    scope = Delivery
    rights = {"POST": Right.DELIVER}
    parser_classes = [MultiPartParser]
    serializer_class = SheetUploadSerializer

    @extend_schema(responses={202: JobSerializer})
    def post(self, request: Request, pk: int) -> Response:
        job = uploads.receive_sheet(self.target, self.user, **self.validated())
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)


class PointsUpload(ScopedView):
    """Add a table of surveyed points. Send it after the sheets, which settle its axis order."""

    scope = Delivery
    rights = {"POST": Right.REVIEW}
    parser_classes = [MultiPartParser]
    serializer_class = PointsUploadSerializer

    @extend_schema(responses={202: JobSerializer})
    def post(self, request: Request, pk: int) -> Response:
        job = uploads.receive_points(self.target, self.user, **self.validated())
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)


class JobList(ScopedView, ListAPIView[Job]):
    """The jobs for a delivery's files, newest first."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = JobSerializer

    def listed(self) -> QuerySet[Job]:
        # Messages about a table of points quote its values.
        kinds = [Job.Kind.SHEET, Job.Kind.POINTS] if Right.REVIEW in self.held else [Job.Kind.SHEET]
        return Job.objects.filter(delivery=self.target, kind__in=kinds).order_by("-pk")


class JobDetail(ScopedView, RetrieveAPIView[Job]):
    """One job's state and progress."""

    scope = Job
    rights = {"GET": Right.INSPECT}
    serializer_class = JobSerializer

    def get_object(self) -> Any:
        if self.target.kind == Job.Kind.POINTS and Right.REVIEW not in self.held:
            self.permission_denied(self.request)
        return self.target
