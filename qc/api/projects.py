from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from processing import crs as crs_tools
from processing.rules.profile import SHIPPED_PROFILES
from qc.access import Right, may_create_projects, projects_of, rights_in, role_in
from qc.api.base import Endpoint, ScopedView
from qc.api.deliveries import DeliverySerializer
from qc.api.fields import BandList, Number
from qc.layers import service_code, service_paths
from qc.models import Project, Role
from qc.operations import projects


class MapSerializer(serializers.Serializer[Any]):
    srs = serializers.CharField(help_text="The code that the map services use for the project's CRS.")
    crs_name = serializers.CharField()
    unit = serializers.CharField()
    metres_per_unit = serializers.ListField(child=serializers.FloatField(), help_text="Eastward, northward.")
    wms = serializers.CharField()
    wmts = serializers.CharField()
    xyz = serializers.CharField(help_text="In EPSG:3857; fill in {layer}, {z}, {x} and {y}.")


class ProjectSerializer(serializers.ModelSerializer[Project]):
    name = serializers.CharField(max_length=200)
    crs = serializers.CharField(max_length=10_000)
    scale = serializers.IntegerField(min_value=1, max_value=100_000_000, required=False)
    pixel_m = Number(0.0001, 10_000, required=False, allow_null=True)
    bit_depth = serializers.IntegerField(min_value=8, max_value=16, required=False, allow_null=True)
    required_seen_share = Number(0, 1, required=False)
    bands = BandList(help_text="The bands ordered.")
    band_layout = BandList(help_text="What the files' bands are. Changing it measures every sheet again.")
    role = serializers.SerializerMethodField()
    rights = serializers.SerializerMethodField()
    map = serializers.SerializerMethodField()
    newest_delivery = serializers.SerializerMethodField()

    class Meta:
        model = Project
        read_only_fields = ["slug", "proposed_bit_depth", "profile", "synthetic", "accepted_revision"]
        read_only_fields += ["index", "index_scale", "area_bounds"]
        fields = [
            *["id", "name", "crs", "scale", "pixel_m", "bit_depth", "lossy_allowed", "bands", "band_layout"],
            *["blind_measurement", "required_seen_share", "client_downloads"],
            *read_only_fields,
            *["role", "rights", "map", "newest_delivery"],
        ]

    @extend_schema_field(serializers.ChoiceField(Role.choices))
    def get_role(self, project: Project) -> str | None:
        return role_in(project, self.context["request"].user)

    def get_rights(self, project: Project) -> list[str]:
        return sorted(rights_in(project, self.context["request"].user))

    @extend_schema_field(MapSerializer)
    def get_map(self, project: Project) -> dict[str, Any]:
        crs, grid = project.crs, project.grid
        nominal = [crs_tools.unit_m(crs)] * 2
        return {
            "srs": service_code(project.crs),
            "crs_name": crs_tools.name(crs),
            "unit": crs_tools.unit_symbol(crs),
            "metres_per_unit": crs_tools.ground_scale(crs, grid["easting"], grid["northing"])
            if grid
            else nominal,
            **service_paths(project),
        }

    @extend_schema_field(DeliverySerializer(allow_null=True))
    def get_newest_delivery(self, project: Project) -> Any:
        if Right.INSPECT not in self.get_rights(project):
            return None
        return DeliverySerializer(project.deliveries.latest("pk")).data


class NewProjectSerializer(ProjectSerializer):
    profile = serializers.ChoiceField(
        SHIPPED_PROFILES, required=False, help_text="Later it changes with the project's limits."
    )


class ProjectList(Endpoint, ListAPIView[Project]):
    """The projects in which you have a role. Agency staff and administrators may add one."""

    serializer_class = ProjectSerializer
    permission_classes = [IsAuthenticated]

    def get_queryset(self) -> QuerySet[Project]:
        return projects_of(self.request.user)

    @extend_schema(request=NewProjectSerializer, responses={201: ProjectSerializer})
    def post(self, request: Request) -> Response:
        if not may_create_projects(self.user):
            self.permission_denied(request)
        return self.show(projects.create_project(self.user, **self.validated(NewProjectSerializer)))


class ProjectDetail(ScopedView, RetrieveAPIView[Project]):
    """A project. Changing its terms re-judges every sheet, and leaves past decisions as they stood."""

    scope = Project
    rights = {"GET": Right.BROWSE, "PATCH": Right.MANAGE}
    serializer_class = ProjectSerializer

    def patch(self, request: Request, pk: int) -> Response:
        projects.change_project(self.target, self.user, **self.validated())
        return self.show(self.target)
