"""Accepted originals, and cut-outs of them."""

from pathlib import Path
from typing import Any

from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from qc import storage
from qc.api.browsing import BrowsingView
from qc.api.fields import Number
from qc.api.files import original_file
from qc.operations.cutouts import cut_out
from qc.years import layer_name, offered_versions


class AcceptedFile(BrowsingView):
    """An accepted image or one of its sidecars, byte for byte as it was delivered."""

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, accepted: int, file_name: str, **_address: Any) -> FileResponse:
        self.require_downloads()
        version = get_object_or_404(offered_versions(self.project), pk=accepted)
        if file_name not in (version.file_name, *version.sidecars):
            raise Http404
        return original_file(version, file_name)


class CutoutSerializer(serializers.Serializer[Any]):
    west = Number()
    south = Number()
    east = Number()
    north = Number()
    year = serializers.IntegerField(
        min_value=1, max_value=9999, default=None, help_text="Of the flight. Without it, the newest sheets."
    )


class Cutout(BrowsingView):
    """A GeoTIFF of a box in the project's CRS, of up to 50 million pixels and 20 000 on a side."""

    @extend_schema(parameters=[CutoutSerializer], responses={(200, "image/tiff"): OpenApiTypes.BINARY})
    def get(self, request: Request, **_address: Any) -> FileResponse:
        self.require_downloads()
        asked = self.asked(CutoutSerializer)
        bounds = asked["west"], asked["south"], asked["east"], asked["north"]
        with storage.scratch_folder() as folder:
            path = Path(folder, f"{self.project.slug}-{layer_name(asked['year'])}.tif")
            cut_out(self.project, bounds, asked["year"], path)
            # The open file outlives its folder.
            return FileResponse(path.open("rb"), as_attachment=True, content_type="image/tiff")
