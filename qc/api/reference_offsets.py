"""The sheets' offsets from the reference orthophoto: the sheet less the reference."""

from typing import Any

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import CHECK_VERDICTS, MessageField, Number
from qc.models import Delivery, SheetVersion
from qc.models.boxes import BOUNDS
from qc.reference import showing

MOST_ACROSS = 100


class FieldViewSerializer(serializers.Serializer[Any]):
    west = Number()
    south = Number()
    east = Number()
    north = Number()
    across = serializers.IntegerField(
        min_value=1, max_value=MOST_ACROSS, default=40, help_text="About how many places to a row."
    )


class ReferenceMatchSerializer(serializers.Serializer[Any]):
    easting = serializers.FloatField(help_text="On the sheet, in the project's CRS.")
    northing = serializers.FloatField()
    d_easting_m = serializers.FloatField()
    d_northing_m = serializers.FloatField()


class FieldMatchSerializer(ReferenceMatchSerializer):
    version = serializers.IntegerField()
    over_limit = serializers.BooleanField()


class ReferenceFieldSerializer(serializers.Serializer[Any]):
    spacing = serializers.FloatField(help_text="Where places are dense, each square of this side gives one.")
    matches = FieldMatchSerializer(many=True)
    unmatched = serializers.ListField(child=serializers.ListField(child=serializers.FloatField()))


class ReferenceStandingSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    name = serializers.CharField()
    verdict = serializers.ChoiceField(CHECK_VERDICTS, allow_null=True)
    note = MessageField(allow_null=True)
    limit_m = serializers.FloatField(allow_null=True)
    tried = serializers.IntegerField()
    trusted = serializers.IntegerField()
    offset_m = serializers.FloatField(allow_null=True, help_text="The median, as are the next two.")
    d_easting_m = serializers.FloatField(allow_null=True)
    d_northing_m = serializers.FloatField(allow_null=True)


class SheetMatchesSerializer(serializers.Serializer[Any]):
    reference_matches = ReferenceMatchSerializer(many=True)


class ChipSerializer(serializers.Serializer[Any]):
    easting = Number()
    northing = Number()
    of = serializers.ChoiceField(["sheet", "reference"])


class ReferenceField(ScopedView):
    """The offsets within a box of the project's CRS, thinned to what a map can draw."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = ReferenceFieldSerializer

    @extend_schema(parameters=[FieldViewSerializer])
    def get(self, request: Request, pk: int) -> Response:
        view = self.asked(FieldViewSerializer)
        west, south, east, north = (view[side] for side in BOUNDS)
        return self.show(showing.field_over(self.target, (west, south, east, north), view["across"]))


class ReferenceSheets(ScopedView):
    """The delivery's sheets that a reference reaches, the worst first."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = ReferenceStandingSerializer
    pagination_class = None

    @extend_schema(responses=ReferenceStandingSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return Response(self.get_serializer(showing.standings(self.target), many=True).data)


class SheetMatches(ScopedView):
    """Every trusted match of one sheet. None of them is a check point."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT}
    serializer_class = SheetMatchesSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show({"reference_matches": showing.matches_on(self.target)})


class ReferenceChip(ScopedView):
    """128 x 128 of the sheet's pixels around a place, or the same ground in the reference."""

    scope = SheetVersion
    rights = {"GET": Right.REVIEW}  # the reference's pixels may be licensed to the agency alone

    @extend_schema(parameters=[ChipSerializer], responses={(200, "image/png"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> HttpResponse:
        asked = self.asked(ChipSerializer)
        png = showing.chip(self.target, (asked["easting"], asked["northing"]), asked["of"] == "reference")
        if png is None:
            raise Http404
        return HttpResponse(png, content_type="image/png", headers={"Cache-Control": "private, no-cache"})
