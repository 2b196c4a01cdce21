from typing import Any

from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from processing.budget.budget import Budget
from processing.budget.inputs import FIELDS
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.vectors.text import quotable
from qc.access import Right
from qc.api.base import Endpoint, ScopedView
from qc.api.declared import serializer_fields
from qc.models import Delivery
from qc.production.budgets import OWN_TERMS, SCALE, Asked, delivery_budget, plain_budget


class DeliveryBudgetQuerySerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        return serializer_fields([SCALE, *FIELDS.values()])

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """A mistyped cause would silently be left out of the total."""
        for key in self.initial_data.keys() - self.fields.keys():
            raise InputError(_("“%(key)s” is not an input of the error budget."), key=quotable(key))
        return attrs


class BudgetQuerySerializer(DeliveryBudgetQuerySerializer):
    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | serializer_fields(OWN_TERMS)


class DisplacementSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    max_map_mm = serializers.FloatField(allow_null=True, help_text="At the frame's corner. Not an RMSE.")
    max_ground_m = serializers.FloatField(allow_null=True)
    needs = serializers.CharField(allow_null=True, help_text="Why a stated cause cannot be computed.")


class BudgetSerializer(serializers.Serializer[Any]):
    inputs = serializers.DictField(help_text="As they were used.")
    scale = serializers.IntegerField()
    frame = serializers.DictField(child=serializers.FloatField(allow_null=True))
    causes = DisplacementSerializer(many=True)
    orientation = DisplacementSerializer()
    total = DisplacementSerializer()
    benchmarks = serializers.DictField(
        child=serializers.FloatField(allow_null=True),
        help_text="rmse_limit_m, loosest_rmse_limit_m, max_limit_m, measured_rmse_m",
    )
    comparison = serializers.CharField(allow_null=True)
    terrain_model = serializers.DictField(help_text="error_m, alpha, point_error_limit_m, point_error_within")
    needs = serializers.DictField(
        help_text="allowed_shift_mm, terrain_accuracy_m, print_pixel_m, class_pixels_m"
    )
    lean = serializers.DictField(allow_null=True, help_text="radius_mm, map_mm, ground_m, hidden_m2")
    warnings = serializers.ListField(child=serializers.CharField())


def _document(used: Asked, budget: Budget) -> dict[str, Any]:
    return {"inputs": used, **budget.to_public(gettext)}


class ErrorBudget(Endpoint):
    """Each cause's largest displacement, their total, and what a map scale needs."""

    permission_classes = [IsAuthenticated]
    serializer_class = BudgetSerializer

    @extend_schema(parameters=[BudgetQuerySerializer])
    def get(self, request: Request) -> Response:
        return self.show(_document(*plain_budget(self.asked(BudgetQuerySerializer))))


class DeliveryErrorBudget(ScopedView):
    """The error budget from the project and the production record. An empty parameter clears an input."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = BudgetSerializer

    @extend_schema(parameters=[DeliveryBudgetQuerySerializer])
    def get(self, request: Request, pk: int) -> Response:
        asked = self.asked(DeliveryBudgetQuerySerializer)
        return self.show(_document(*delivery_budget(self.target, self.user, asked)))
