"""What the API tells of a terrain model."""

from typing import Any

from rest_framework import serializers

from qc.api.fields import VERDICTS, CheckSerializer, MessageField
from qc.models.terrain import TerrainFile


def figure(help_text: str | None = None) -> serializers.FloatField:
    return serializers.FloatField(allow_null=True, help_text=help_text)


def figures() -> serializers.ListField:
    return serializers.ListField(child=serializers.FloatField())


class HeightErrorsSerializer(serializers.Serializer[Any]):
    """The model's heights less the surveyed ones."""

    n = serializers.IntegerField()
    mean_m = serializers.FloatField()
    std_m = serializers.FloatField()
    rmse_m = serializers.FloatField()
    largest_m = serializers.FloatField()


class TerrainGridSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    format = serializers.CharField()
    width = serializers.IntegerField()
    height = serializers.IntegerField()
    crs = serializers.CharField()
    datum = serializers.CharField()


class TerrainFileSerializer(serializers.ModelSerializer[TerrainFile]):
    user = serializers.CharField(allow_null=True)
    grids = TerrainGridSerializer(many=True)
    notes = serializers.ListField(child=MessageField())
    error = MessageField(allow_null=True)

    class Meta:
        model = TerrainFile
        fields = ["id", "name", "size_bytes", "sha256", "user", "created_at", "grids", "notes", "error"]


class TerrainModelSerializer(serializers.Serializer[Any]):
    revision = serializers.CharField(help_text="Changes whenever its pictures do.")
    bounds = figures()
    datums = serializers.ListField(child=serializers.CharField(), help_text="The files'; blank for none.")
    step_m = figure("The coarsest.")
    slope_deg = figure("The mean.")
    lowest_m = serializers.FloatField()
    highest_m = serializers.FloatField()
    voids = serializers.IntegerField()
    height_errors = HeightErrorsSerializer(allow_null=True)
    height_limit_m = figure()
    profile_limit_m = figure()


class TerrainSheetSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    verdict = serializers.ChoiceField(VERDICTS)
    findings = serializers.ListField(child=serializers.CharField(), help_text="Checks that block or warn.")
    slope_deg = figure()
    displacement_m = figure("At most, by the sheet's mean slope and its grid step.")
    measured_displacement_m = figure("At most, from the RMSE of the heights surveyed on the sheet.")


class VoidSerializer(serializers.Serializer[Any]):
    bounds = figures()
    area_m2 = serializers.FloatField()


class SpikeSerializer(serializers.Serializer[Any]):
    easting = serializers.FloatField()
    northing = serializers.FloatField()
    height_m = serializers.FloatField(help_text="Above the ground around it; negative for a pit.")


class TerrainDisplacementSerializer(serializers.Serializer[Any]):
    focal_length_mm = serializers.FloatField()
    radius_mm = serializers.FloatField()
    node_error_m = serializers.FloatField(help_text="mz")
    basis = serializers.ChoiceField(["measured", "allowed", "unknown"], help_text="Of mz.")
    maximum_m = figure("At the frame's corner, on the model's mean slope.")
    measured_maximum_m = figure("At the frame's corner, from the measured RMSE alone.")
    limit_m = figure("Of the orthophoto's RMSE.")
    class_ends_m = figures()
    colours = serializers.ListField(child=serializers.CharField())


class TerrainSerializer(serializers.Serializer[Any]):
    datum = serializers.CharField(max_length=80, allow_blank=True, help_text="A name or an EPSG code.")
    points_datum = serializers.CharField(max_length=80, allow_blank=True)
    pending = serializers.BooleanField(read_only=True)
    progress = serializers.FloatField(read_only=True, allow_null=True)
    error = MessageField(read_only=True, allow_null=True)
    files = TerrainFileSerializer(many=True, read_only=True)
    model = TerrainModelSerializer(read_only=True, allow_null=True)
    checks = CheckSerializer(many=True, read_only=True, help_text="The worst of each, over the sheets.")
    sheets = TerrainSheetSerializer(many=True, read_only=True)
    voids = VoidSerializer(many=True, read_only=True, help_text="The 1000 largest.")
    spikes = SpikeSerializer(many=True, read_only=True, help_text="Up to 1000 of those over the limit.")
    displacement = TerrainDisplacementSerializer(read_only=True, allow_null=True)
