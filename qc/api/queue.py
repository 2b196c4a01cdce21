from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import ListAPIView
from rest_framework.permissions import IsAuthenticated

from qc.api.base import Endpoint
from qc.api.fields import VERDICTS, Id
from qc.layers import sheet_layer_name
from qc.models import SheetVersion
from qc.models.sheets import BULKY
from qc.operations.queue import queue_of

MAX_PASSED = 200


class QueueFilterSerializer(serializers.Serializer[Any]):
    scope = serializers.ChoiceField(["mine", "unassigned"], default="mine")
    project = Id(required=False)
    search = serializers.CharField(max_length=255, default="", help_text="Part of a sheet's name.")
    without = serializers.ListField(
        child=Id(),
        max_length=MAX_PASSED,
        default=list,
        help_text="Sheet versions to leave out.",
    )


class QueuedSheetSerializer(serializers.ModelSerializer[SheetVersion]):
    name = serializers.CharField(source="sheet.name")
    project = serializers.IntegerField(source="delivery.project_id")
    project_name = serializers.CharField(source="delivery.project.name")
    delivery_name = serializers.CharField(source="delivery.name")
    verdict = serializers.ChoiceField(VERDICTS)
    faults = serializers.SerializerMethodField(help_text="The checks that fail or, if none does, that warn.")
    due = serializers.DateField(allow_null=True, help_text="The sheet's own, or else its delivery's.")
    overdue = serializers.SerializerMethodField()
    bounds = serializers.SerializerMethodField()
    layer = serializers.SerializerMethodField()
    imagery_revision = serializers.CharField(source="delivery.imagery_revision")

    class Meta:
        model = SheetVersion
        fields = [
            *["id", "name", "number", "project", "project_name", "delivery", "delivery_name"],
            *[
                "status",
                "verdict",
                "faults",
                "severity",
                "due",
                "overdue",
                "seen_share",
                "open_major_defects",
            ],
            *["bounds", "pixel", "layer", "imagery_revision"],
        ]

    def get_faults(self, version: SheetVersion) -> list[str]:
        worst = "fail" if version.verdict == "fail" else "warn"
        return [check.id for check in version.checks if check.verdict == worst]

    def get_overdue(self, version: SheetVersion) -> bool:
        return bool(version.due and version.due < timezone.localdate())

    def get_bounds(self, version: SheetVersion) -> list[float]:
        return list(version.bounds)

    def get_layer(self, version: SheetVersion) -> str:
        return sheet_layer_name(version.pk)


@extend_schema(parameters=[QueueFilterSerializer])
class Queue(Endpoint, ListAPIView[SheetVersion]):
    """The sheets that you may review, undecided or with a defect to judge, in all projects, worst first."""

    serializer_class = QueuedSheetSerializer
    permission_classes = [IsAuthenticated]
    queryset = SheetVersion.objects.none()

    def get_queryset(self) -> QuerySet[SheetVersion]:
        wanted = self.asked(QueueFilterSerializer)
        versions = queue_of(self.user, assigned=wanted["scope"] == "mine")
        if "project" in wanted:
            versions = versions.filter(delivery__project=wanted["project"])
        return (
            versions.filter(sheet__name__icontains=wanted["search"])
            .exclude(pk__in=wanted["without"])
            .select_related("sheet", "delivery__project")
            .defer(*BULKY, "delivery__accuracy")
        )
