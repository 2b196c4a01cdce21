"""What tables of derived rows share. qc.keeping fills them; nothing else writes to them."""

from typing import Any

from django.db import models


def link(to: type[models.Model] | str, related_name: str = "+") -> Any:
    """Without a constraint: the triggers remove a derived row after what it stands for."""
    return models.ForeignKey(
        to, models.DO_NOTHING, related_name=related_name, db_constraint=False, db_index=False
    )


def key(to: type[models.Model], related_name: str) -> Any:
    return models.OneToOneField(
        to, models.DO_NOTHING, primary_key=True, related_name=related_name, db_constraint=False
    )


class Derived(models.Model):
    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} {self.pk}"
