"""Surveyed heights against a delivery's terrain model. They tell positions, so they are for reviewers."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField
from qc.api.files import on_disk
from qc.api.terrain import ReadingSerializer, reading_in
from qc.api.terrain_documents import HeightErrorsSerializer, figure
from qc.models import Delivery
from qc.models.terrain import HeightTable
from qc.terrain import tables


class HeightTableUploadSerializer(ReadingSerializer):
    file = serializers.FileField(allow_empty_file=True, help_text="In any form that check points may have.")
    kind = serializers.ChoiceField(HeightTable.Kind.values, default=HeightTable.Kind.POINTS)


class ComparedHeightSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    easting = serializers.FloatField()
    northing = serializers.FloatField()
    height_m = serializers.FloatField()
    error_m = figure("The model less the survey; null where the model has no height.")
    along_m = serializers.FloatField(required=False, help_text="On a profile.")


class HeightTableSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    kind = serializers.CharField()
    count = serializers.IntegerField()
    notes = serializers.ListField(child=MessageField())
    height_errors = HeightErrorsSerializer(allow_null=True)
    points = ComparedHeightSerializer(many=True)
    model = serializers.ListField(
        child=serializers.ListField(child=figure()),
        help_text="A profile's distances, each with the model's height.",
    )


class SurveyedHeightsSerializer(serializers.Serializer[Any]):
    check_points = ComparedHeightSerializer(many=True)
    tables = HeightTableSerializer(many=True)
    withheld = serializers.IntegerField(
        help_text="Points at or near a check point still to be measured blind."
    )


class SurveyedHeights(ScopedView):
    """POST adds a table of height points, or a profile. It replaces an earlier table of its name."""

    scope = Delivery
    rights = {"GET": Right.REVIEW, "POST": Right.REVIEW}
    parser_classes = [MultiPartParser]
    serializer_class = SurveyedHeightsSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(tables.heights_for(self.user, self.target))

    @extend_schema(request=HeightTableUploadSerializer, responses={201: SurveyedHeightsSerializer})
    def post(self, request: Request, pk: int) -> Response:
        stated = self.validated(HeightTableUploadSerializer)
        with on_disk(stated["file"]) as [path]:
            tables.import_heights(self.target, self.user, path, stated["kind"], reading_in(stated))
        return self.get(request, pk)


class HeightTableDetail(ScopedView):
    """Remove a table of heights."""

    scope = HeightTable
    rights = {"DELETE": Right.REVIEW}

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        self.require_author_or_agency()
        tables.remove_heights(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
