from functools import cached_property
from typing import Any

from django.db.models import F, QuerySet
from django.http import FileResponse, Http404, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.printing.options import CONTOURS, DPI, INTERVAL_M, SCALE
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id, MessageField, Number
from qc.documents.commission import LANGUAGES
from qc.documents.fetching import WITHHELD, Clearance, archive_stream, outdated
from qc.documents.kinds import ARCHIVE, KINDS
from qc.documents.requests import discard, documents_of, request_document
from qc.models import Delivery, Job
from qc.models.documents import Document

CONTENT_TYPES = {
    "pdf": "application/pdf",
    "xml": "application/xml",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "gpkg": "application/geopackage+sqlite3",
}


class Contours(serializers.ChoiceField):
    def to_internal_value(self, data: Any) -> Any:
        return super().to_internal_value("auto" if data is True else "none" if data is False else data)


class DocumentOptionsSerializer(serializers.Serializer[Any]):
    scale = serializers.IntegerField(min_value=SCALE[0], max_value=SCALE[1], required=False)
    dpi = serializers.IntegerField(min_value=DPI[0], max_value=DPI[1], required=False)
    contours = Contours(
        CONTOURS, required=False, help_text="Their colour. `false` is `none`, `true` is `auto`."
    )
    interval_m = Number(*INTERVAL_M, required=False, help_text="Between contours.")
    uncompressed = serializers.BooleanField(required=False, help_text="Of the archive package.")

    def to_internal_value(self, data: Any) -> Any:
        """An unknown option is kept, so that it is refused and not ignored."""
        known = super().to_internal_value(data)
        unknown = (key.encode(errors="replace").decode() for key in data if key not in self.fields)
        return {**dict.fromkeys(unknown), **known}


class DocumentSerializer(serializers.Serializer[Document]):
    id = serializers.IntegerField(read_only=True)
    kind = serializers.ChoiceField(list(KINDS))
    language = serializers.ChoiceField(LANGUAGES, default="en")
    sheet = Id(source="version_id", allow_null=True, default=None, help_text="From the delivery's sheets.")
    sheet_name = serializers.CharField(read_only=True, allow_null=True)
    options = DocumentOptionsSerializer(required=False)
    state = serializers.ChoiceField(Job.State.choices, source="job.state", read_only=True)
    progress = serializers.FloatField(source="job.progress", read_only=True)
    error = MessageField(source="job.error", allow_null=True, read_only=True)
    notes = serializers.ListField(source="job.notes", child=MessageField(), read_only=True)
    created_at = serializers.DateTimeField(source="job.created_at", read_only=True)
    draft = serializers.BooleanField(read_only=True, help_text="The delivery was not signed off.")
    outdated = serializers.BooleanField(read_only=True, help_text="It has been signed off or reopened since.")
    file_name = serializers.CharField(read_only=True)
    size_bytes = serializers.IntegerField(read_only=True, allow_null=True)
    sha256 = serializers.CharField(
        read_only=True, help_text="Empty for an archive package: see its manifest."
    )

    def to_representation(self, instance: Document) -> dict[str, Any]:
        shown = super().to_representation(instance)
        if self.context["view"].clearance.covers(instance):
            return shown
        return {**shown, "state": Job.State.FAILED, "error": WITHHELD.render(gettext), "notes": []}


class DocumentView(ScopedView):
    serializer_class = DocumentSerializer

    @cached_property
    def clearance(self) -> Clearance:
        return Clearance.of(self.user, self.project)

    def own(self, delivery: Delivery) -> QuerySet[Document]:
        documents = documents_of(delivery, self.user)
        return documents.annotate(sheet_name=F("version__sheet__name"), outdated=outdated(delivery))


class DocumentList(DocumentView, ListAPIView[Document]):
    """Your own documents of a delivery, newest first. Ask for one, then follow its state."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "POST": Right.INSPECT}

    def listed(self) -> QuerySet[Document]:
        return self.own(self.target)

    @extend_schema(responses={202: DocumentSerializer})
    def post(self, request: Request, pk: int) -> Response:
        asked = self.validated()
        document = request_document(self.target, self.user, sheet=asked.pop("version_id"), **asked)
        return Response(self.get_serializer(self.listed().get(pk=document.pk)).data, status.HTTP_202_ACCEPTED)


class OwnDocumentView(DocumentView):
    scope = Document

    def permits(self, method: str) -> bool:
        permitted = super().permits(method)
        # With its job in one query, so that a state of `done` comes with the file's facts.
        self.target = self.own(self.target.job.delivery).filter(pk=self.target.pk).first()
        if self.target is None:
            raise Http404
        return permitted


class DocumentDetail(OwnDocumentView, RetrieveAPIView[Document]):
    """One of your documents. Deleting one that is under way stops it."""

    rights = {"GET": Right.INSPECT, "DELETE": Right.INSPECT}

    def delete(self, request: Request, pk: int) -> Response:
        discard([self.target])
        return Response(status=status.HTTP_204_NO_CONTENT)


class DocumentFile(OwnDocumentView):
    """The file of a document whose state is `done`."""

    rights = {"GET": Right.INSPECT}

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client may accept nothing but the file's own type."""
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> StreamingHttpResponse:
        document: Document = self.target
        if not self.clearance.covers(document):
            self.permission_denied(request, WITHHELD.render(gettext))
        if document.job.state != Job.State.DONE:
            raise InputError(_("The document is not made yet, or making it failed."))
        try:
            if document.kind == ARCHIVE.name:
                response = StreamingHttpResponse(archive_stream(document.path))
            else:
                response = FileResponse(document.path.open("rb"))
        except FileNotFoundError:
            raise InputError(_("The document's file is no longer on the server. Make it again.")) from None
        response["Content-Type"] = CONTENT_TYPES[document.file_name.rpartition(".")[2]]
        if document.size_bytes is not None:
            response["Content-Length"] = str(document.size_bytes)
        response["Content-Disposition"] = str(content_disposition_header(True, document.file_name))
        response["Cache-Control"] = "private, no-store"
        return response
