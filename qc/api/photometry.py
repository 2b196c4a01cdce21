from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.rules.photometry import judge_photometry, sheet_statistics
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import CheckSerializer
from qc.models import SheetVersion


class BandStatisticsSerializer(serializers.Serializer[Any]):
    levels = serializers.IntegerField()
    mean = serializers.FloatField()
    std = serializers.FloatField()
    spread = serializers.FloatField()
    useful_range = serializers.ListField(child=serializers.IntegerField())
    range_share = serializers.FloatField()
    clipped_low = serializers.FloatField()
    clipped_high = serializers.FloatField()
    gap_levels = serializers.ListField(child=serializers.IntegerField())
    spike_levels = serializers.ListField(child=serializers.IntegerField())


class BandSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    histogram = serializers.ListField(
        child=serializers.IntegerField(), help_text="Up to the highest level in use."
    )
    statistics = BandStatisticsSerializer()


class PhotometrySerializer(serializers.Serializer[Any]):
    bands = BandSerializer(many=True, help_text="Empty where the sheet exceeds the project's bit depth.")
    checks = CheckSerializer(many=True)


class PhotometryDetail(ScopedView):
    """Each band's histogram of every valid pixel, with its statistics."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT}
    serializer_class = PhotometrySerializer

    def get(self, request: Request, pk: int) -> Response:
        histograms, order = self.target.histograms, self.target.delivery.order
        statistics = sheet_statistics(self.target.record, histograms, order)
        bands = [
            {"name": name, "histogram": histograms[name], "statistics": band}
            for name, band in statistics.items()
        ]
        return self.show({"bands": bands, "checks": judge_photometry(statistics, order)})
