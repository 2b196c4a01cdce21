from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.measurements import MeasurementSerializer, UnidentifiableSerializer
from qc.api.points import BlindView, CheckPointSerializer
from qc.models import Measurement, SheetVersion, Unidentifiable
from qc.operations.points import points_near


class SheetPointsSerializer(serializers.Serializer[Any]):
    points = serializers.ListField(child=CheckPointSerializer())
    marks = MeasurementSerializer(many=True)
    findings = UnidentifiableSerializer(many=True)


class SheetPoints(BlindView):
    """The points whose search circles reach this raster, and what its delivery holds on them."""

    scope = SheetVersion
    rights = {"GET": Right.REVIEW}
    serializer_class = SheetPointsSerializer

    def get(self, request: Request, pk: int) -> Response:
        version: SheetVersion = self.target
        points = points_near(version)
        theirs = {"point__in": points, "version__delivery": version.delivery_id, "version__replaced": False}
        return self.show(
            {
                "points": points.prefetch_related("photos"),
                "marks": Measurement.objects.filter(**theirs).select_related("user", "first_mark"),
                "findings": Unidentifiable.objects.filter(**theirs).select_related("user"),
            }
        )
