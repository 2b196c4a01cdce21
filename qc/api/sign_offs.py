from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.accuracy import AccuracySerializer
from qc.api.base import ScopedView
from qc.api.fields import VERDICTS, CheckSerializer, MessageField
from qc.models import Delivery, Reopening, SheetVersion, SignOff, Status
from qc.operations import blindness, sign_offs


class ReopeningSerializer(serializers.ModelSerializer[Reopening]):
    user = serializers.CharField(read_only=True)
    reason = serializers.CharField(max_length=5000, allow_blank=True, default="")

    class Meta:
        model = Reopening
        fields = ["user", "created_at", "reason"]


class SignOffSerializer(serializers.ModelSerializer[SignOff]):
    user = serializers.CharField(read_only=True)
    waiver = serializers.CharField(max_length=5000, allow_blank=True, required=False)
    reopening = ReopeningSerializer(read_only=True, allow_null=True)
    state_token = serializers.CharField(write_only=True, required=False, help_text="From the readiness.")

    class Meta:
        model = SignOff
        fields = ["id", "user", "created_at", "waiver", "reopening", "state_token"]


class SignedSheetSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    number = serializers.IntegerField()
    sha256 = serializers.CharField()
    status = serializers.ChoiceField(Status.choices)
    verdict = serializers.ChoiceField(VERDICTS)
    checks = CheckSerializer(many=True)


class SignedAccuracySerializer(AccuracySerializer):
    pending = None  # type: ignore[assignment]
    # Single points stay with the reviewers.
    residuals = None  # type: ignore[assignment]


class SnapshotSerializer(SignOffSerializer):
    accuracy = serializers.SerializerMethodField()
    sheets = SignedSheetSerializer(many=True)

    class Meta(SignOffSerializer.Meta):
        fields = [*SignOffSerializer.Meta.fields, "delivery", "order", "terms", "accuracy", "sheets"]

    @extend_schema_field(SignedAccuracySerializer)
    def get_accuracy(self, signed: SignOff) -> Any:
        told = blindness.accuracy_for(self.context["request"].user, signed.delivery.project, signed.accuracy)
        return SignedAccuracySerializer(told).data


class WorsenedSheetSerializer(serializers.ModelSerializer[SheetVersion]):
    name = serializers.CharField(source="sheet.name")

    class Meta:
        model = SheetVersion
        fields = ["id", "name"]


class ReadinessSerializer(serializers.Serializer[Any]):
    obstacles = serializers.ListField(child=MessageField(), help_text="No waiver lifts these.")
    blocking = serializers.ListField(
        child=serializers.CharField(), help_text="The accuracy checks that need a waiver."
    )
    worsened = WorsenedSheetSerializer(
        many=True, help_text="Accepted sheets that a check has blocked since. They need a waiver too."
    )
    state_token = serializers.CharField()


class ReadinessDetail(ScopedView):
    """What stands between a delivery and its sign-off."""

    scope = Delivery
    rights = {"GET": Right.MANAGE}
    serializer_class = ReadinessSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(sign_offs.readiness(self.target))


class SignOffList(ScopedView, ListAPIView[SignOff]):
    """A delivery's sign-offs, newest first. Signing freezes its checks, accuracy and terms."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "POST": Right.MANAGE}
    serializer_class = SignOffSerializer

    def listed(self) -> QuerySet[SignOff]:
        delivery: Delivery = self.target
        return delivery.sign_offs.select_related("user", "reopening__user").defer("accuracy", "sheets")

    def post(self, request: Request, pk: int) -> Response:
        return self.show(sign_offs.sign_off(self.target, self.user, **self.validated()))


class SignOffDetail(ScopedView, RetrieveAPIView[SignOff]):
    """The terms, the accuracy and every sheet's checks, as they were signed."""

    scope = SignOff
    rights = {"GET": Right.INSPECT}
    serializer_class = SnapshotSerializer


class Reopen(ScopedView):
    """Lift the sign-off, with a reason. Every sheet is judged again by today's terms."""

    scope = Delivery
    rights = {"POST": Right.MANAGE}
    serializer_class = ReopeningSerializer

    @extend_schema(responses={201: ReopeningSerializer})
    def post(self, request: Request, pk: int) -> Response:
        return self.show(sign_offs.reopen(self.target, self.user, **self.validated()))
