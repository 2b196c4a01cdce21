from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework_gis.serializers import GeoFeatureModelSerializer

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Number
from qc.api.paging import FeaturePages
from qc.models import CheckPoint, Project
from qc.operations import points


class PointChangeSerializer(serializers.ModelSerializer[CheckPoint]):
    description = serializers.CharField(max_length=2000, allow_blank=True, required=False)
    own_error_m = Number(0, 1000, required=False, allow_null=True)
    exclusion_reason = serializers.CharField(max_length=2000, allow_blank=True, required=False)

    class Meta:
        model = CheckPoint
        fields = ["description", "source", "own_error_m", "used_in_triangulation", "exclusion_reason"]


class NewPointSerializer(PointChangeSerializer):
    easting = Number()
    northing = Number()
    height = Number(required=False, allow_null=True)

    class Meta(PointChangeSerializer.Meta):
        fields = ["name", "easting", "northing", "height", *PointChangeSerializer.Meta.fields]


class CheckPointSerializer(GeoFeatureModelSerializer):  # type: ignore[misc]
    counts = serializers.BooleanField(help_text="Neither excluded nor from a dependent source.")

    class Meta:
        model = CheckPoint
        geo_field = "geometry"
        fields = ["id", *NewPointSerializer.Meta.fields, "counts"]


class PointList(ScopedView, ListAPIView[CheckPoint]):
    """A project's surveyed points. Easting and northing are in its CRS."""

    scope = Project
    rights = {"GET": Right.REVIEW, "POST": Right.REVIEW}
    serializer_class = CheckPointSerializer
    pagination_class = FeaturePages

    def listed(self) -> QuerySet[CheckPoint]:
        return self.project.points.all()

    @extend_schema(request=NewPointSerializer, responses={201: CheckPointSerializer})
    def post(self, request: Request, pk: int) -> Response:
        return self.show(points.add_point(self.project, self.user, **self.validated(NewPointSerializer)))


class PointDetail(ScopedView):
    """A point is never deleted: give it an `exclusion_reason`."""

    scope = CheckPoint
    rights = {"PATCH": Right.REVIEW}
    serializer_class = CheckPointSerializer

    @extend_schema(request=PointChangeSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        points.change_point(self.target, self.user, **self.validated(PointChangeSerializer))
        return self.show(self.target)
