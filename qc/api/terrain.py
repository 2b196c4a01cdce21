"""A delivery's terrain model: how it stands, its files and its pictures."""

import math
from typing import Any

from django.http import Http404, HttpResponse
from django.utils.translation import gettext
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from processing.terrain.grid import UNITS_M, Reading
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id, Number
from qc.api.jobs import JobSerializer, accepted
from qc.api.terrain_documents import TerrainSerializer
from qc.models import Delivery
from qc.models.terrain import TerrainFile
from qc.terrain import drawing, files
from qc.terrain.standing import standing

# Who may state each.
DATUM_RIGHTS = {"datum": Right.DELIVER, "points_datum": Right.REVIEW}


class ReadingSerializer(serializers.Serializer[Any]):
    crs = serializers.CharField(
        max_length=200, default="", allow_blank=True, help_text="Of a file that names no coordinate system."
    )
    unit = serializers.ChoiceField(list(UNITS_M), default="", allow_blank=True, help_text="Of the heights.")
    order = serializers.ChoiceField(["easting_first", "northing_first"], default="", allow_blank=True)


def reading_in(stated: dict[str, Any]) -> Reading:
    return Reading(*(stated[key] or None for key in ("crs", "unit", "order")))


class TerrainHandInSerializer(ReadingSerializer):
    uploads = serializers.ListField(child=Id(), min_length=1, max_length=500)


class TerrainPictureSerializer(serializers.Serializer[Any]):
    layer = serializers.ChoiceField(drawing.LAYERS, default=drawing.LAYERS[0])
    bbox = serializers.CharField(help_text="West, south, east, north, in the project's CRS.")
    size = serializers.IntegerField(min_value=1, max_value=512, default=256)
    exaggeration = Number(0.1, 100, default=1)
    revision = serializers.CharField(
        default="", help_text="The model's. With it, the browser keeps the picture."
    )

    def validate_bbox(self, text: str) -> tuple[float, ...]:
        try:
            west, south, east, north = box = tuple(map(float, text.split(",")))
        except ValueError:
            west, south, east, north = box = (math.nan,) * 4
        if not (-1e12 < west < east < 1e12 and -1e12 < south < north < 1e12):
            raise serializers.ValidationError(
                gettext("Give west, south, east and north, with commas between.")
            )
        return box


class TerrainDetail(ScopedView):
    """The model's files, checks, voids and spikes. PATCH states its height datum, or that of the survey."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "PATCH": Right.INSPECT}
    serializer_class = TerrainSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(standing(self.target))

    def patch(self, request: Request, pk: int) -> Response:
        stated = self.validated()
        if any(DATUM_RIGHTS[field] not in self.held for field in stated):
            self.permission_denied(request)
        files.state_datums(self.target, self.user, **stated)
        return self.show(standing(self.target))


class TerrainFileList(ScopedView):
    """Hand in whole uploads of the purpose `terrain`. A file replaces an earlier one of its name."""

    scope = Delivery
    rights = {"POST": Right.DELIVER}
    serializer_class = TerrainHandInSerializer

    @extend_schema(responses={202: JobSerializer})
    def post(self, request: Request, pk: int) -> Response:
        stated = self.validated()
        return accepted(files.hand_in(self.target, self.user, stated["uploads"], reading_in(stated)))


class TerrainFileDetail(ScopedView):
    """Take a file out of the model."""

    scope = TerrainFile
    rights = {"DELETE": Right.DELIVER}

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        files.remove_file(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class TerrainPicture(ScopedView):
    """A square of the hillshade, or of the maximum displacement that the model's error causes."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}

    @extend_schema(parameters=[TerrainPictureSerializer], responses={(200, "image/png"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> HttpResponse:
        asked = self.asked(TerrainPictureSerializer)
        try:
            png = drawing.draw(
                self.target, asked["layer"], asked["bbox"], asked["size"], asked["exaggeration"]
            )
        except FileNotFoundError:  # there is none, or it was replaced this moment
            raise Http404 from None
        kept = "private, max-age=3600" if asked["revision"] else "private, no-cache"
        return HttpResponse(png, "image/png", headers={"Cache-Control": kept})
