from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.accuracy_analysis import AnalysisSerializer, ResidualSerializer, StatisticsSerializer
from qc.api.base import ScopedView
from qc.api.fields import VERDICTS, CheckSerializer
from qc.models import Delivery
from qc.operations.accuracy import assess, catch_up
from qc.operations.blindness import accuracy_for


class ExclusionSerializer(serializers.Serializer[Any]):
    point = serializers.IntegerField()
    name = serializers.CharField()
    sheet = serializers.CharField(
        allow_null=True, help_text="Where it is not identifiable; null if excluded."
    )
    reason = serializers.CharField()


class MarkCountsSerializer(serializers.Serializer[Any]):
    counted = serializers.IntegerField()
    blind = serializers.IntegerField(help_text="Made without the surveyed position, and not moved since.")
    moved = serializers.IntegerField()
    withdrawn = serializers.IntegerField()


class AccuracySerializer(serializers.Serializer[Any]):
    pending = serializers.BooleanField(
        help_text="The evidence has changed, and a task is recomputing these figures."
    )
    verdict = serializers.ChoiceField(VERDICTS)
    checks = CheckSerializer(many=True)
    statistics = StatisticsSerializer(allow_null=True)
    analysis = AnalysisSerializer(
        allow_null=True, help_text="Null without points, or where the signed figures hold none."
    )
    residuals = ResidualSerializer(many=True)
    excluded_points = serializers.IntegerField()
    rmse_with_excluded_m = serializers.FloatField(allow_null=True)
    statistics_with_excluded = StatisticsSerializer(allow_null=True)
    verdict_with_excluded = serializers.ChoiceField(VERDICTS)
    dependent_points = serializers.IntegerField(help_text="Measured, but from a source that does not count.")
    statistics_of_first_marks = StatisticsSerializer(
        allow_null=True, help_text="Had no mark been moved or withdrawn."
    )
    marks = MarkCountsSerializer()
    rmse_limit_m = serializers.FloatField(allow_null=True, help_text="Null unless one holds for all points.")
    max_limit_m = serializers.FloatField(allow_null=True)
    pixel_m = serializers.FloatField(allow_null=True)


class ReadersAccuracySerializer(AccuracySerializer):
    """With what depends on who is asking."""

    exclusions = ExclusionSerializer(many=True, help_text="Empty for the contractor.")
    hidden_points = serializers.IntegerField(help_text="Left out of `residuals` until you measure them.")


class AccuracyDetail(ScopedView):
    """A delivery's accuracy. It holds no point's coordinates, so the contractor may read it."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = ReadersAccuracySerializer

    def get(self, request: Request, pk: int) -> Response:
        delivery: Delivery = self.target
        catch_up(delivery)
        pending = delivery.accuracy_computed != delivery.accuracy_requested and not delivery.signed_off
        figures = accuracy_for(self.user, self.project, delivery.accuracy or assess(delivery))
        return self.show({**figures, "pending": pending})
