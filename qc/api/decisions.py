from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import CheckSerializer
from qc.models import Decision, SheetVersion
from qc.operations import decisions


class DecisionSerializer(serializers.ModelSerializer[Decision]):
    user = serializers.CharField(read_only=True)
    reason = serializers.CharField(max_length=5000, allow_blank=True, required=False)
    waiver = serializers.CharField(max_length=5000, allow_blank=True, required=False)
    checks = CheckSerializer(many=True, read_only=True)
    state_token = serializers.CharField(
        required=False, help_text="The sheet's, as you saw it. Needed to overrule somebody else's decision."
    )
    version_number = serializers.IntegerField(source="version.number", read_only=True)

    class Meta:
        model = Decision
        read_only_fields = ["version"]
        fields = [
            *["id", "outcome", "reason", "waiver", "user", "created_at"],
            *["version", "version_number", "checks", "state_token"],
        ]


class DecisionList(ScopedView):
    """Accept or reject. Rejecting needs a reason; accepting over a check that blocks needs a waiver."""

    scope = SheetVersion
    rights = {"POST": Right.REVIEW}
    serializer_class = DecisionSerializer

    @extend_schema(responses={201: DecisionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        return self.show(decisions.decide(self.target, self.user, **self.validated()))
