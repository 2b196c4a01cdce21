from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import ListAPIView
from rest_framework.permissions import IsAuthenticated

from qc.api.base import Endpoint
from qc.api.fields import VERDICTS, Id
from qc.api.paging import Listing
from qc.layers import sheet_layer_name
from qc.listing.sheets import named
from qc.models import SheetVersion
from qc.models.sheets import BULKY
from qc.operations.queue import queue_length, queue_of, worst_first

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

    def get_queryset(self) -> Any:
        wanted = self.asked(QueueFilterSerializer)
        which = {"assigned": wanted["scope"] == "mine", "project": wanted.get("project")}
        entries = named(queue_of(self.user, **which), wanted["search"]).exclude(pk__in=wanted["without"])
        total = entries.count() if wanted["search"] else queue_length(self.user, wanted["without"], **which)
        versions = SheetVersion.objects.select_related("sheet", "delivery__project").order_by(
            *worst_first("entry__")
        )
        return Listing(
            entries.values_list("pk", flat=True), total, versions.defer(*BULKY, "delivery__accuracy")
        )
