import io
from typing import Any

from django.http import FileResponse
from django.utils.translation import get_language
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from processing.production.documents import read_document
from processing.production.fields import FIELDS, GROUPS
from processing.production.reading import latest_day
from processing.production.writing import FORMATS, LANGUAGES, write_record
from processing.rules.production import Finding
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.declared import serializer_fields
from qc.api.fields import CheckSerializer, MessageField
from qc.api.files import on_disk
from qc.models import Delivery
from qc.production import records
from qc.production.forms import described
from qc.production.standing import Standing, standing


class UsedPhotoSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    date = serializers.DateField(source="day")
    sheets = serializers.ListField(child=serializers.CharField(), required=False)


class ProductionRecordSerializer(serializers.Serializer[Any]):
    photos = UsedPhotoSerializer(many=True, required=False, help_text="Left out, they stay as they are.")

    def get_fields(self) -> dict[str, Any]:
        return serializer_fields(FIELDS.values()) | super().get_fields()


class ProductionCheckSerializer(CheckSerializer):
    sheets = serializers.ListField(
        child=serializers.CharField(), read_only=True, help_text="Those that are out of limits."
    )

    def to_representation(self, instance: Any) -> dict[str, Any]:
        finding: Finding = instance
        return {**CheckSerializer(finding.check).data, "sheets": finding.sheets}


class ProductionStandingSerializer(serializers.Serializer[Any]):
    record = ProductionRecordSerializer()
    stated_at = serializers.DateTimeField(allow_null=True, help_text="Null while there is no record.")
    stated_by = serializers.CharField(allow_null=True)
    checks = ProductionCheckSerializer(many=True, source="findings", help_text="Each on its worst sheet.")
    required_documents = serializers.ListField(child=serializers.CharField())
    source_photos = serializers.IntegerField(allow_null=True, help_text="As `accuracy.count` takes it.")
    sheets_without_photos = serializers.ListField(child=serializers.CharField())
    waiting = serializers.ListField(
        child=serializers.CharField(), help_text="Named by a photo, and not delivered."
    )
    warnings = serializers.ListField(child=MessageField())
    form = serializers.SerializerMethodField(help_text="The items in groups, with labels, units and choices.")

    def get_form(self, _standing: Standing) -> list[dict[str, Any]]:
        return described(GROUPS)


class RecordFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)


class RecordFormatSerializer(serializers.Serializer[Any]):
    type = serializers.ChoiceField(FORMATS, default="xlsx")


class ProductionRecordDetail(ScopedView):
    """A delivery's production record, and every rule's result. PUT takes what a JSON file holds."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "PUT": Right.DELIVER, "DELETE": Right.DELIVER}
    serializer_class = ProductionStandingSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(standing(self.target))

    @extend_schema(request=ProductionRecordSerializer)
    def put(self, request: Request, pk: int) -> Response:
        records.state_record(self.target, self.user, read_document(request.data, latest_day()))
        return self.show(standing(self.target))

    @extend_schema(responses={200: ProductionStandingSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        records.withdraw_record(self.target, self.user)
        return self.show(standing(self.target))


class ProductionRecordFile(ScopedView):
    """The record as TOML, JSON, CSV or XLSX. While none is stated, GET gives the template."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "POST": Right.DELIVER}
    parser_classes = [MultiPartParser]
    serializer_class = ProductionStandingSerializer

    @extend_schema(parameters=[RecordFormatSerializer], responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> FileResponse:
        kind, language = self.asked(RecordFormatSerializer)["type"], get_language()
        content = write_record(
            records.record_of(self.target), kind, language if language in LANGUAGES else "en"
        )
        return FileResponse(io.BytesIO(content), as_attachment=True, filename=f"production-record.{kind}")

    @extend_schema(request=RecordFileSerializer, responses={201: ProductionStandingSerializer})
    def post(self, request: Request, pk: int) -> Response:
        with on_disk(self.validated(RecordFileSerializer)["file"]) as (path,):
            return self.show(standing(self.target, records.import_record(self.target, self.user, path)))
