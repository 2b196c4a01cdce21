from typing import Any

from django.db.models import F, QuerySet
from django.http import FileResponse, Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc import storage
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Number, ProjectGeometryField
from qc.models import Defect, DefectAnswer, Delivery, Project, SheetVersion
from qc.models.defects import DefectQuerySet
from qc.operations import defects, problem_reports

MAX_TEXT = 5000
PNG = {(200, "image/png"): OpenApiTypes.BINARY}


class DefectSerializer(serializers.ModelSerializer[Defect]):
    shape = ProjectGeometryField()
    severity = serializers.ChoiceField(Defect.Severity.choices, help_text="Empty in an unconfirmed report.")
    description = serializers.CharField(max_length=MAX_TEXT, allow_blank=True, required=False)
    user = serializers.CharField(source="user_name", read_only=True)
    sheet = serializers.CharField(source="sheet_name", read_only=True)
    version_number = serializers.IntegerField(read_only=True)
    delivery = serializers.IntegerField(source="delivery_id", read_only=True)
    last_version_number = serializers.IntegerField(read_only=True)
    last_delivery = serializers.IntegerField(source="last_delivery_id", read_only=True)

    class Meta:
        model = Defect
        read_only_fields = ["state", "from_client", "origin", "version", "last_version", "created_at"]
        fields = [
            *("id", "kind", "severity", "description", "shape", "user", "sheet"),
            *("version_number", "delivery", "last_version_number", "last_delivery"),
            *read_only_fields,
        ]


class DefectAnswerSerializer(serializers.ModelSerializer[DefectAnswer]):
    user = serializers.CharField(allow_null=True)
    version_number = serializers.IntegerField()

    class Meta:
        model = DefectAnswer
        fields = ["id", "action", "reason", "kind", "severity", "user", "version_number", "created_at"]


class DefectDetailSerializer(DefectSerializer):
    picture_bounds = serializers.ListField(child=serializers.FloatField())
    answers = DefectAnswerSerializer(source="thread", many=True)
    allowed = serializers.ListField(
        child=serializers.CharField(), help_text="The actions that its state and your role allow."
    )

    class Meta(DefectSerializer.Meta):
        fields = [*DefectSerializer.Meta.fields, "picture_bounds", "answers", "allowed"]


class ContractorAnswerSerializer(serializers.Serializer[Any]):
    action = serializers.ChoiceField(list(map(str, defects.ANSWERS)))
    reason = serializers.CharField(max_length=MAX_TEXT, allow_blank=True, required=False)
    answers_seen = serializers.IntegerField(
        required=False, help_text="The thread's length as you read it, to be refused if it has grown."
    )


class DefectVerdictSerializer(ContractorAnswerSerializer):
    action = serializers.ChoiceField(list(map(str, defects.VERDICTS)))
    kind = serializers.ChoiceField(Defect.Kind.choices, required=False)
    severity = serializers.ChoiceField(Defect.Severity.choices, required=False)


class DefectFilterSerializer(serializers.Serializer[Any]):
    state = serializers.ChoiceField(Defect.State.choices, required=False)
    kind = serializers.ChoiceField(Defect.Kind.choices, required=False)
    severity = serializers.ChoiceField(Defect.Severity.choices, required=False)


class ProblemReportSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    sheet = serializers.CharField(read_only=True)
    easting = Number()
    northing = Number()
    description = serializers.CharField(max_length=MAX_TEXT)


def with_names(found: QuerySet[Defect]) -> QuerySet[Any]:
    """Without loading the sheet versions, which are large."""
    return found.annotate(
        user_name=F("user__username"),
        sheet_name=F("version__sheet__name"),
        version_number=F("version__number"),
        delivery_id=F("version__delivery"),
        last_version_number=F("last_version__number"),
        last_delivery_id=F("last_version__delivery"),
    )


class DefectsView(ScopedView):
    def visible(self) -> DefectQuerySet:
        """A client's word reaches the contractor only once a reviewer has confirmed it."""
        found = Defect.objects.all()
        return found if Right.REVIEW in self.held else found.without_unconfirmed_reports()

    def filtered(self, found: QuerySet[Defect]) -> QuerySet[Defect]:
        return with_names(found.filter(**self.asked(DefectFilterSerializer)))


class DeliveryDefects(DefectsView, ListAPIView[Defect]):
    """The defects found in a delivery, and those that its redelivered sheets brought with them."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = DefectSerializer

    @extend_schema(parameters=[DefectFilterSerializer])
    def get(self, request: Request, pk: int) -> Response:
        return self.list(request)

    def listed(self) -> QuerySet[Defect]:
        return self.filtered(self.visible().of_delivery(self.target.pk))


class SheetDefects(DefectsView, ListAPIView[Defect]):
    """The defects found on this version of a sheet and on earlier ones. POST marks one."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT, "POST": Right.REVIEW}
    serializer_class = DefectSerializer

    def listed(self) -> QuerySet[Defect]:
        version = self.target
        return self.filtered(
            self.visible().filter(version__sheet=version.sheet_id, version__number__lte=version.number)
        )

    def post(self, request: Request, pk: int) -> Response:
        defect = defects.mark_defect(self.target, self.user, **self.validated())
        return self.show(with_names(self.visible()).get(pk=defect.pk))


class OneDefectView(DefectsView):
    scope = Defect

    def permits(self, method: str) -> bool:
        permitted = super().permits(method)
        if permitted and not self.visible().filter(pk=self.target.pk).exists():
            raise Http404
        return permitted

    def get_object(self) -> Any:
        defect = with_names(self.visible()).get(pk=self.target.pk)
        defect.thread = defect.answers.select_related("user").annotate(version_number=F("version__number"))
        steps = (defects.ANSWERS if Right.DELIVER in self.held else {}) | (
            defects.VERDICTS if Right.REVIEW in self.held else {}
        )
        defect.allowed = defects.possible(defect, self.user, steps)
        return defect


class DefectDetail(OneDefectView, RetrieveAPIView[Defect]):
    """A defect with its thread of answers."""

    rights = {"GET": Right.INSPECT}
    serializer_class = DefectDetailSerializer


class DefectAnswers(OneDefectView):
    """The contractor's answer: fixed, or disputed with a reason."""

    rights = {"POST": Right.DELIVER}
    serializer_class = ContractorAnswerSerializer

    @extend_schema(responses={201: DefectDetailSerializer})
    def post(self, request: Request, pk: int) -> Response:
        defects.answer_defect(self.target, self.user, **self.validated())
        return Response(DefectDetailSerializer(self.get_object()).data, status.HTTP_201_CREATED)


class DefectVerdicts(DefectAnswers):
    """A reviewer's word: close, reopen, regrade or dismiss a defect, or confirm a client's report."""

    rights = {"POST": Right.REVIEW}
    serializer_class = DefectVerdictSerializer


class DefectPicture(OneDefectView):
    """The picture that was cut when the defect was marked."""

    rights = {"GET": Right.INSPECT}

    @extend_schema(responses=PNG)
    def get(self, request: Request, pk: int) -> FileResponse:
        path = storage.picture_path(self.target.picture)
        if not path.exists():
            raise Http404
        return FileResponse(
            path.open("rb"), filename=f"defect-{pk}.png", headers={"Cache-Control": "private"}
        )


class DefectLastPicture(OneDefectView):
    """The same place in the version on which the defect now stands, or was closed."""

    rights = {"GET": Right.INSPECT}

    @extend_schema(responses=PNG)
    def get(self, request: Request, pk: int) -> HttpResponse:
        png = defects.cut_picture(self.target.last_version, tuple(self.target.picture_bounds))
        return HttpResponse(png, "image/png", headers={"Cache-Control": "private, no-cache"})


class ProblemReports(ScopedView):
    """Report a problem at a place in the accepted mosaic, given in the project's CRS."""

    scope = Project
    rights = {"POST": Right.BROWSE}
    serializer_class = ProblemReportSerializer

    def post(self, request: Request, pk: int) -> Response:
        values = self.validated()
        defect = problem_reports.report_problem(self.project, self.user, **values)
        return self.show({**values, "id": defect.pk, "sheet": defect.version.sheet.name})
