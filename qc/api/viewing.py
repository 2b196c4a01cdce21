"""What the viewing tools ask: about a layer, a pixel, a line, and what a sheet can be compared with."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, ClassVar

from django.db.models import Model
from django.http import Http404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.distances import Position, ground_length
from processing.rendering.painting import FILL
from processing.rendering.pixel import pixel_at
from processing.rendering.sources import has_infrared
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id, Number
from qc.comparisons import KINDS, comparisons_for, title_of
from qc.layers import Layer, SheetBands, visible_layers
from qc.models import Delivery, Project, SheetVersion

MAX_RULER_POINTS = 50
NAMED_SHEETS = 3


class LayerQuery(serializers.Serializer[Any]):
    layer = serializers.RegexField(r"^(delivery|sheet)-[0-9]{1,18}$", help_text="`delivery-3` or `sheet-7`.")


class PixelQuery(LayerQuery):
    easting = Number()
    northing = Number()


class LineQuery(serializers.Serializer[Any]):
    line = serializers.CharField(help_text="Easting, northing, easting, northing…, in the project's CRS.")

    def validate_line(self, text: str) -> list[Position]:
        parts = text.split(",")
        if len(parts) % 2 or not 2 <= len(parts) // 2 <= MAX_RULER_POINTS:
            message = _("Give the easting and northing of 2 to %(most)d points, with commas between them.")
            raise serializers.ValidationError(message % {"most": MAX_RULER_POINTS})
        numbers = [Number().run_validation(part) for part in parts]
        return list(zip(numbers[::2], numbers[1::2], strict=True))


class ComparisonQuery(serializers.Serializer[Any]):
    sheet = Id(required=False, help_text="A version's id.")


class MapLayerSerializer(serializers.Serializer[Any]):
    layer = serializers.CharField()
    title = serializers.CharField()
    revision = serializers.CharField()
    bounds = serializers.ListField(child=serializers.FloatField(), allow_null=True)


class ComparisonSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField(KINDS)
    layer = serializers.CharField()
    title = serializers.CharField()
    bounds = serializers.ListField(child=serializers.FloatField())


class SheetBandsSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    bands = serializers.ListField(child=serializers.CharField())


class SomeSheetsSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField()
    first = SheetBandsSerializer(many=True)


class LayerBandsSerializer(serializers.Serializer[Any]):
    without_infrared = SomeSheetsSerializer()
    beyond_bit_depth = SomeSheetsSerializer(help_text="Their clipping is neither measured nor marked.")
    luminance_end_steps = serializers.IntegerField(
        allow_null=True, help_text="Of 256. None where clipping is judged on bands."
    )


class BandValueSerializer(serializers.Serializer[Any]):
    band = serializers.CharField()
    value = serializers.IntegerField()


class PixelSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    title = serializers.CharField()
    column = serializers.IntegerField(help_text="From 0, as the file stores it.")
    row = serializers.IntegerField()
    values = BandValueSerializer(many=True)
    fill = serializers.BooleanField(help_text="Left out of every statistic.")


class PixelAnswerSerializer(serializers.Serializer[Any]):
    pixel = PixelSerializer(allow_null=True)


class LengthSerializer(serializers.Serializer[Any]):
    segments_m = serializers.ListField(child=serializers.FloatField())
    total_m = serializers.FloatField()


class ViewingView(ScopedView):
    scope: ClassVar[type[Model]] = Project
    rights = {"GET": Right.INSPECT}

    def layer_named(self, name: str) -> Layer:
        for layer in visible_layers(self.project, self.held, [name]):
            if layer.name == name:
                return layer
        raise Http404(_("This project has no such sheet or delivery."))


class LayerDetail(ViewingView):
    """What is needed to draw a delivery or one version of a sheet."""

    serializer_class = MapLayerSerializer

    @extend_schema(parameters=[LayerQuery])
    def get(self, request: Request, pk: int) -> Response:
        layer = self.layer_named(self.asked(LayerQuery)["layer"])
        kind, number = layer.name.split("-")
        title = title_of(int(number)) if kind == "sheet" else layer.title
        return self.show(
            {"layer": layer.name, "title": title, "revision": layer.revision, "bounds": layer.bounds()}
        )


class LayerBands(ViewingView):
    """The sheets of a layer that cannot be shown in colour infrared, or with their clipping."""

    serializer_class = LayerBandsSerializer

    @extend_schema(parameters=[LayerQuery])
    def get(self, request: Request, pk: int) -> Response:
        layer = self.layer_named(self.asked(LayerQuery)["layer"])
        clipping = layer.in_clipping(self.project)
        sheets = clipping.contents()
        return self.show(
            {
                "without_infrared": _some([sheet for sheet in sheets if not has_infrared(sheet.bands)]),
                "beyond_bit_depth": _some([sheet for sheet in sheets if sheet.bit_depth is None]),
                "luminance_end_steps": clipping.end_steps,
            }
        )


def _some(sheets: Sequence[SheetBands]) -> dict[str, Any]:
    return {"count": len(sheets), "first": sheets[:NAMED_SHEETS]}


class PixelDetail(ViewingView):
    """The file's own values, from the sheet that the layer shows at a place."""

    serializer_class = PixelAnswerSerializer

    @extend_schema(parameters=[PixelQuery])
    def get(self, request: Request, pk: int) -> Response:
        asked = self.asked(PixelQuery)
        place = asked["easting"], asked["northing"]
        found = [
            (version, pixel)
            for version, image in self.layer_named(asked["layer"]).images_by_id((*place, *place))
            if (pixel := pixel_at(image, self.project.crs, *place))
        ]
        if not found:
            return self.show({"pixel": None})
        version, pixel = max(found, key=lambda each: each[1].rank)
        values = [{"band": band, "value": value} for band, value in pixel.values.items()]
        facts = {"version": version, "title": title_of(version), "column": pixel.column, "row": pixel.row}
        return self.show({"pixel": {**facts, "values": values, "fill": pixel.rank == FILL}})


class LineLength(ViewingView):
    """Metres on the ground along a line."""

    serializer_class = LengthSerializer

    @extend_schema(parameters=[LineQuery])
    def get(self, request: Request, pk: int) -> Response:
        lengths = [ground_length(self.project.crs, *ends) for ends in pairwise(self.asked(LineQuery)["line"])]
        return self.show({"segments_m": lengths, "total_m": sum(lengths)})


class ComparisonList(ViewingView):
    """The other deliveries, and for a sheet its other versions and its neighbours."""

    scope = Delivery
    serializer_class = ComparisonSerializer
    pagination_class = None

    @extend_schema(parameters=[ComparisonQuery], responses=ComparisonSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        versions = SheetVersion.objects.filter(delivery__project=self.project).defer("histograms")
        version = versions.filter(pk=self.asked(ComparisonQuery).get("sheet", 0)).first()
        return Response(ComparisonSerializer(comparisons_for(self.target, version), many=True).data)
