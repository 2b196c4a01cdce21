from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework_gis.serializers import GeoFeatureModelSerializer

from processing import crs as crs_tools
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.decisions import DecisionSerializer
from qc.api.fields import (
    VERDICTS,
    CheckSerializer,
    MessageField,
    ProjectGeometryField,
    SearchSerializer,
    ViewSerializer,
)
from qc.api.files import original_file
from qc.api.paging import FeaturePages, Listing
from qc.layers import sheet_layer_name
from qc.listing.sheet_index import in_view
from qc.listing.sheets import OVERDUE, SheetFilter, entries_of
from qc.models import Delivery, SheetVersion, Status

HEAVY_FIELDS = ("histograms", "measured", "automatic_checks", "place_checks", "review_checks")


class OutlineSerializer(GeoFeatureModelSerializer):  # type: ignore[misc]
    name = serializers.CharField(source="sheet.name")
    outline = ProjectGeometryField()
    bounds = serializers.SerializerMethodField(help_text="West, south, east, north, in the project's CRS.")

    class Meta:
        model = SheetVersion
        geo_field = "geometry"
        fields = ["id", "name", "outline", "bounds", "pixel", "pixel_m"]

    def get_bounds(self, version: SheetVersion) -> list[float]:
        return list(version.bounds)


class SheetSerializer(OutlineSerializer):
    verdict = serializers.ChoiceField(VERDICTS)
    layer = serializers.SerializerMethodField()
    assignee = serializers.CharField(source="sheet.assignee", allow_null=True)
    due = serializers.DateField(allow_null=True, help_text="The sheet's own, or else its delivery's.")

    class Meta(OutlineSerializer.Meta):
        fields = [
            *OutlineSerializer.Meta.fields,
            "delivery",
            "number",
            "current",
            "status",
            "verdict",
            "layer",
            "assignee",
            "due",
            "severity",
            "seen_share",
            "open_major_defects",
        ]

    def get_layer(self, version: SheetVersion) -> str:
        return sheet_layer_name(version.pk)


class FileSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="file_name")
    size_bytes = serializers.IntegerField()
    sha256 = serializers.CharField()
    width = serializers.IntegerField(source="record.header.width")
    height = serializers.IntegerField(source="record.header.height")
    bands = serializers.ListField(source="record.header.bands", child=serializers.CharField())
    crs = serializers.SerializerMethodField()
    valid_pixels = serializers.IntegerField(source="record.valid_pixels")
    fill_share = serializers.FloatField(source="record.fill_share")
    warnings = serializers.ListField(source="record.warnings", child=MessageField())

    def get_crs(self, version: SheetVersion) -> str:
        return crs_tools.label(version.record.crs or version.project.crs)


class SheetDetailSerializer(SheetSerializer):
    file = FileSerializer(source="*")
    checks = CheckSerializer(many=True)
    looked_at_by = serializers.CharField(allow_null=True)
    decisions = DecisionSerializer(many=True)
    state_token = serializers.CharField(
        help_text="Send it with a decision, to be refused if anything has changed."
    )

    class Meta(SheetSerializer.Meta):
        fields = [
            *SheetSerializer.Meta.fields,
            "file",
            "checks",
            "looked_at",
            "looked_at_by",
            "decisions",
            "state_token",
        ]


class SheetFilterSerializer(ViewSerializer, SearchSerializer):
    status = serializers.ChoiceField([*Status.values, OVERDUE], required=False)
    verdict = serializers.ChoiceField(VERDICTS, required=False)
    assignee = serializers.CharField(max_length=150, required=False, help_text="A user name.")
    unassigned = serializers.BooleanField(default=False)


@extend_schema(parameters=[SheetFilterSerializer])
class SheetList(ScopedView, ListAPIView[SheetVersion]):
    """The sheet index of a delivery: its newest version of each sheet."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = SheetSerializer
    pagination_class = FeaturePages

    def listed(self) -> Listing:
        asked = self.asked(SheetFilterSerializer)
        view = asked.pop("bbox", None)
        wanted = SheetFilter(**asked)
        entries = in_view(wanted.entries(self.target), view).order_by("name")
        total = entries.count() if view else wanted.count(self.target)
        versions = (
            SheetVersion.objects.select_related("sheet__assignee")
            .prefetch_related("delivery")
            .order_by("sheet__name")
        )
        return Listing(entries.values_list("pk", flat=True), total, versions.defer(*HEAVY_FIELDS))


class AdjacentSerializer(serializers.Serializer[Any]):
    previous = serializers.IntegerField()
    next = serializers.IntegerField()


class AdjacentSheets(ScopedView):
    """The versions before and after this one in its delivery, by name. The last is followed by the first."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT}
    serializer_class = AdjacentSerializer

    def get(self, request: Request, pk: int) -> Response:
        name, ids = self.target.sheet.name, entries_of(self.target.delivery_id).values_list("pk", flat=True)
        up, down = ids.order_by("name"), ids.order_by("-name")
        before, after = down.filter(name__lt=name).first(), up.filter(name__gt=name).first()
        return self.show({"previous": before or down.first(), "next": after or up.first()})


class SheetDetail(ScopedView, RetrieveAPIView[SheetVersion]):
    """One delivered file, with every check and decision."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT}
    serializer_class = SheetDetailSerializer


class SheetOriginal(ScopedView):
    """The file, byte for byte as it was delivered."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT}

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> FileResponse:
        return original_file(self.target, self.target.file_name)
