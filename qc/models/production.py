"""The contractor's production record of a delivery."""

from collections import defaultdict
from typing import Any

from django.conf import settings
from django.db import models

from processing.production.record import Days, ProductionRecord
from qc.models.projects import Delivery


class StatedRecord(models.Model):
    delivery = models.OneToOneField(Delivery, models.PROTECT, primary_key=True, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    stated_at = models.DateTimeField(auto_now=True)
    items = models.JSONField()  # but for the flight's dates, which are the delivery's
    photos = models.JSONField()  # bulky, so judging reads the two days below and PhotoDays
    photos_from = models.DateField(null=True)
    photos_to = models.DateField(null=True)
    # `Delivery.source_photos` is the larger of this and the record's own number.
    source_photos_of_agency = models.PositiveIntegerField(null=True)

    def __str__(self) -> str:
        return str(self.delivery)

    def record(self, *, with_photos: bool = True) -> ProductionRecord:
        days = {"flown_from": self.delivery.flown_from, "flown_to": self.delivery.flown_to}
        flown = {key: day.isoformat() for key, day in days.items() if day}
        return ProductionRecord.from_json(
            {**self.items, **flown, "photos": self.photos if with_photos else []}
        )


class PhotoDays(models.Model):
    """The first and last day of the photos that the record lists for one sheet."""

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="+")
    name_key = models.TextField()
    first = models.DateField()
    last = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["delivery", "name_key"], name="one_span_of_a_name")]

    def __str__(self) -> str:
        return self.name_key

    @classmethod
    def by_sheet(cls, **conditions: Any) -> dict[int, dict[str, Days]]:
        """By delivery, and then by name."""
        found: dict[int, dict[str, Days]] = defaultdict(dict)
        rows = cls.objects.filter(**conditions).values_list("delivery", "name_key", "first", "last")
        for delivery_id, key, first, last in rows:
            found[delivery_id][key] = Days(first, last)
        return found
