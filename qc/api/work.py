"""What a contractor has to do."""

from typing import Any

from django.db.models import Count, F, OuterRef, Q, QuerySet, Subquery, Sum, TextField
from django.db.models.functions import Cast, Coalesce, Concat
from django.db.models.lookups import Regex
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.generics import ListAPIView

from qc.access import Right
from qc.api.base import Endpoint, ScopedView
from qc.api.deliveries import CountsSerializer
from qc.api.fields import CheckSerializer
from qc.api.sheet_history import BriefDecisionSerializer, with_decisions
from qc.models import Defect, Delivery, Role, SheetVersion, Status
from qc.models.entries import UNDATED
from qc.models.tallies import SheetTally

REJECTED = Q(current=True, status=Status.REJECTED)
FAILED_CHECK = r'"verdict": ?"fail"'  # SQLite cannot look into a JSON list
FAILED_PHOTOMETRY = r'"id": ?"photometry(?:(?!"id").)*' + FAILED_CHECK
# Not by the sheet's verdict: a redelivered one fails until a reviewer has verified its defects.
FAILING = Q(current=True, status=Status.TO_REVIEW, verdict="fail") & Q(
    Regex(Concat(Cast("automatic_checks", TextField()), Cast("place_checks", TextField())), FAILED_CHECK)
    | Regex(Cast("review_checks", TextField()), FAILED_PHOTOMETRY)
)


class WorkSerializer(serializers.ModelSerializer[Delivery]):
    project_name = serializers.CharField()
    counts = CountsSerializer(source="*")
    to_redeliver = serializers.IntegerField(help_text="Rejected, and not delivered again.")
    failing = serializers.IntegerField(help_text="Undecided sheets that fail an automatic check.")
    undated = serializers.IntegerField(help_text="Sheets with no flight date.")
    defects_to_answer = serializers.IntegerField()
    defects_to_verify = serializers.IntegerField()

    class Meta:
        model = Delivery
        fields = [
            *("id", "name", "project", "project_name", "due", "signed_off", "flown_from", "flown_to"),
            *("counts", "to_redeliver", "failing", "undated", "defects_to_answer", "defects_to_verify"),
        ]


class ReturnedSheetSerializer(serializers.ModelSerializer[SheetVersion]):
    name = serializers.CharField()
    decision = serializers.SerializerMethodField()
    failed_checks = serializers.SerializerMethodField()

    class Meta:
        model = SheetVersion
        fields = ["id", "name", "number", "status", "decision", "failed_checks"]

    @extend_schema_field(BriefDecisionSerializer(allow_null=True))
    def get_decision(self, version: SheetVersion) -> Any:
        return next((BriefDecisionSerializer(each).data for each in version.decisions.all()), None)

    @extend_schema_field(CheckSerializer(many=True))
    def get_failed_checks(self, version: SheetVersion) -> Any:
        return CheckSerializer([check for check in version.checks if check.verdict == "fail"], many=True).data


def _count(rows: QuerySet[Any], path: str) -> Coalesce:
    of_delivery = rows.filter(**{path: OuterRef("pk")}).order_by().values(path)
    return Coalesce(Subquery(of_delivery.annotate(n=Count("pk")).values("n")), 0)


def _sheets(condition: Q) -> Coalesce:
    tallies = SheetTally.objects.filter(condition, delivery=OuterRef("pk"), replaced=False).values("delivery")
    return Coalesce(Subquery(tallies.annotate(n=Sum("amount")).values("n")), 0)


def _defects(*states: str) -> Coalesce:
    return _count(Defect.objects.filter(state__in=states), "last_version__delivery")


class WorkList(Endpoint, ListAPIView[Delivery]):
    """The deliveries of the projects where you are the contractor: open ones first, then the newest."""

    serializer_class = WorkSerializer
    queryset = Delivery.objects.none()

    def permits(self, method: str) -> bool:
        return method in ("GET", "HEAD")

    def get_queryset(self) -> QuerySet[Delivery]:
        own = Delivery.objects.filter(
            project__memberships__user=self.request.user.pk, project__memberships__role=Role.CONTRACTOR
        )
        counted = own.defer("accuracy").annotate(
            project_name=F("project__name"),
            **{status: _sheets(Q(status=status)) for status in Status.values},
            to_redeliver=_sheets(REJECTED),
            failing=_count(SheetVersion.objects.filter(FAILING, entry__verdict="fail"), "entry__delivery"),
            undated=_sheets(Q(year=UNDATED)),
            defects_to_answer=_defects(Defect.State.OPEN),
            defects_to_verify=_defects(*Defect.TO_VERIFY),
        )
        return counted.order_by("signed_off", "-pk")


class ReturnedSheets(ScopedView, ListAPIView[SheetVersion]):
    """A delivery's rejected sheets, then the undecided ones that fail an automatic check."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = ReturnedSheetSerializer

    def listed(self) -> QuerySet[SheetVersion]:
        versions = with_decisions(self.target.versions.filter(REJECTED | FAILING))
        return versions.annotate(name=F("sheet__name")).order_by("status", "name")
