"""The queue of what the machine proposes, and reviewers' decisions on it."""

from typing import Any

from django.db.models import F, QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.defects import MAX_TEXT
from qc.api.fields import Id, MessageField, ProjectGeometryField
from qc.api.paging import Listing, Pages
from qc.inspection.queue import count_findings, findings_of, standing
from qc.layers import sheet_layer_name
from qc.models import Defect, Delivery, Seam
from qc.models.boxes import BOUNDS
from qc.models.inspection import Finding
from qc.models.seams import seam_name
from qc.operations import findings

SIDES = ("first", "second")
# Of each side, read without its version, which is large.
SIDE_FIELDS = {
    "name": "sheet__name",
    "delivery": "delivery",
    "signed_off": "delivery__signed_off",
    "revision": "delivery__imagery_revision",
    **{name: name for name in ("current", "pixel", *BOUNDS)},
}


class FindingSideSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    delivery = serializers.IntegerField()
    current = serializers.BooleanField()
    signed_off = serializers.BooleanField()
    layer = serializers.CharField()
    revision = serializers.CharField()
    pixel = serializers.FloatField()
    bounds = serializers.ListField(child=serializers.FloatField())


class FiguresSerializer(serializers.Serializer[Any]):
    """Each kind has its own: a suspect the first three, an offset the next eight, a tone step the rest."""

    score = serializers.FloatField(required=False)
    width_px = serializers.IntegerField(required=False)
    height_px = serializers.IntegerField(required=False)
    offset_m = serializers.FloatField(required=False)
    offset_px = serializers.FloatField(required=False)
    largest_px = serializers.FloatField(required=False)
    limit_px = serializers.FloatField(required=False)
    second_easting = serializers.FloatField(required=False)
    second_northing = serializers.FloatField(required=False)
    matches = serializers.IntegerField(required=False)
    in_forest = serializers.BooleanField(required=False)
    delta_e = serializers.FloatField(required=False)
    brightness_levels = serializers.FloatField(required=False)
    limit_delta_e = serializers.FloatField(required=False)
    limit_brightness_levels = serializers.FloatField(required=False)


class FindingSerializer(serializers.ModelSerializer[Finding]):
    name = serializers.SerializerMethodField(help_text="Of its sheet or seam.")
    sheets = serializers.SerializerMethodField(help_text="One, or the first and second of an edge.")
    seam_kind = serializers.ChoiceField(Seam.Kind.choices, allow_null=True)
    shape = ProjectGeometryField()
    figures = FiguresSerializer()
    user = serializers.CharField(source="user_name", allow_null=True, help_text="Who settled it.")

    class Meta:
        model = Finding
        fields = [
            *("id", "kind", "rank", "name", "sheets", "seam", "seam_kind", "easting", "northing"),
            *("shape", "figures", "state", "user", "decided_at", "defect", "observation"),
        ]

    def get_name(self, finding: Any) -> str:
        if finding.seam_id is None:
            return str(finding.first_name)
        return seam_name(finding.first_name, finding.second_name, finding.seam_number)

    @extend_schema_field(FindingSideSerializer(many=True))
    def get_sheets(self, finding: Any) -> Any:
        sides = {}
        for side in SIDES:
            row = {name: getattr(finding, f"{side}_{name}") for name in ("id", *SIDE_FIELDS)}
            bounds = [row.pop(name) for name in BOUNDS]
            sides[row["id"]] = {**row, "bounds": bounds, "layer": sheet_layer_name(row["id"])}
        return list(sides.values())


class StandingSerializer(serializers.Serializer[Any]):
    sheets = serializers.IntegerField()
    sheets_inspected = serializers.IntegerField()
    progress = serializers.FloatField(allow_null=True, help_text="0 to 1; null when no sheet waits.")
    awaiting = serializers.IntegerField(help_text="Findings to confirm or dismiss.")
    awaiting_by_kind = serializers.DictField(child=serializers.IntegerField())
    obstacles = serializers.ListField(child=MessageField(), help_text="Why files could not be inspected.")


class SheetChoiceSerializer(serializers.Serializer[Any]):
    sheet = Id(required=False, help_text="A sheet version's id.")


class FindingFilterSerializer(SheetChoiceSerializer):
    kind = serializers.ChoiceField(Finding.Kind.choices, required=False)
    state = serializers.ChoiceField(Finding.State.choices, required=False)


class FindingDecisionSerializer(serializers.Serializer[Any]):
    outcome = serializers.ChoiceField([Finding.State.CONFIRMED.value, Finding.State.DISMISSED.value])
    severity = serializers.ChoiceField(Defect.Severity.choices, default=Defect.Severity.MAJOR.value)
    version = Id(required=False, help_text="The sheet version that gets a tone step's defect.")
    reason = serializers.CharField(max_length=MAX_TEXT, allow_blank=True, default="", help_text="To dismiss.")


class ShortPages(Pages):
    page_size = 50


def described(found: QuerySet[Finding]) -> QuerySet[Any]:
    return found.defer("stored_matches").annotate(
        user_name=F("user__username"),
        seam_kind=F("seam__kind"),
        seam_number=F("seam__number"),
        **{f"{side}_{name}": F(f"{side}__{path}") for side in SIDES for name, path in SIDE_FIELDS.items()},
    )


@extend_schema(parameters=[FindingFilterSerializer])
class FindingList(ScopedView, ListAPIView[Finding]):
    """Suspects, and the offsets and tone steps over the limit on a delivery's seams, worst first."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = FindingSerializer
    pagination_class = ShortPages

    def listed(self) -> Listing:
        asked = self.asked(FindingFilterSerializer)
        sheet = asked.pop("sheet", None)
        keys = findings_of(self.target, sheet).filter(**asked).values_list("finding", flat=True)
        total = sum(count_findings(self.target, sheet, **asked).values())
        return Listing(keys, total, described(Finding.objects.all()))


class InspectionStanding(ScopedView):
    """How far the automatic inspection has come, and how many findings await a reviewer."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = StandingSerializer

    @extend_schema(parameters=[SheetChoiceSerializer])
    def get(self, request: Request, pk: int) -> Response:
        return self.show(standing(self.target, self.asked(SheetChoiceSerializer).get("sheet")))


class FindingDetail(ScopedView, RetrieveAPIView[Finding]):
    scope = Finding
    rights = {"GET": Right.INSPECT}
    serializer_class = FindingSerializer

    def get_object(self) -> Any:
        return described(Finding.objects.all()).get(pk=self.target.pk)


class FindingDecision(ScopedView):
    """Confirm or dismiss a finding, once. Its author or the agency may take that back."""

    scope = Finding
    rights = {"POST": Right.REVIEW, "DELETE": Right.REVIEW}
    serializer_class = FindingDecisionSerializer

    @extend_schema(responses={201: FindingSerializer})
    def post(self, request: Request, pk: int) -> Response:
        values = self.validated()
        reason = values.pop("reason")
        if values.pop("outcome") == Finding.State.CONFIRMED:
            findings.confirm_finding(self.target, self.user, **values)
        else:
            findings.dismiss_finding(self.target, self.user, reason)
        decided = described(Finding.objects.all()).get(pk=pk)
        return Response(FindingSerializer(decided).data, status.HTTP_201_CREATED)

    def delete(self, request: Request, pk: int) -> Response:
        if self.target.user:
            self.require_author_or_agency()
        findings.reopen_finding(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
