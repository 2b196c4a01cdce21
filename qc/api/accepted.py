"""What the clients' viewer reads."""

from datetime import MAXYEAR, MINYEAR
from functools import cached_property
from typing import Any

import shapely
from django.http import Http404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework_gis.fields import GeometryField
from shapely.geometry import mapping

from processing.locating import readings
from qc import years
from qc.access import Right, may_download
from qc.api.browsing import BrowsingView
from qc.api.fields import SearchSerializer, ViewSerializer
from qc.api.paging import FeaturePages, Listing
from qc.api.projects import MapSerializer, ProjectSerializer
from qc.api.sheets import HEAVY_FIELDS, OutlineSerializer
from qc.listing.sheet_index import in_view
from qc.listing.sheets import named
from qc.models import Project, SheetVersion
from qc.sheet_facts import FactFinder


class SheetAccuracySerializer(serializers.Serializer[Any]):
    rmse_m = serializers.FloatField(help_text="Of the sheet's delivery.")
    check_points = serializers.IntegerField()
    provisional = serializers.BooleanField(help_text="There are fewer points than the profile asks for.")


class QuickGeometryField(GeometryField):  # type: ignore[misc]
    """GeoDjango's way to GeoJSON, through OGR, is the slowest part of listing thousands of sheets."""

    def to_representation(self, value: Any) -> Any:
        return mapping(shapely.from_wkb(bytes(value.wkb)))


class AcceptedSheetSerializer(OutlineSerializer):
    geometry = QuickGeometryField()
    flown_from = serializers.DateField(source="facts.flown_from", allow_null=True)
    flown_to = serializers.DateField(source="facts.flown_to", allow_null=True)
    accuracy = SheetAccuracySerializer(
        source="facts.accuracy", allow_null=True, help_text="Null where it is unmeasured or out of date."
    )
    files = serializers.SerializerMethodField(help_text="The image, then its sidecars.")

    class Meta(OutlineSerializer.Meta):
        fields = [*OutlineSerializer.Meta.fields, "flown_from", "flown_to", "accuracy", "files", "size_bytes"]
        fields += ["published"]

    @cached_property
    def facts_of(self) -> FactFinder:
        return FactFinder()

    def to_representation(self, instance: Any) -> Any:
        instance.facts = self.facts_of(instance)
        return super().to_representation(instance)

    def get_files(self, version: SheetVersion) -> list[str]:
        return [version.file_name, *version.sidecars]


class AcceptedFilterSerializer(ViewSerializer, SearchSerializer):
    finest_first = serializers.BooleanField(default=False, help_text="By pixel size, and not by name.")


@extend_schema(parameters=[AcceptedFilterSerializer])
class AcceptedSheetList(BrowsingView, ListAPIView[SheetVersion]):
    """The sheets of the accepted mosaic, or the accepted sheets that were flown in one year."""

    serializer_class = AcceptedSheetSerializer
    pagination_class = FeaturePages

    def listed(self) -> Listing:
        year = self.kwargs.get("year")
        if year is not None and not MINYEAR <= year <= MAXYEAR:
            raise Http404
        asked = self.asked(AcceptedFilterSerializer)
        entries = in_view(named(years.shown_entries(self.project, year), asked["search"]), asked.get("bbox"))
        total = (
            entries.count() if asked["search"] or "bbox" in asked else years.shown_count(self.project, year)
        )
        first = ["pixel_m"] if asked["finest_first"] else []
        rows = (
            SheetVersion.objects.select_related("sheet").defer(*HEAVY_FIELDS).order_by(*first, "sheet__name")
        )
        return Listing(entries.order_by(*first, "name").values("pk"), total, rows)


class MosaicSerializer(serializers.Serializer[Any]):
    project = serializers.IntegerField(source="project.pk")
    project_name = serializers.CharField(source="project.name")
    year = serializers.IntegerField(allow_null=True, help_text="Null for the project's newest sheets.")
    layer = serializers.CharField(source="layer.name", help_text="In this project's map services.")
    revision = serializers.CharField(source="layer.revision")
    bounds = serializers.ListField(child=serializers.FloatField(), allow_null=True)
    grid = serializers.DictField(
        child=serializers.FloatField(), allow_null=True, help_text="A pixel's corner and side."
    )
    downloads = serializers.SerializerMethodField()

    def get_downloads(self, mosaic: years.Mosaic) -> bool:
        view = self.context["view"]
        return may_download(mosaic.project, view.link or view.user)


class MosaicList(BrowsingView):
    """The accepted mosaic, each year of it, and the years of your other projects on the same ground."""

    serializer_class = MosaicSerializer
    pagination_class = None

    @extend_schema(responses=MosaicSerializer(many=True))
    def get(self, request: Request, **_address: Any) -> Response:
        return Response(self.get_serializer(years.mosaics(self.project, self.visitor), many=True).data)


class PlaceSerializer(serializers.Serializer[Any]):
    easting = serializers.FloatField()
    northing = serializers.FloatField()


class TypedPlaceSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(
        help_text="Two coordinates in either order: the project's, or WGS 84 degrees."
    )


class PlaceList(BrowsingView):
    """Every place that a text can mean, in the project's CRS."""

    serializer_class = PlaceSerializer
    pagination_class = None

    @extend_schema(parameters=[TypedPlaceSerializer], responses=PlaceSerializer(many=True))
    def get(self, request: Request, **_address: Any) -> Response:
        text = self.asked(TypedPlaceSerializer)["text"]
        return Response(self.get_serializer(readings(text, self.project.crs), many=True).data)


class SharedProjectSerializer(ProjectSerializer):
    class Meta:
        model = Project
        fields = ["id", "name", "crs", "scale", "pixel_m", "synthetic", "accepted_revision", "rights", "map"]

    def get_rights(self, project: Project) -> list[str]:
        return [Right.BROWSE]

    @extend_schema_field(MapSerializer)
    def get_map(self, project: Project) -> dict[str, Any]:
        return {**super().get_map(project), **self.context["view"].services}


class SharedProject(BrowsingView):
    """The project that a link opens."""

    serializer_class = SharedProjectSerializer

    def get(self, request: Request, token: str) -> Response:
        return self.show(self.project)
