"""Just enough of each seam to list and draw many thousands of them."""

from collections import defaultdict
from typing import Any

from django.db.models import F
from django.db.models.functions import Coalesce
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.rules.review import observations_lacking
from qc.api.fields import Id, ProjectGeometryField
from qc.api.paging import Pages
from qc.api.seam_courses import GRADES, AutomaticSerializer, automatic_of
from qc.api.seams import DeliverySeams, SeamFilterSerializer, SeamOrderSerializer
from qc.listing.seams import Seams, ordering
from qc.models import Seam, SeamObservation
from qc.models.seams import seam_name


class OffsetSerializer(serializers.Serializer[Any]):
    offset_m = serializers.FloatField()
    offset_px = serializers.FloatField()
    grade = serializers.ChoiceField(GRADES)
    in_forest = serializers.BooleanField()


class SeamSummarySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    kind = serializers.ChoiceField(Seam.Kind.choices)
    between_deliveries = serializers.BooleanField()
    line = ProjectGeometryField()
    length_m = serializers.FloatField()
    gap_m = serializers.FloatField()
    waiver = serializers.CharField()
    dropped = serializers.BooleanField()
    observations = OffsetSerializer(many=True)
    lacking = serializers.IntegerField()
    automatic = AutomaticSerializer(allow_null=True)


class LongPages(Pages):
    page_size = max_page_size = 5000


class SeamSummaryList(DeliverySeams):
    """A delivery's seams, with simplified lines and without the marks."""

    serializer_class = SeamSummarySerializer
    pagination_class = LongPages

    @extend_schema(parameters=[SeamFilterSerializer], responses=SeamSummarySerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        lean = Seam.objects.only(
            "kind", "number", "file", "length_m", "gap_m", "pixel_m", "waiver", "summary"
        )
        page: Any = self.paginate_queryset(
            self.listing(
                lean.annotate(
                    drawn=Coalesce("sketch", "line"),
                    **{f"{side}_name": F(f"{side}__sheet__name") for side in ("first", "second")},
                    **{f"{side}_delivery": F(f"{side}__delivery") for side in ("first", "second")},
                )
            )  # type: ignore[arg-type]
        )
        offsets = defaultdict(list)
        observations = SeamObservation.objects.filter(seam__in=[seam.pk for seam in page])
        for seam_id, offset_m, in_forest in observations.values_list("seam", "offset_m", "in_forest"):
            offsets[seam_id].append((offset_m, in_forest))
        order, grade = self.order, self.grade
        observed = {seam.pk: seam.observed_with(offsets[seam.pk]) for seam in page}
        # Plain dictionaries: the serializer, which documents them, would take several times as long.
        return self.get_paginated_response(
            [
                {
                    "id": seam.pk,
                    "name": seam_name(seam.first_name, seam.second_name, seam.number),
                    "between_deliveries": seam.first_delivery != seam.second_delivery,
                    "line": seam.drawn,
                    **{key: getattr(seam, key) for key in ("kind", "length_m", "gap_m", "waiver", "dropped")},
                    "observations": [
                        {
                            "offset_m": offset_m,
                            "offset_px": offset_m / seam.pixel_m,
                            "grade": grade(offset_m, seam.pixel_m),
                            "in_forest": in_forest,
                        }
                        for offset_m, in_forest in offsets[seam.pk]
                    ],
                    "lacking": observations_lacking(observed[seam.pk], order),
                    "automatic": automatic_of(seam, observed[seam.pk], order, grade),
                }
                for seam in page
            ]
        )


class SeamPlaceSerializer(SeamOrderSerializer):
    after = Id(required=False, help_text="The seam at hand.")


class SeamProgressSerializer(serializers.Serializer[Any]):
    seams = serializers.IntegerField()
    lacking = serializers.IntegerField(help_text="Seams that still need observations.")
    resting_on_matches = serializers.IntegerField(help_text="Without their matches, these would too.")
    uninspected = serializers.IntegerField()
    gone = serializers.BooleanField(help_text="The seam at hand is not among them any more.")
    next = serializers.IntegerField(allow_null=True, help_text="The next seam that needs observations.")


class SeamProgress(DeliverySeams):
    """How far a delivery's seams are observed, and which is next."""

    serializer_class = SeamProgressSerializer

    @extend_schema(parameters=[SeamPlaceSerializer])
    def get(self, request: Request, pk: int) -> Response:
        asked = self.asked(SeamPlaceSerializer)
        own = Seams(pk, self.order, asked.get("sheet"))
        totals, order = own.totals(), ordering(by_offset=asked["by_offset"])
        after = asked.get("after")
        gone = bool(after) and not own.entries().filter(seam=after).exists()
        following = own.next_lacking(after, order) if totals.lacking else None
        return self.show({**vars(totals), "gone": gone, "next": following})
