"""Serializer fields that several resources share."""

import math
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from processing.messages import Message
from processing.rasters.bands import parse_bands
from processing.rules.checks import Check

VERDICTS = ["pass", "warn", "fail", "incomplete"]
CHECK_VERDICTS = ["pass", "warn", "fail", "not_measured"]


class Number(serializers.FloatField):
    def __init__(self, min_value: float = -1e9, max_value: float = 1e9, **options: Any) -> None:
        super().__init__(min_value=min_value, max_value=max_value, **options)

    def to_internal_value(self, data: Any) -> float:
        value = super().to_internal_value(data)
        if not math.isfinite(value):
            self.fail("invalid")
        return value


class Id(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=2**53, **options)


class BandList(serializers.ListField):
    def __init__(self, **options: Any) -> None:
        super().__init__(child=serializers.CharField(), required=False, allow_null=True, **options)

    def to_internal_value(self, data: Any) -> list[str]:
        return list(parse_bands(",".join(super().to_internal_value(data))))


class MessageField(serializers.CharField):
    """A stored message, in the reader's language."""

    def to_representation(self, value: Any) -> str:
        return (value if isinstance(value, Message) else Message.from_json(value)).render(gettext)


@extend_schema_field(
    {
        "type": "object",
        "description": "A GeoJSON geometry with [easting, northing] pairs in the project's CRS.",
        "properties": {"type": {"type": "string"}, "coordinates": {"type": "array", "items": {}}},
    }
)
class ProjectGeometryField(serializers.JSONField):
    pass


class CheckSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    value = serializers.JSONField(allow_null=True)
    limit = serializers.JSONField(allow_null=True)
    unit = serializers.CharField()
    verdict = serializers.ChoiceField(CHECK_VERDICTS)
    source = serializers.CharField()  # type: ignore[assignment]
    binding = serializers.BooleanField()
    overridden = serializers.BooleanField(help_text="The contract has changed what `source` says.")
    blocks = serializers.BooleanField(help_text="Accepting over it needs a waiver.")
    note = MessageField(allow_null=True)
    bands = serializers.DictField(child=serializers.ChoiceField(CHECK_VERDICTS))

    def to_representation(self, instance: Check | Mapping[str, Any]) -> dict[str, Any]:
        return super().to_representation(
            instance if isinstance(instance, Check) else Check.from_json(instance)
        )


class ViewSerializer(serializers.Serializer[Any]):
    bbox = serializers.CharField(required=False, help_text="West, south, east, north, in the project's CRS.")

    def validate_bbox(self, text: str) -> tuple[float, ...]:
        box = tuple(Number(-1e12, 1e12).run_validation(part) for part in text.split(","))
        if len(box) != 4 or box[0] > box[2] or box[1] > box[3]:
            raise serializers.ValidationError(
                gettext("Give west, south, east and north, with commas between.")
            )
        return box


class SearchSerializer(serializers.Serializer[Any]):
    search = serializers.CharField(
        max_length=255, default="", help_text="Part of a name, in any case and accents."
    )
