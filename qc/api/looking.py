from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from shapely.geometry import mapping

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Number, ProjectGeometryField
from qc.models import SheetVersion
from qc.operations import looking
from qc.operations.tours import plan_tour
from qc.operations.work_left import work_left

LEAST_SCREEN_PX = 100
MAX_VIEWS = 100


class ShapeField(ProjectGeometryField):
    def to_representation(self, value: Any) -> Any:
        return mapping(value)


class WindowSerializer(serializers.Serializer[Any]):
    width = serializers.IntegerField(min_value=LEAST_SCREEN_PX, max_value=looking.MAX_SCREEN_PX, default=1000)
    height = serializers.IntegerField(
        min_value=LEAST_SCREEN_PX, max_value=looking.MAX_SCREEN_PX, default=1000
    )


class ViewsSerializer(WindowSerializer):
    views = serializers.ListField(
        child=serializers.ListField(child=Number(), min_length=4, max_length=4),
        max_length=MAX_VIEWS,
        help_text="West, south, east and north, in the project's CRS, of each view seen at 1:1.",
    )


class ScreenSerializer(serializers.Serializer[Any]):
    centre = serializers.ListField(child=serializers.FloatField())
    seen = serializers.BooleanField()


class VisitSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    description = serializers.CharField()
    area = ShapeField(help_text="What must be seen of this sheet for the stop.")
    seen = serializers.BooleanField()
    screens = ScreenSerializer(many=True)


class TourSerializer(serializers.Serializer[Any]):
    seen_share = serializers.FloatField()
    required_share = serializers.FloatField()
    seen = ShapeField()
    seen_by = serializers.ListField(child=serializers.CharField())
    screens = ScreenSerializer(many=True)
    stops = VisitSerializer(many=True)


class WorkLeftSerializer(serializers.Serializer[Any]):
    points = serializers.IntegerField(help_text="Those on the sheet that count.")
    points_left = serializers.IntegerField()
    edges = serializers.IntegerField(help_text="Seamlines included.")
    edges_left = serializers.IntegerField()
    findings = serializers.IntegerField()
    findings_left = serializers.IntegerField()
    inspecting = serializers.BooleanField(help_text="More findings may come.")


class VisualCheckSerializer(serializers.Serializer[Any]):
    confirmed = serializers.BooleanField()


class VisualCheck(ScopedView):
    """Confirm that you have looked at the sheet (§17.7), or take that back."""

    scope = SheetVersion
    rights = {"PUT": Right.REVIEW}
    serializer_class = VisualCheckSerializer

    def put(self, request: Request, pk: int) -> Response:
        values = self.validated()
        looking.confirm_visual_check(self.target, self.user, **values)
        return self.show(values)


class WorkLeftDetail(ScopedView):
    """How many of a sheet's points and edges nobody has dealt with yet."""

    scope = SheetVersion
    rights = {"GET": Right.REVIEW}
    serializer_class = WorkLeftSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(work_left(self.target))


class Looking(ScopedView):
    """What has been seen of a sheet at 1:1, and the screens of this width and height that show all of it."""

    scope = SheetVersion
    rights = {"GET": Right.REVIEW, "POST": Right.REVIEW}
    serializer_class = TourSerializer

    @extend_schema(parameters=[WindowSerializer])
    def get(self, request: Request, pk: int) -> Response:
        return self.show(plan_tour(self.target, **self.asked(WindowSerializer)))

    @extend_schema(request=ViewsSerializer, responses={201: TourSerializer})
    def post(self, request: Request, pk: int) -> Response:
        window = self.validated(ViewsSerializer)
        looking.record_views(self.target, self.user, window.pop("views"))
        return self.show(plan_tour(self.target, **window))
