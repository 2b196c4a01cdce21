from typing import Any

from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from processing.errors import InputError
from processing.points.photos import PointNames
from qc import storage
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id
from qc.api.files import on_disk
from qc.models import PointPhoto, Project
from qc.operations import point_photos

MAX_FILES = 20
KEPT = "private, max-age=300"  # long enough for the next point's photo to load ahead


class PhotoSerializer(serializers.ModelSerializer[PointPhoto]):
    class Meta:
        model = PointPhoto
        fields = ["id", "point", "name"]


class PhotoUploadSerializer(serializers.Serializer[Any]):
    files = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True), min_length=1, max_length=MAX_FILES
    )
    point = Id(required=False, help_text="Otherwise each file's name tells its point.")


class PhotoOutcomeSerializer(serializers.Serializer[Any]):
    added = PhotoSerializer(many=True)
    refused = serializers.ListField(child=serializers.CharField(), help_text="Why, for each such file.")


class PhotoUpload(ScopedView):
    """Add field photos. A file that is refused does not hold up the others."""

    scope = Project
    rights = {"POST": Right.REVIEW}
    parser_classes = [MultiPartParser]
    serializer_class = PhotoUploadSerializer

    @extend_schema(responses=PhotoOutcomeSerializer)
    def post(self, request: Request, pk: int) -> Response:
        sent, points = self.validated(), self.project.points
        chosen = get_object_or_404(points, pk=sent["point"]) if "point" in sent else None
        names = PointNames([] if chosen else points.values_list("name", flat=True))
        added, refused = [], []
        for file in sent["files"]:
            try:
                with on_disk(file) as [path]:
                    point = chosen or points.get(name=names.shown_by(path.name))
                    added.append(point_photos.add_photo(point, self.user, path))
            except InputError as error:
                refused.append(error.message.render(gettext))
        return Response(PhotoOutcomeSerializer({"added": added, "refused": refused}).data)


class PhotoDetail(ScopedView):
    """A field photo, upright and without metadata."""

    scope = PointPhoto
    rights = {"GET": Right.REVIEW, "DELETE": Right.REVIEW}
    serializer_class = PhotoSerializer

    @extend_schema(responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> FileResponse:
        try:
            file = storage.original_path(self.target.folder, PointPhoto.STORED_NAME).open("rb")
        except FileNotFoundError as error:
            raise Http404 from error
        return FileResponse(file, content_type="image/jpeg", headers={"Cache-Control": KEPT})

    def delete(self, request: Request, pk: int) -> Response:
        point_photos.remove_photo(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
