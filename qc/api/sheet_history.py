from django.db.models import F, Prefetch, QuerySet
from rest_framework import serializers
from rest_framework.generics import ListAPIView

from qc.access import Right
from qc.api.base import ScopedView
from qc.models import Decision, SheetVersion
from qc.models.sheets import BULKY


class BriefDecisionSerializer(serializers.ModelSerializer[Decision]):
    user = serializers.CharField()

    class Meta:
        model = Decision
        fields = ["id", "outcome", "reason", "waiver", "user", "created_at"]


class PastVersionSerializer(serializers.ModelSerializer[SheetVersion]):
    delivery_name = serializers.CharField()
    uploaded_by = serializers.CharField(allow_null=True)
    decisions = BriefDecisionSerializer(many=True)

    class Meta:
        model = SheetVersion
        fields = [
            *("id", "number", "delivery", "delivery_name", "file_name", "sha256"),
            *("uploaded_by", "uploaded_as", "created_at"),
            *("current", "published", "status", "verdict", "decisions"),
        ]


def with_decisions(versions: QuerySet[SheetVersion]) -> QuerySet[SheetVersion]:
    decisions = Decision.objects.select_related("user").defer("checks", "order")
    light = versions.defer(*BULKY)
    return light.prefetch_related(Prefetch("decisions", decisions))


class SheetHistory(ScopedView, ListAPIView[SheetVersion]):
    """Every version of this one's sheet, in any delivery, newest first."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT}
    serializer_class = PastVersionSerializer

    def listed(self) -> QuerySet[SheetVersion]:
        versions = with_decisions(self.target.sheet.versions.select_related("uploaded_by"))
        return versions.annotate(delivery_name=F("delivery__name")).order_by("-number")
