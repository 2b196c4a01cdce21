"""The plan for the field survey. It tells where points will lie, so the contractor may not read it."""

from pathlib import Path
from typing import Any

from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.accuracy.plan_files import FORMATS
from processing.accuracy.planning import MAX_PROPOSED
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rules.accuracy_plan import SurveyPlan
from qc import storage
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import CheckSerializer, MessageField
from qc.models import Delivery
from qc.operations import survey_plans

NO_BASIS = _("A plan needs delivered sheets, or the project's sheet index or area.")


class PlanQuerySerializer(serializers.Serializer[Any]):
    basis = serializers.ChoiceField(
        survey_plans.BASES, required=False, help_text="By default the sheets delivered, once there are any."
    )
    count = serializers.IntegerField(
        min_value=1, max_value=MAX_PROPOSED, required=False, help_text="At least this many points in all."
    )


class ProposalSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    easting = serializers.FloatField()
    northing = serializers.FloatField()
    sheet = serializers.CharField(help_text="Blank where only the area is known.")


class SurveyPlanSerializer(serializers.Serializer[Any]):
    points = ProposalSerializer(many=True, help_text="The new ones, in the project's CRS.")
    existing_points = serializers.IntegerField()
    needed_points = serializers.IntegerField()
    sheets = serializers.IntegerField(allow_null=True)
    own_error_limit_m = serializers.FloatField(allow_null=True, help_text="How well they must be surveyed.")
    checks = CheckSerializer(many=True, help_text="As they would stand with every point measured.")
    warnings = serializers.ListField(child=MessageField())


class PlanAnswerSerializer(serializers.Serializer[Any]):
    bases = serializers.ListField(
        child=serializers.ChoiceField(survey_plans.BASES), help_text="Those at hand."
    )
    plan = SurveyPlanSerializer(allow_null=True, help_text="Null where the basis is not at hand.")


class PlanView(ScopedView):
    scope = Delivery
    rights = {"GET": Right.REVIEW}

    def planned(self) -> tuple[list[str], SurveyPlan | None]:
        asked, bases = self.asked(PlanQuerySerializer), survey_plans.available_bases(self.target)
        basis = next((basis for basis in bases if basis == asked.get("basis", basis)), None)
        return bases, survey_plans.plan_for(
            self.target, self.user, basis, asked.get("count")
        ) if basis else None


class SurveyPlanDetail(PlanView):
    """Where further points are needed to meet the profile's count and spread."""

    serializer_class = PlanAnswerSerializer

    @extend_schema(parameters=[PlanQuerySerializer])
    def get(self, request: Request, pk: int) -> Response:
        bases, plan = self.planned()
        return self.show({"bases": bases, "plan": plan})


class SurveyPlanFile(PlanView):
    """The proposed points as a file: `csv`, `geojson`, `gpkg` or `gpx`."""

    @extend_schema(
        parameters=[PlanQuerySerializer], responses={(200, "application/octet-stream"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request, pk: int, ending: str) -> HttpResponse:
        if ending not in FORMATS:
            raise Http404
        if (plan := self.planned()[1]) is None:
            raise InputError(NO_BASIS)
        media_type, write = FORMATS[ending]
        with storage.scratch_folder() as folder:
            path = Path(folder, f"survey-plan-{self.project.slug}-{pk}.{ending}")
            write(path, plan.points, self.project.crs)
            disposition = content_disposition_header(as_attachment=True, filename=path.name) or ""
            return HttpResponse(path.read_bytes(), media_type, headers={"Content-Disposition": disposition})
