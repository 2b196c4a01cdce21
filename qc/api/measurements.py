from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Number
from qc.models import Delivery, Measurement
from qc.operations import points


class MeasurementSerializer(serializers.ModelSerializer[Measurement]):
    point = serializers.IntegerField(source="point_id")
    version = serializers.IntegerField(source="version_id")
    user = serializers.CharField(read_only=True)
    easting = Number()
    northing = Number()

    class Meta:
        model = Measurement
        read_only_fields = ["d_easting_m", "d_northing_m", "updated_at"]
        fields = ["id", "point", "version", "user", "easting", "northing", *read_only_fields]


class MeasurementList(ScopedView, ListAPIView[Measurement]):
    """Where people saw the points. Posting again for the same point and sheet version moves your mark."""

    scope = Delivery
    rights = {"GET": Right.REVIEW, "POST": Right.REVIEW}
    serializer_class = MeasurementSerializer

    def listed(self) -> QuerySet[Measurement]:
        return Measurement.objects.filter(
            version__delivery=self.target, version__replaced=False
        ).select_related("user")

    @extend_schema(responses={201: MeasurementSerializer})
    def post(self, request: Request, pk: int) -> Response:
        values = self.validated()
        point = get_object_or_404(self.project.points, pk=values.pop("point_id"))
        version = get_object_or_404(self.target.versions, pk=values.pop("version_id"))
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
