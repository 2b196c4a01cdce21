from collections.abc import Container
from functools import cached_property
from typing import Any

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
from qc.api.point_photos import PhotoSerializer
from qc.models import CheckPoint, Project
from qc.operations import points
from qc.operations.blindness import shown_points

HIDDEN = "Null, like the geometry, until you have measured the point in a blind project."


class PointChangeSerializer(serializers.ModelSerializer[CheckPoint]):
    description = serializers.CharField(max_length=2000, allow_blank=True, required=False)
    own_error_m = Number(0, 1000, required=False, allow_null=True)
    slope_deg = Number(0, 90, required=False, allow_null=True, help_text="It outranks the terrain model's.")
    exclusion_reason = serializers.CharField(max_length=2000, allow_blank=True, required=False)

    class Meta:
        model = CheckPoint
        fields = [
            *("description", "point_class", "terrain", "slope_deg"),
            *("source", "own_error_m", "used_in_triangulation", "exclusion_reason"),
        ]


class NewPointSerializer(PointChangeSerializer):
    easting = Number()
    northing = Number()
    height = Number(required=False, allow_null=True)

    class Meta(PointChangeSerializer.Meta):
        fields = ["name", "easting", "northing", "height", *PointChangeSerializer.Meta.fields]


class SearchCircleSerializer(serializers.Serializer[Any]):
    easting = serializers.FloatField()
    northing = serializers.FloatField()
    radius_m = serializers.FloatField()


class CheckPointSerializer(GeoFeatureModelSerializer):  # type: ignore[misc]
    counts = serializers.BooleanField(help_text="Neither excluded nor from a dependent source.")
    easting = serializers.FloatField(allow_null=True, help_text=HIDDEN)
    northing = serializers.FloatField(allow_null=True, help_text=HIDDEN)
    search = SearchCircleSerializer(help_text="Holds the point off its centre.")
    photos = PhotoSerializer(many=True)

    class Meta:
        model = CheckPoint
        geo_field = "geometry"
        fields = ["id", *NewPointSerializer.Meta.fields, "counts", "search", "photos"]

    def to_representation(self, point: CheckPoint) -> dict[str, Any]:
        feature: dict[str, Any] = super().to_representation(point)
        if point.pk not in self.context["view"].shown_points:
            feature["geometry"] = None
            feature["properties"].update(easting=None, northing=None, height=None)
        return feature


class BlindView(ScopedView):
    """Its serializer leaves out what would give away the points that are hidden from this user."""

    @cached_property
    def shown_points(self) -> Container[int]:
        return shown_points(self.project, self.user)


class PointList(BlindView, ListAPIView[CheckPoint]):
    """A project's surveyed points. Easting and northing are in its CRS."""

    scope = Project
    rights = {"GET": Right.REVIEW, "POST": Right.REVIEW}
    serializer_class = CheckPointSerializer
    pagination_class = FeaturePages

    def listed(self) -> QuerySet[CheckPoint]:
        return self.project.points.prefetch_related("photos")

    @extend_schema(request=NewPointSerializer, responses={201: CheckPointSerializer})
    def post(self, request: Request, pk: int) -> Response:
        return self.show(points.add_point(self.project, self.user, **self.validated(NewPointSerializer)))


class PointDetail(BlindView):
    """A point is never deleted: give it an `exclusion_reason`."""

    scope = CheckPoint
    rights = {"GET": Right.REVIEW, "PATCH": Right.REVIEW}
    serializer_class = CheckPointSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(self.target)

    @extend_schema(request=PointChangeSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        points.change_point(self.target, self.user, **self.validated(PointChangeSerializer))
        return self.show(self.target)
