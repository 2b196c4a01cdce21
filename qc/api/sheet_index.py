"""The sheets within a view of the map, or where they are too many, blocks of them."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.dashboards import SketchedSheetSerializer
from qc.api.fields import Id, ProjectGeometryField, ViewSerializer
from qc.api.sheets import SheetFilterSerializer, SheetSerializer
from qc.dashboard.status_map import status_index
from qc.listing.sheet_index import at_points, sheet_index
from qc.listing.sheets import SheetFilter
from qc.models import Delivery, Project, SheetVersion
from qc.operations.points import points_near


class IndexedSheetSerializer(serializers.ModelSerializer[SheetVersion]):
    name = serializers.CharField()
    outline = ProjectGeometryField()
    bounds = serializers.ListField(child=serializers.FloatField())
    layer = serializers.CharField()
    assignee = serializers.CharField(allow_null=True)
    due = serializers.DateField(allow_null=True)

    class Meta:
        model = SheetVersion
        fields = [field for field in SheetSerializer.Meta.fields if field != "geometry"]


class BlockSerializer(serializers.Serializer[Any]):
    bounds = serializers.ListField(child=serializers.FloatField())
    counts = serializers.DictField(
        child=serializers.IntegerField(), help_text="By status, of the sheets centred in it."
    )


class SheetIndexSerializer(serializers.Serializer[Any]):
    bounds = serializers.ListField(
        child=serializers.FloatField(), allow_null=True, help_text="Of the delivery."
    )
    first = IndexedSheetSerializer(allow_null=True, help_text="Of the delivery, by name.")
    assignees = serializers.ListField(child=serializers.CharField(), help_text="Of the delivery.")
    sheets = IndexedSheetSerializer(many=True)
    blocks = BlockSerializer(many=True)


class StatusIndexSerializer(serializers.Serializer[Any]):
    sheets = SketchedSheetSerializer(many=True)
    blocks = BlockSerializer(many=True)


class PointChoiceSerializer(serializers.Serializer[Any]):
    sheet = Id(required=False, help_text="A version's id: only for the points near it.")


class SheetIndex(ScopedView):
    """A delivery's sheets. Where more than about 1000 are in the box, `blocks` count them instead."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = SheetIndexSerializer

    @extend_schema(parameters=[SheetFilterSerializer])
    def get(self, request: Request, pk: int) -> Response:
        asked = self.asked(SheetFilterSerializer)
        view = asked.pop("bbox", None)
        return Response(sheet_index(self.target, view, SheetFilter(**asked)))


class StatusIndex(ScopedView):
    """The status map. Where more than about 1000 sheets are in the box, `blocks` count them instead."""

    scope = Project
    rights = {"GET": Right.MANAGE}
    serializer_class = StatusIndexSerializer

    @extend_schema(parameters=[ViewSerializer])
    def get(self, request: Request, pk: int) -> Response:
        index = status_index(self.project, self.asked(ViewSerializer).get("bbox"))
        return Response({**index, "sheets": SketchedSheetSerializer(index["sheets"], many=True).data})


class PointSheets(ScopedView):
    """The sheets on which check points can be measured, or were."""

    scope = Delivery
    rights = {"GET": Right.REVIEW}
    serializer_class = IndexedSheetSerializer
    pagination_class = None

    @extend_schema(parameters=[PointChoiceSerializer], responses=IndexedSheetSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        sheet = self.asked(PointChoiceSerializer).get("sheet")
        version = self.target.versions.filter(pk=sheet).first() if sheet else None
        return Response(
            at_points(self.target, points_near(version) if version else self.project.points.all())
        )
