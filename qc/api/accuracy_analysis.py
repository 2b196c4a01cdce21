"""The figures of accuracy, as the API gives them. Those that an earlier release did not store are null."""

from typing import Any

from rest_framework import serializers

from qc.api.fields import MessageField

WITHHELD = "Null where it would give a hidden point away."


def _figure(help_text: str | None = None) -> serializers.FloatField:
    return serializers.FloatField(allow_null=True, help_text=help_text)


class StatisticsSerializer(serializers.Serializer[Any]):
    n = serializers.IntegerField()
    rmse_easting_m = _figure()
    rmse_northing_m = _figure()
    rmse_m = serializers.FloatField()
    mean_easting_m = _figure(WITHHELD)
    mean_northing_m = _figure(WITHHELD)
    std_easting_m = _figure()
    std_northing_m = _figure()
    max_m = serializers.FloatField()
    nssda95_m = _figure()
    biased_easting = serializers.BooleanField(allow_null=True)
    biased_northing = serializers.BooleanField(allow_null=True)
    bias_p_easting = _figure("Of Student's two-sided test.")
    bias_p_northing = _figure()
    rmse_interval_m = serializers.ListField(child=serializers.FloatField())
    rmse_easting_px = _figure()
    rmse_northing_px = _figure()
    rmse_px = _figure()
    mean_easting_px = _figure(WITHHELD)
    mean_northing_px = _figure(WITHHELD)
    std_easting_px = _figure()
    std_northing_px = _figure()
    max_px = _figure()


class ResidualSerializer(serializers.Serializer[Any]):
    point = serializers.IntegerField()
    d_easting_m = serializers.FloatField()
    d_northing_m = serializers.FloatField()
    distance_m = serializers.FloatField()


class GroupSerializer(StatisticsSerializer):
    """Where it holds a point that is hidden from you, its figures for each axis are null."""

    name = serializers.CharField(help_text="Blank for the points that have none.")
    limit_m = _figure("Null also where its points fall under several, by their slopes.")
    within_limit = serializers.BooleanField(allow_null=True)


class BlunderSerializer(ResidualSerializer):
    name = serializers.CharField()
    reason = serializers.ChoiceField(["component", "maximum", "outlier"])


class SimilaritySerializer(serializers.Serializer[Any]):
    shift_easting_m = serializers.FloatField()
    shift_northing_m = serializers.FloatField()
    shift_p = serializers.FloatField()
    shift_significant = serializers.BooleanField()
    rotation_arcsec = serializers.FloatField(help_text="Anticlockwise, about the points' centroid.")
    rotation_effect_m = serializers.FloatField(help_text="At the farthest point.")
    rotation_p = serializers.FloatField()
    rotation_significant = serializers.BooleanField()
    scale_ppm = serializers.FloatField(help_text="Above zero, the image is too large.")
    scale_effect_m = serializers.FloatField(help_text="At the farthest point.")
    scale_p = serializers.FloatField()
    scale_significant = serializers.BooleanField()
    rmse_after_shift_m = serializers.FloatField()
    rmse_after_fit_m = serializers.FloatField()


class ReferenceSerializer(serializers.Serializer[Any]):
    stated_points = serializers.IntegerField()
    largest_error_m = _figure()
    survey_rmse_m = _figure("Null unless every point's error is stated.")
    rmse_with_survey_m = _figure()
    used_in_triangulation = serializers.IntegerField()


class DistributionSerializer(serializers.Serializer[Any]):
    south_west = serializers.IntegerField()
    south_east = serializers.IntegerField()
    north_west = serializers.IntegerField()
    north_east = serializers.IntegerField()
    advised_share = serializers.FloatField()
    quadrants_filled = serializers.BooleanField()
    advised_spacing_m = serializers.FloatField()
    crowded_points = serializers.IntegerField()


class StatementsSerializer(serializers.Serializer[Any]):
    nssda = MessageField()
    asprs = MessageField()


class AnalysisSerializer(serializers.Serializer[Any]):
    ce90_m = serializers.FloatField()
    ce95_m = serializers.FloatField()
    observed_ce90_m = serializers.FloatField(help_text="The radius that holds 90 % of the points themselves.")
    observed_ce95_m = serializers.FloatField()
    limit_in_interval = serializers.BooleanField(allow_null=True)
    remarks = serializers.ListField(child=MessageField())
    statements = StatementsSerializer()
    blunders = BlunderSerializer(many=True, help_text="Without hidden points; empty for the contractor.")
    rmse_without_blunders_m = _figure("For comparison; it is never judged.")
    similarity = SimilaritySerializer(allow_null=True, help_text=f"It takes three points. {WITHHELD}")
    reference = ReferenceSerializer()
    distribution = DistributionSerializer()
    by_sheet = GroupSerializer(many=True)
    by_class = GroupSerializer(many=True, help_text="Empty for the contractor, like the next two.")
    by_terrain = GroupSerializer(many=True)
    by_slope = GroupSerializer(many=True)
