from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.files import on_disk
from qc.api.plans import WarningsSerializer
from qc.api.stops import StopFileSerializer
from qc.models import Project
from qc.models.printing import LabelFile
from qc.operations import map_labels


class LabelFileSerializer(serializers.ModelSerializer[LabelFile]):
    class Meta:
        model = LabelFile
        fields = ["name", "names", "heights", "units"]


class MapLabels(ScopedView, ListAPIView[LabelFile]):
    """Names, spot heights and administrative units for printed sheets. A file replaces one of its name."""

    scope = Project
    rights = {"GET": Right.MANAGE, "POST": Right.MANAGE, "DELETE": Right.MANAGE}
    parser_classes = [MultiPartParser]
    serializer_class = LabelFileSerializer

    def listed(self) -> QuerySet[LabelFile]:
        return LabelFile.objects.filter(project=self.project)

    @extend_schema(request=StopFileSerializer, responses={201: WarningsSerializer})
    def post(self, request: Request, pk: int) -> Response:
        reading = self.validated(StopFileSerializer)
        with on_disk(reading.pop("file")) as [path]:
            warnings = map_labels.import_labels(self.project, self.user, path, **reading)
        return Response(WarningsSerializer({"warnings": warnings}).data, status.HTTP_201_CREATED)

    @extend_schema(
        parameters=[OpenApiParameter("name", str, description="Of one file. Without it, all are removed.")],
        responses={204: None},
    )
    def delete(self, request: Request, pk: int) -> Response:
        map_labels.remove_labels(self.project, self.user, request.query_params.get("name"))
        return Response(status=status.HTTP_204_NO_CONTENT)
