"""Acting on many sheets at once."""

from typing import Any

from django.contrib.auth.models import User
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import VERDICTS, Id, MessageField
from qc.models import Decision, Delivery, Project, SheetVersion
from qc.operations import assignments, decisions
from qc.operations.batches import MAX_SHEETS


class RefusalSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    detail = MessageField()


class BatchSerializer(serializers.Serializer[Any]):
    done = serializers.ListField(child=serializers.IntegerField())
    refused = RefusalSerializer(many=True)


class AssignmentSerializer(serializers.Serializer[Any]):
    versions = serializers.ListField(child=Id(), allow_empty=False, max_length=MAX_SHEETS)
    assignee = serializers.CharField(
        max_length=150, required=False, allow_null=True, help_text="A user name."
    )
    due = serializers.DateField(required=False, allow_null=True)


class SeenSheetSerializer(serializers.Serializer[Any]):
    id = Id()
    state_token = serializers.CharField()


class BatchDecisionSerializer(serializers.Serializer[Any]):
    versions = serializers.ListField(child=SeenSheetSerializer(), allow_empty=False, max_length=MAX_SHEETS)
    outcome = serializers.ChoiceField(Decision.Outcome.choices)
    reason = serializers.CharField(max_length=5000, allow_blank=True, default="")
    waiver = serializers.CharField(max_length=5000, allow_blank=True, default="")


class SheetStateSerializer(serializers.ModelSerializer[SheetVersion]):
    verdict = serializers.ChoiceField(VERDICTS)
    blocking = serializers.ListField(child=serializers.CharField(), help_text="Checks that need a waiver.")
    state_token = serializers.CharField()

    class Meta:
        model = SheetVersion
        fields = ["id", "status", "verdict", "blocking", "state_token"]


class Assignments(ScopedView):
    """Set the reviewer, the due date or both, for sheets named by their newest versions. Null clears."""

    scope = Project
    rights = {"POST": Right.MANAGE}
    serializer_class = AssignmentSerializer

    @extend_schema(responses=BatchSerializer)
    def post(self, request: Request, pk: int) -> Response:
        sent = self.validated()
        if name := sent.get("assignee"):
            sent["assignee"] = User.objects.filter(username=name).first()
            if sent["assignee"] is None:
                raise assignments.not_a_reviewer(name)
        batch = assignments.assign(self.project, self.user, sent.pop("versions"), **sent)
        return Response(BatchSerializer(batch).data)


class BatchDecisions(ScopedView):
    """Accept or reject many sheets. One that has changed since its `state_token` is refused."""

    scope = Project
    rights = {"POST": Right.REVIEW}
    serializer_class = BatchDecisionSerializer

    @extend_schema(responses=BatchSerializer)
    def post(self, request: Request, pk: int) -> Response:
        sent = self.validated()
        seen = {each["id"]: each["state_token"] for each in sent.pop("versions")}
        return Response(BatchSerializer(decisions.decide_many(self.project, self.user, seen, **sent)).data)


class SheetChoicesSerializer(serializers.Serializer[Any]):
    id = serializers.ListField(
        child=Id(), max_length=MAX_SHEETS, default=list, help_text="Only these versions."
    )


@extend_schema(parameters=[SheetChoicesSerializer])
class SheetStates(ScopedView, ListAPIView[SheetVersion]):
    """What a decision on each of a delivery's sheets would rest on."""

    scope = Delivery
    rights = {"GET": Right.REVIEW}
    serializer_class = SheetStateSerializer

    def listed(self) -> Any:
        versions, ids = self.target.versions.filter(replaced=False), self.asked(SheetChoicesSerializer)["id"]
        return decisions.with_states(versions.filter(pk__in=ids) if ids else versions).order_by("pk")
