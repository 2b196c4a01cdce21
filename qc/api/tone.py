from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.tone.segments import CANDIDATES
from qc.access import Right
from qc.api.base import ScopedView
from qc.models import Delivery
from qc.tone.standing import standing_of


class Levels(serializers.ListField):
    child = serializers.IntegerField()


class ToneIntervalSerializer(serializers.Serializer[Any]):
    input = Levels()
    output = Levels()
    candidate = serializers.ChoiceField(list(CANDIDATES))
    detail_share = serializers.FloatField()
    losses = serializers.DictField(
        child=serializers.FloatField(), help_text="By candidate, as a share of the detail. A gain is below 0."
    )


class ToneCurveSerializer(serializers.Serializer[Any]):
    method = serializers.CharField()
    bits = serializers.IntegerField()
    range = Levels(help_text="The input levels that the intervals divide.")
    slope_limited = serializers.BooleanField(help_text="It is flattened where it would leave gaps.")
    intervals = ToneIntervalSerializer(many=True)
    curve = serializers.ListField(child=Levels(), help_text="Each step's first input level, and its output.")


class DeliveryToneSerializer(serializers.Serializer[Any]):
    deep_sheets = serializers.IntegerField(help_text="Those stored in more than 8 bits.")
    counted_sheets = serializers.IntegerField(help_text="Those of them from which the curve is derived.")
    unreadable = serializers.ListField(child=serializers.CharField())
    pending = serializers.BooleanField()
    layer = serializers.CharField(allow_null=True)
    tone = ToneCurveSerializer(allow_null=True)


class DeliveryToneDetail(ScopedView):
    """The one curve that reduces the delivery's deep sheets to 8 bits."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = DeliveryToneSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(standing_of(self.target))
