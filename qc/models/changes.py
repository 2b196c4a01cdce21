"""What changed between a sheet's version and the one before."""

from functools import cached_property

from django.db import models
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from qc.models.sheets import SheetVersion


class SheetChanges(models.Model):
    version = models.OneToOneField(SheetVersion, models.CASCADE, primary_key=True, related_name="changes")
    earlier = models.ForeignKey(SheetVersion, models.PROTECT, related_name="+")
    pending = models.BooleanField(default=True, db_index=True)
    obstacle = models.JSONField(null=True)  # why the pixels could not be read
    overall = models.JSONField(default=list)  # `kind` and `words` of each change to the sheet as a whole
    areas = models.JSONField(default=list)  # `share`, and `outline` as GeoJSON in the project's CRS
    share = models.FloatField(null=True)

    # What was seen of the earlier version and is the same in this one, packed by processing.looking.seen.
    carried_mask = models.BinaryField(null=True)
    carried_share = models.FloatField(default=0)
    carried_from = models.JSONField(default=list)  # the names of those who saw it

    class Meta:
        indexes = [models.Index(fields=["version"], condition=models.Q(pending=True), name="changes_pending")]

    def __str__(self) -> str:
        return str(self.version)

    @property
    def compared(self) -> bool:
        return self.share is not None

    @cached_property
    def outlines(self) -> list[BaseGeometry]:
        return [shape(area["outline"]) for area in self.areas]
