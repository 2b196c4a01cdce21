from typing import Any

from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from shapely.geometry import MultiPolygon, mapping

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField, ProjectGeometryField
from qc.api.files import on_disk
from qc.models import IndexKind, Project, SheetVersion
from qc.operations import completeness, plans


class DrawnOutlineField(ProjectGeometryField):
    # A share of the outline's length: far finer than a screen shows when the whole is in view.
    tolerance = 1e-5

    def to_representation(self, value: Any) -> Any:
        drawn = value.simplify(value.length * self.tolerance)
        return mapping(MultiPolygon(list(getattr(drawn, "geoms", [drawn]))))


class GridSerializer(serializers.Serializer[Any]):
    grid = serializers.ChoiceField([IndexKind.PL_1992.value, IndexKind.PL_2000.value], allow_blank=True)
    scale = serializers.IntegerField(min_value=1, max_value=100_000_000, required=False, allow_null=True)


class PolygonsSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True, help_text="GeoJSON, GeoPackage or zipped Shapefile.")


class OwnIndexSerializer(PolygonsSerializer):
    name_field = serializers.CharField(max_length=200, default="", allow_blank=True)


class WarningsSerializer(serializers.Serializer[Any]):
    warnings = serializers.ListField(child=MessageField())


class CellSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    outline = DrawnOutlineField()


class IrregularSheetSerializer(serializers.ModelSerializer[SheetVersion]):
    name = serializers.CharField(source="sheet.name")
    place = serializers.ChoiceField(["unexpected", "misnamed", "misplaced", "not_filled"])
    outline = DrawnOutlineField(source="footprint")
    note = serializers.SerializerMethodField()

    class Meta:
        model = SheetVersion
        fields = ["id", "delivery", "name", "place", "cell", "outline", "note"]

    @extend_schema_field(str)
    def get_note(self, version: SheetVersion) -> str:
        found = (c for c in version.checks if c.id in ("file.name", "coverage.fill"))
        return " ".join(c.note.render(gettext) for c in found if c.note and c.verdict in ("fail", "warn"))


class CompletenessSerializer(serializers.Serializer[Any]):
    pending = serializers.BooleanField(help_text="Sheets are still being compared with a new index or area.")
    area = DrawnOutlineField(allow_null=True)
    ordered = serializers.IntegerField(allow_null=True)
    missing = CellSerializer(many=True)
    irregular = IrregularSheetSerializer(many=True)


class GridChoice(ScopedView):
    """Order sheets in a standard grid, or with a blank `grid` in none."""

    scope = Project
    rights = {"PUT": Right.MANAGE}
    serializer_class = GridSerializer

    @extend_schema(responses={204: None})
    def put(self, request: Request, pk: int) -> Response:
        plans.choose_grid(self.project, self.user, **self.validated())
        return Response(status=status.HTTP_204_NO_CONTENT)


class IndexUpload(ScopedView):
    """Order sheets by the project's own index: one named polygon for each."""

    scope = Project
    rights = {"PUT": Right.MANAGE}
    parser_classes = [MultiPartParser]
    serializer_class = OwnIndexSerializer

    @extend_schema(responses=WarningsSerializer)
    def put(self, request: Request, pk: int) -> Response:
        sent = self.validated()
        with on_disk(sent["file"]) as [path]:
            warnings = plans.upload_index(self.project, self.user, path, sent["name_field"])
        return Response(WarningsSerializer({"warnings": warnings}).data)


class AreaUpload(ScopedView):
    """The area that the contract covers."""

    scope = Project
    rights = {"PUT": Right.MANAGE, "DELETE": Right.MANAGE}
    parser_classes = [MultiPartParser]
    serializer_class = PolygonsSerializer

    @extend_schema(responses=WarningsSerializer)
    def put(self, request: Request, pk: int) -> Response:
        with on_disk(self.validated()["file"]) as [path]:
            warnings = plans.set_area(self.project, self.user, path)
        return Response(WarningsSerializer({"warnings": warnings}).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        plans.set_area(self.project, self.user, None)
        return Response(status=status.HTTP_204_NO_CONTENT)


class CompletenessDetail(ScopedView):
    """The project's current sheets against its index and area."""

    scope = Project
    rights = {"GET": Right.INSPECT}
    serializer_class = CompletenessSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(completeness.assess(self.project))
