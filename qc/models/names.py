"""Names as a search compares them. SQLite knows the case of ASCII letters only."""

import unicodedata
from typing import Any

from django.db import models


def plain(text: str) -> str:
    """Without case and accents, as `plain` in static/format.ts."""
    letters = unicodedata.normalize("NFD", text.strip().lower())
    return "".join(each for each in letters if not unicodedata.category(each).startswith("M")).replace(
        "ł", "l"
    )


class PlainNameField(models.TextField):
    def pre_save(self, model_instance: Any, add: bool) -> str:
        return plain(model_instance.name)
