"""Serializers for the fields that `processing` declares."""

from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from processing.production.fields import Field
from qc.api.fields import Number


def serializer_fields(fields: Iterable[Field]) -> "dict[str, serializers.Field[Any, Any, Any, Any]]":
    return {field.key: _serializer_field(field) for field in fields}


def _serializer_field(field: Field) -> "serializers.Field[Any, Any, Any, Any]":
    options: dict[str, Any] = {"required": False, "allow_null": True, "help_text": field.label}
    if field.kind == "number":
        return Number(field.least, field.most, **options)
    if field.kind in ("count", "scale"):
        return serializers.IntegerField(min_value=int(field.least), max_value=int(field.most), **options)
    if field.kind == "documents":
        return serializers.ListField(child=serializers.ChoiceField(list(field.choices)), **options)
    if field.kind == "choice":
        return serializers.ChoiceField(list(field.choices), **options)
    plain: dict[str, Any] = {"flag": serializers.BooleanField, "day": serializers.DateField}
    made: serializers.Field[Any, Any, Any, Any] = plain.get(field.kind, serializers.CharField)(**options)
    return made
