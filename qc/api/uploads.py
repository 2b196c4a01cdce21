"""Sending files: in one request, or in chunks by the core of the tus protocol, version 1.0.0."""

from functools import partial
from pathlib import PurePosixPath
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.exceptions import ParseError, UnsupportedMediaType
from rest_framework.generics import ListAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from processing.deliveries.kinds import Kind, kind_of
from qc import storage
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id
from qc.api.files import on_disk
from qc.api.jobs import JobSerializer, accepted
from qc.models import Delivery, Upload
from qc.operations import intake, transfers, uploads

CHUNK_TYPE = "application/offset+octet-stream"
PIECE_BYTES = 256 * 1024


class SheetUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)
    sidecars = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True), max_length=8, default=list
    )


class UploadSerializer(serializers.ModelSerializer[Upload]):
    path = serializers.CharField(max_length=2000, trim_whitespace=False)
    received_bytes = serializers.IntegerField(read_only=True)
    wanted = serializers.SerializerMethodField(help_text="False for what merely lies in a folder of sheets.")

    class Meta:
        model = Upload
        read_only_fields = ["waits_for", "job"]
        fields = [
            "id",
            "path",
            "size_bytes",
            "modified",
            "purpose",
            "received_bytes",
            "wanted",
            *read_only_fields,
        ]

    def get_wanted(self, upload: Upload) -> bool:
        return upload.pk is not None


class HandInSerializer(serializers.Serializer[Any]):
    uploads = serializers.ListField(child=Id(), max_length=100)


class SheetUpload(ScopedView):
    """Deliver one image with its sidecars, or a ZIP archive. A known sheet name makes a new version."""

    scope = Delivery
    rights = {"POST": Right.DELIVER}
    parser_classes = [MultiPartParser]
    serializer_class = SheetUploadSerializer

    @extend_schema(responses={202: JobSerializer})
    def post(self, request: Request, pk: int) -> Response:
        sent = self.validated()
        with on_disk(sent["file"], *sent["sidecars"]) as (path, *sidecars):
            if kind_of(PurePosixPath(path.name)) == Kind.ARCHIVE:
                return accepted(intake.receive_archive(self.target, self.user, path))
            return accepted(intake.receive_sheet(self.target, self.user, path, sidecars, storage.adopt))


class UploadList(ScopedView, ListAPIView[Upload]):
    """Your uploads that no job has taken. Announcing a file again gives its earlier upload, to go on with."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "POST": Right.INSPECT}
    serializer_class = UploadSerializer

    def listed(self) -> QuerySet[Upload]:
        return Upload.objects.filter(delivery=self.target, user=self.user, job=None, purpose="")

    def post(self, request: Request, pk: int) -> Response:
        return self.show(transfers.begin(self.target, self.user, **self.validated()))


class HandIn(ScopedView):
    """Hand in whole uploads, an image together with its sidecars. Each gets a job, or waits."""

    scope = Delivery
    rights = {"POST": Right.INSPECT}
    serializer_class = HandInSerializer

    @extend_schema(responses={204: None})
    def post(self, request: Request, pk: int) -> Response:
        uploads.hand_in(self.target, self.user, self.validated()["uploads"])
        return Response(status=status.HTTP_204_NO_CONTENT)


class OwnUploadView(ScopedView):
    scope = Upload

    def permits(self, method: str) -> bool:
        permitted = super().permits(method)
        if self.target.user != self.user:
            raise Http404
        return permitted


class UploadDetail(OwnUploadView):
    """`Upload-Offset` says how much has arrived. PATCH appends a chunk there."""

    rights = {"GET": Right.INSPECT, "PATCH": Right.INSPECT, "DELETE": Right.INSPECT}
    serializer_class = UploadSerializer

    def get(self, request: Request, pk: int) -> Response:
        document = None if request.method == "HEAD" else UploadSerializer(self.target).data
        return Response(document, headers=self._standing())

    @extend_schema(
        request={CHUNK_TYPE: OpenApiTypes.BINARY},
        parameters=[OpenApiParameter("Upload-Offset", int, OpenApiParameter.HEADER, required=True)],
        responses={204: None, 409: None},
    )
    def patch(self, request: Request, pk: int) -> Response:
        if request.content_type != CHUNK_TYPE:
            raise UnsupportedMediaType(request.content_type)
        offset = request.headers.get("Upload-Offset", "")
        if not (offset.isdecimal() and len(offset) < 20):
            raise ParseError(_("Upload-Offset must be a number of bytes."))
        try:
            transfers.append(self.target, int(offset), iter(partial(request.read, PIECE_BYTES), b""))
        except transfers.OutOfStepError:
            return Response(status=status.HTTP_409_CONFLICT, headers=self._standing())
        return Response(status=status.HTTP_204_NO_CONTENT, headers=self._standing())

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        transfers.discard(self.target)
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _standing(self) -> dict[str, str]:
        return {
            "Tus-Resumable": "1.0.0",
            "Upload-Offset": str(self.target.received_bytes),
            "Upload-Length": str(self.target.size_bytes),
            "Cache-Control": "no-store",
        }
