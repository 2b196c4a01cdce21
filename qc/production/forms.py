"""Fields as a page needs them to build a form."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext

from processing.production.fields import Field


def described(groups: Mapping[str, Iterable[Field]]) -> list[dict[str, Any]]:
    def translated(field: Field) -> dict[str, Any]:
        choices = {code: gettext(label) for code, label in field.choices.items()}
        return {**asdict(field), "label": gettext(field.label), "choices": choices}

    return [
        {"title": gettext(title), "fields": list(map(translated, fields))} for title, fields in groups.items()
    ]
