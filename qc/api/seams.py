from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView, RetrieveAPIView, get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework_gis.serializers import GeoFeatureModelSerializer

from processing.rules.order import Order
from processing.rules.review import grade_offset, observations_lacking, offset_grader
from processing.seams.offsets import Position
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Number, ProjectGeometryField, SearchSerializer, ViewSerializer
from qc.api.paging import FeaturePages, Listing
from qc.api.seam_courses import GRADES, INSPECTED, AutomaticSerializer, Grader, automatic_of
from qc.api.sheets import HEAVY_FIELDS
from qc.inspection.snapping import true_origin
from qc.layers import sheet_layer_name
from qc.listing.seams import KINDS, Seams, ordering
from qc.models import Delivery, Seam, SeamObservation, SheetVersion
from qc.operations import seams


class ObservationSerializer(serializers.ModelSerializer[SeamObservation]):
    user = serializers.CharField(read_only=True)
    first_easting = Number()
    first_northing = Number()
    second_easting = Number()
    second_northing = Number()
    offset_px = serializers.FloatField(read_only=True)
    grade = serializers.SerializerMethodField()
    origin = serializers.ChoiceField(
        SeamObservation.Origin.choices,
        default=SeamObservation.Origin.MARKED,
        help_text="Recorded as `marked`, unless the machine does put the marks there.",
    )

    class Meta:
        model = SeamObservation
        read_only_fields = ["d_easting_m", "d_northing_m", "offset_m", "in_forest"]
        fields = [
            *["id", "user", "first_easting", "first_northing", "second_easting", "second_northing"],
            *read_only_fields,
            *["offset_px", "grade", "origin"],
        ]

    @extend_schema_field(serializers.ChoiceField(GRADES))
    def get_grade(self, observation: SeamObservation) -> str:
        return grade_offset(observation.offset_m, observation.seam.pixel_m, self.context["view"].order)


class SeamSideSerializer(serializers.ModelSerializer[SheetVersion]):
    name = serializers.CharField(source="sheet.name")
    layer = serializers.SerializerMethodField()
    signed_off = serializers.BooleanField(source="delivery.signed_off")

    class Meta:
        model = SheetVersion
        fields = ["id", "name", "delivery", "layer", "signed_off"]

    def get_layer(self, version: SheetVersion) -> str:
        return sheet_layer_name(version.pk)


class SeamSerializer(GeoFeatureModelSerializer):  # type: ignore[misc]
    first = SeamSideSerializer()
    second = SeamSideSerializer()
    line = ProjectGeometryField()
    observations = ObservationSerializer(many=True)
    lacking = serializers.SerializerMethodField(help_text="How many observations the edge still needs.")
    name = serializers.CharField()
    between_deliveries = serializers.SerializerMethodField()
    dropped = serializers.BooleanField(help_text="A seamline that no file holds any more. Its offsets count.")
    automatic = serializers.SerializerMethodField(
        help_text="What the machine found. Null until it has looked."
    )

    class Meta:
        model = Seam
        geo_field = "geometry"
        fields = [
            "id",
            "name",
            "first",
            "second",
            "kind",
            "between_deliveries",
            "line",
            "length_m",
            "gap_m",
            "pixel_m",
            "waiver",
            "dropped",
            "observations",
            "lacking",
            "automatic",
        ]

    def get_between_deliveries(self, seam: Seam) -> bool:
        return seam.first.delivery_id != seam.second.delivery_id

    def get_lacking(self, seam: Seam) -> int:
        return observations_lacking(seam.observed, self.context["view"].order)

    @extend_schema_field(AutomaticSerializer(allow_null=True))
    def get_automatic(self, seam: Seam) -> dict[str, Any] | None:
        view = self.context["view"]
        return automatic_of(seam, seam.observed, view.order, view.grade)


class WaiverSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=2000, allow_blank=True)


class SheetsSeamsSerializer(serializers.Serializer[Any]):
    sheet = serializers.IntegerField(
        required=False, min_value=0, max_value=2**62, help_text="A sheet version's id."
    )


class SeamOrderSerializer(SheetsSeamsSerializer):
    by_offset = serializers.BooleanField(default=False, help_text="The largest matched offset first.")


class SeamFilterSerializer(SeamOrderSerializer, SearchSerializer, ViewSerializer):
    only = serializers.ChoiceField(KINDS, default="")


class GradingView(ScopedView):
    @cached_property
    def order(self) -> Order:
        """The limits that offsets are graded by. Those of a signed-off delivery stay as they stood."""
        if isinstance(self.target, Delivery):
            return self.target.order
        frozen = isinstance(self.target, Seam) and self.target.first.delivery.signed_off
        return self.target.second.delivery.order if frozen else self.project.order

    @cached_property
    def grade(self) -> Grader:
        return offset_grader(self.order)


class DeliverySeams(GradingView):
    scope = Delivery
    rights = {"GET": Right.INSPECT}

    def listing(self, rows: QuerySet[Seam]) -> Listing:
        asked = self.asked(SeamFilterSerializer)
        own = Seams(self.target.pk, self.order, asked.get("sheet"))
        narrowing = asked["only"], asked["search"], asked.get("bbox")
        entries = own.entries(*narrowing).order_by(*ordering(by_offset=asked["by_offset"]))
        total = own.count(*narrowing)
        rows = rows.filter(entries__delivery=self.target).order_by(
            *ordering("entries__", by_offset=asked["by_offset"])
        )
        return Listing(entries.values_list("seam", flat=True), total, rows.annotate(**INSPECTED))


@extend_schema(parameters=[SeamFilterSerializer])
class SeamList(DeliverySeams, ListAPIView[Seam]):
    """The edges and seamlines of a delivery's sheets, with the edges to other deliveries."""

    serializer_class = SeamSerializer
    pagination_class = FeaturePages

    def listed(self) -> Any:
        unused = [
            f"{side}__{field}"
            for side in ("first", "second")
            for field in (*HEAVY_FIELDS, "outline", "geometry")
        ]
        return self.listing(
            Seam.objects.select_related(
                "first__sheet", "second__sheet", "first__delivery", "second__delivery"
            )
            .defer(*unused)
            .prefetch_related("observations__user")
        )


class SeamDetail(GradingView, RetrieveAPIView[Seam]):
    scope = Seam
    rights = {"GET": Right.INSPECT}
    serializer_class = SeamSerializer

    def get_object(self) -> Any:
        return get_object_or_404(Seam.objects.annotate(**INSPECTED), pk=self.target.pk)


class ObservationList(GradingView):
    """Mark one feature on the seam's first sheet and on its second, or on both sides of a seamline."""

    scope = Seam
    rights = {"POST": Right.REVIEW}
    serializer_class = ObservationSerializer

    @extend_schema(responses={201: ObservationSerializer})
    def post(self, request: Request, pk: int) -> Response:
        first, second, origin = _marks(self.target, self.validated())
        return self.show(seams.observe_seam(self.target, self.user, first, second, origin=origin))


class ObservationDetail(GradingView):
    """Move or withdraw your own observation. The agency may withdraw anybody's."""

    scope = SeamObservation
    rights = {"PUT": Right.REVIEW, "DELETE": Right.REVIEW}
    serializer_class = ObservationSerializer

    def put(self, request: Request, pk: int) -> Response:
        if self.target.user != self.user:
            self.permission_denied(request, gettext("Only its author may move an observation."))
        first, second, origin = _marks(self.target.seam, self.validated())
        seams.move_observation(self.target, self.user, first, second, origin=origin)
        return self.show(self.target)

    def delete(self, request: Request, pk: int) -> Response:
        self.require_author_or_agency()
        seams.withdraw_observation(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class SeamWaiver(ScopedView):
    """Waive an edge that has nothing to measure. An empty reason lifts the waiver."""

    scope = Seam
    rights = {"PUT": Right.REVIEW}
    serializer_class = WaiverSerializer

    def put(self, request: Request, pk: int) -> Response:
        values = self.validated()
        seams.waive_seam(self.target, self.user, **values)
        return self.show(values)


def _marks(seam: Seam, sent: dict[str, Any]) -> tuple[Position, Position, str]:
    first, second = ((sent[f"{side}_easting"], sent[f"{side}_northing"]) for side in ("first", "second"))
    return first, second, true_origin(seam, first, second, sent["origin"])
