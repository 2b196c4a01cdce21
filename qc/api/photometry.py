"""Photometric figures of a sheet and of a delivery."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.rules.photometry import judge_photometry, sheet_statistics
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import CheckSerializer, MessageField
from qc.models import Delivery, SheetVersion
from qc.photometry.figures import delivery_figures, sheet_figures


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


class AppearanceSerializer(serializers.Serializer[Any]):
    shadow_contrast = serializers.FloatField(allow_null=True, help_text="Weber's, sampled on the windows.")
    highlight_contrast = serializers.FloatField(allow_null=True)
    noise = serializers.FloatField(allow_null=True, help_text="In levels, sampled on the windows.")
    windows = serializers.IntegerField(help_text="Of 64 x 64 px.")
    hues = serializers.ListField(child=serializers.IntegerField(), help_text="Pixels at 0°, 10° ... 350°.")
    hue_step = serializers.IntegerField(help_text="Hue is sampled at every so many columns and rows.")
    dominant_hue_deg = serializers.FloatField(allow_null=True)
    hue_continuity = serializers.FloatField(allow_null=True)


class LuminanceSerializer(serializers.Serializer[Any]):
    levels = serializers.IntegerField()
    mean = serializers.FloatField()
    std = serializers.FloatField()
    steps = serializers.ListField(child=serializers.IntegerField(), help_text="Every pixel, in 256 steps.")
    peak = serializers.IntegerField(help_text="The fullest step.")


class ClippedCellSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    column = serializers.IntegerField()
    bounds = serializers.ListField(child=serializers.FloatField(), help_text="In the project's CRS.")
    pixels = serializers.IntegerField()
    low = serializers.IntegerField()
    high = serializers.IntegerField()


class ClippingSerializer(serializers.Serializer[Any]):
    on = serializers.CharField(help_text="`bands` or `luminance`, as the profile judges it.")
    rows = serializers.IntegerField()
    columns = serializers.IntegerField()
    cells = ClippedCellSerializer(many=True, help_text="Those with any clipping, the worst first.")
    spots = ClippedCellSerializer(many=True, help_text="The worst few that lie apart.")


class ChangeSerializer(serializers.Serializer[Any]):
    source = serializers.FloatField()  # type: ignore[assignment]
    sheet = serializers.FloatField()
    change = serializers.FloatField(help_text="As a share of the source's.")


class SourceComparisonSerializer(serializers.Serializer[Any]):
    shadows = ChangeSerializer(allow_null=True)
    highlights = ChangeSerializer(allow_null=True)
    noise = ChangeSerializer(allow_null=True)
    windows = serializers.IntegerField()
    covered_share = serializers.FloatField()
    sources = serializers.ListField(child=serializers.CharField())
    obstacle = MessageField(allow_null=True)


class UsualSerializer(serializers.Serializer[Any]):
    median = serializers.FloatField()
    reach = serializers.FloatField(help_text="Further from the median, a sheet stands out.")


class SheetStandingSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    brightness = serializers.FloatField(
        allow_null=True, help_text="Mean luminance, as a share of the levels."
    )
    spread = serializers.FloatField(allow_null=True)
    dominant_hue_deg = serializers.FloatField(allow_null=True)
    hue_difference_deg = serializers.FloatField(allow_null=True)
    stands_out = serializers.ListField(child=serializers.CharField())


class DeliveryPhotometrySerializer(serializers.Serializer[Any]):
    sheets = SheetStandingSerializer(many=True, help_text="Those that are measured.")
    usual_brightness = UsualSerializer(allow_null=True)
    usual_spread = UsualSerializer(allow_null=True)
    hue_limit_deg = serializers.FloatField()


class PhotometrySerializer(serializers.Serializer[Any]):
    bands = BandSerializer(many=True, help_text="Empty where the sheet exceeds the project's bit depth.")
    checks = CheckSerializer(many=True, help_text="Those on each band.")
    appearance = AppearanceSerializer(allow_null=True, help_text="None until the sheet is measured.")
    luminance = LuminanceSerializer(allow_null=True)
    clipping = ClippingSerializer(allow_null=True)
    comparison = SourceComparisonSerializer(allow_null=True)
    appearance_checks = CheckSerializer(many=True)


class PhotometryDetail(ScopedView):
    """Each band's histogram of every valid pixel, with its statistics; luminance, hue, contrast and noise."""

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
        checks = judge_photometry(statistics, order)
        return self.show({"bands": bands, "checks": checks, **sheet_figures(self.target, order)})


class DeliveryPhotometry(ScopedView):
    """Each sheet's brightness, spread and hue, and by which of them it stands out."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = DeliveryPhotometrySerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(delivery_figures(self.target))
