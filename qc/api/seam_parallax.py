"""The parallax over an overlap, worked out from its stored matches."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.inspection.parallax import Bump, Cell, parallax_map
from qc.access import Right
from qc.api.base import ScopedView
from qc.models import Seam
from qc.models.inspection import SeamInspection


class SharedShiftSerializer(serializers.Serializer[Any]):
    d_easting_m = serializers.FloatField()
    d_northing_m = serializers.FloatField()


class ParallaxCellSerializer(serializers.Serializer[Any]):
    bounds = serializers.ListField(child=serializers.FloatField(), help_text="West, south, east, north.")
    parallax_m = serializers.FloatField(help_text="Along the base, without the shift that all share.")
    parallax_px = serializers.FloatField()


class BumpSerializer(ParallaxCellSerializer):
    easting = serializers.FloatField()
    northing = serializers.FloatField()


class ParallaxMapSerializer(serializers.Serializer[Any]):
    shift = SharedShiftSerializer()
    base = serializers.ListField(child=serializers.FloatField(), help_text="A unit vector, east and north.")
    cells = ParallaxCellSerializer(many=True)
    bumps = BumpSerializer(many=True, help_text="The highest first.")


class SeamParallaxSerializer(serializers.Serializer[Any]):
    parallax = ParallaxMapSerializer(allow_null=True)


class SeamParallax(ScopedView):
    """Null unless the seam is an inspected overlap whose matches cover an area."""

    scope = Seam
    rights = {"GET": Right.INSPECT}
    serializer_class = SeamParallaxSerializer

    def get(self, request: Request, pk: int) -> Response:
        pixel_m = self.target.pixel_m
        inspection = SeamInspection.objects.filter(seam=self.target, seam__kind=Seam.Kind.OVERLAP).first()
        found = parallax_map(inspection.matching, pixel_m) if inspection else None

        def shown(area: Cell | Bump) -> dict[str, Any]:
            return {**vars(area), "parallax_px": area.parallax_m / pixel_m}

        parallax = found and {
            "shift": {"d_easting_m": found.shift_m[0], "d_northing_m": found.shift_m[1]},
            "base": found.base,
            "cells": map(shown, found.cells),
            "bumps": map(shown, found.bumps),
        }
        return self.show({"parallax": parallax})
