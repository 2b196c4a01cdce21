from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right, projects_of
from qc.api.base import Endpoint, ScopedView
from qc.api.deliveries import CountsSerializer
from qc.api.plans import DrawnOutlineField
from qc.dashboard.status_map import status_map
from qc.dashboard.summary import summary
from qc.models import Membership, Project, Role, Status


class ProjectFiguresSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    counts = CountsSerializer()
    overdue = serializers.IntegerField()
    accepted_m2 = serializers.FloatField(help_text="Overlaps and redeliveries count once.")
    ordered_m2 = serializers.FloatField(allow_null=True, help_text="The project's area.")
    accepted_of_ordered_m2 = serializers.FloatField(allow_null=True)


class DaySerializer(CountsSerializer):
    date = serializers.DateField()


class CauseSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField(["check", "defect", "reason"])
    name = serializers.CharField(help_text="A check's id, a kind of defect, or the reviewer's words.")
    title = serializers.CharField(help_text="A kind of defect in the reader's language; otherwise `name`.")
    sheets = serializers.IntegerField()


class WorkloadSerializer(serializers.Serializer[Any]):
    username = serializers.CharField()
    waiting = serializers.IntegerField()
    overdue = serializers.IntegerField()
    accepted = serializers.IntegerField()
    rejected = serializers.IntegerField()
    measurements = serializers.IntegerField()
    observations = serializers.IntegerField()


class OverdueDeliverySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    project = serializers.IntegerField()
    name = serializers.CharField()
    due = serializers.DateField()


class OverdueSheetSerializer(OverdueDeliverySerializer):
    delivery = serializers.IntegerField()
    assignee = serializers.CharField(allow_null=True)


class DashboardSerializer(serializers.Serializer[Any]):
    projects = ProjectFiguresSerializer(many=True)
    counts = CountsSerializer(help_text="Of each sheet's newest version.")
    accepted_m2 = serializers.FloatField()
    unassigned = serializers.IntegerField(help_text="Sheets to review that have no reviewer.")
    progress = DaySerializer(many=True)
    causes = CauseSerializer(many=True)
    reviewers = WorkloadSerializer(many=True)
    overdue = serializers.IntegerField(help_text="Sheets still to review after their due date.")
    overdue_sheets = OverdueSheetSerializer(many=True, help_text="The 100 most overdue.")
    overdue_deliveries = OverdueDeliverySerializer(many=True)


class SketchField(DrawnOutlineField):
    tolerance = 1e-3


class SketchedSheetSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(allow_null=True)
    delivery = serializers.IntegerField(allow_null=True)
    name = serializers.CharField()
    status = serializers.ChoiceField([*Status.values, "missing"])
    outline = SketchField()


class OverallDashboard(Endpoint):
    """Over all the projects in which you are the agency."""

    permission_classes = [IsAuthenticated]
    serializer_class = DashboardSerializer

    def get(self, request: Request) -> Response:
        managed = projects_of(self.user)
        if not self.user.is_superuser:
            own = Membership.objects.filter(user=self.user, role=Role.AGENCY)
            managed = managed.filter(pk__in=own.values("project"))
        return self.show(summary(list(managed)))


class ProjectDashboard(ScopedView):
    """A project's figures, over all its deliveries."""

    scope = Project
    rights = {"GET": Right.MANAGE}
    serializer_class = DashboardSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(summary([self.project]))


class StatusMap(ScopedView):
    """Every sheet that is ordered or delivered, with its status and a rough outline."""

    scope = Project
    rights = {"GET": Right.MANAGE}
    serializer_class = SketchedSheetSerializer
    pagination_class = None

    @extend_schema(responses=SketchedSheetSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return Response(SketchedSheetSerializer(status_map(self.project), many=True).data)
