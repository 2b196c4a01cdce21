from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id, Number
from qc.api.points import HIDDEN, BlindView
from qc.models import CheckPoint, Delivery, Measurement, SheetVersion, Unidentifiable
from qc.operations import points

TELLING = ["easting", "northing", "d_easting_m", "d_northing_m"]


class SightingSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    point = Id(source="point_id")
    version = Id(source="version_id")
    user = serializers.CharField(read_only=True)


class NewMeasurementSerializer(SightingSerializer):
    easting = Number()
    northing = Number()


class MeasurementSerializer(SightingSerializer):
    easting = serializers.FloatField(allow_null=True, help_text=HIDDEN)
    northing = serializers.FloatField(allow_null=True, help_text=HIDDEN)
    d_easting_m = serializers.FloatField(allow_null=True, help_text=HIDDEN)
    d_northing_m = serializers.FloatField(allow_null=True, help_text=HIDDEN)
    blind = serializers.BooleanField(help_text="Made without the surveyed position, and not moved since.")
    moved_m = serializers.FloatField(help_text="From its author's first click.")
    updated_at = serializers.DateTimeField()

    def to_representation(self, mark: Measurement) -> dict[str, Any]:
        shown = mark.point_id in self.context["view"].shown_points
        return super().to_representation(mark) | ({} if shown else dict.fromkeys(TELLING))


class UnidentifiableSerializer(SightingSerializer):
    reason = serializers.CharField(max_length=2000)


class SightingFilter(serializers.Serializer[Any]):
    point = Id(required=False)


class SightingList(BlindView, ListAPIView[Any]):
    scope = Delivery
    rights = {"GET": Right.REVIEW, "POST": Right.REVIEW}

    def wanted(self) -> Q:
        return Q(version__delivery=self.target, version__replaced=False, **self.asked(SightingFilter))

    def subject(self, values: dict[str, Any]) -> tuple[CheckPoint, SheetVersion]:
        """Takes their ids out of `values`."""
        return (
            get_object_or_404(self.project.points, pk=values.pop("point_id")),
            get_object_or_404(self.target.versions, pk=values.pop("version_id")),
        )


@extend_schema_view(get=extend_schema(parameters=[SightingFilter]))
class MeasurementList(SightingList):
    """Where people saw the points. Posting again for the same point and sheet version moves your mark."""

    serializer_class = MeasurementSerializer

    def listed(self) -> QuerySet[Measurement]:
        return Measurement.objects.filter(self.wanted()).select_related("user", "first_mark")

    @extend_schema(request=NewMeasurementSerializer, responses={201: MeasurementSerializer})
    def post(self, request: Request, pk: int) -> Response:
        values = self.validated(NewMeasurementSerializer)
        point, version = self.subject(values)
        return self.show(points.measure_point(point, version, self.user, **values))


class MeasurementDetail(ScopedView):
    """Withdraw your own mark. The agency may withdraw anybody's."""

    scope = Measurement
    rights = {"DELETE": Right.REVIEW}
    serializer_class = MeasurementSerializer

    def delete(self, request: Request, pk: int) -> Response:
        self.require_author_or_agency()
        points.withdraw_measurement(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


@extend_schema_view(get=extend_schema(parameters=[SightingFilter]))
class UnidentifiableList(SightingList):
    """Points that cannot be made out on a sheet version. Marks made there do not count."""

    serializer_class = UnidentifiableSerializer

    def listed(self) -> QuerySet[Unidentifiable]:
        return Unidentifiable.objects.filter(self.wanted()).select_related("user")

    @extend_schema(responses={201: UnidentifiableSerializer})
    def post(self, request: Request, pk: int) -> Response:
        values = self.validated()
        point, version = self.subject(values)
        return self.show(points.declare_unidentifiable(point, version, self.user, values["reason"]))


class UnidentifiableDetail(ScopedView):
    """Any reviewer who can make the point out may take the finding back."""

    scope = Unidentifiable
    rights = {"DELETE": Right.REVIEW}
    serializer_class = UnidentifiableSerializer

    def delete(self, request: Request, pk: int) -> Response:
        points.withdraw_unidentifiable(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
