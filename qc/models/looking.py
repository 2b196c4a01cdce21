"""What reviewers have seen, and the places that they must see."""

from functools import cached_property

from django.conf import settings
from django.db import models
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from qc.models.boxes import Boxed
from qc.models.projects import Project
from qc.models.sheets import SheetVersion


class SeenArea(models.Model):
    """All that one reviewer has had on screen of one sheet version, at 1:1 or closer."""

    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="seen_areas")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    mask = models.BinaryField()  # packed by processing.looking.seen

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "user"], name="one_seen_area_of_a_user")]

    def __str__(self) -> str:
        return f"{self.version}: {self.user}"


class StopList(models.Model):
    """The stops of one imported file."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="stop_lists")
    name = models.CharField(max_length=255)
    count = models.PositiveIntegerField()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_stop_list_of_a_name")]

    def __str__(self) -> str:
        return self.name


class Stop(Boxed):
    """A bridge, or another place that must be seen on every sheet that shows it."""

    stop_list = models.ForeignKey(StopList, models.CASCADE, related_name="stops")
    name = models.CharField(max_length=100)
    description = models.TextField(blank=True)
    outline = models.JSONField()  # GeoJSON of any type, in the project's CRS

    class Meta:
        indexes = [models.Index(fields=["stop_list", "west", "east", "south", "north"])]

    def __str__(self) -> str:
        return self.name

    @cached_property
    def shape(self) -> BaseGeometry:
        return shape(self.outline)
