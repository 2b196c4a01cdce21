"""Edges between sheets, seamlines within them, and features marked on both sides of either."""

from collections.abc import Sequence
from typing import cast

from django.conf import settings
from django.contrib.gis.db import models
from django.utils.translation import gettext_lazy as _
from shapely import from_wkb
from shapely.geometry import MultiLineString
from shapely.geometry.base import BaseGeometry

from processing.rules.review import MatchedSeam, ObservedSeam
from processing.seams.edges import Edge, EdgeKind
from qc.models.boxes import Boxed
from qc.models.projects import Delivery, Project
from qc.models.sheets import SheetVersion


def seam_name(first: str, second: str, seamline_number: int | None) -> str:
    return f"{first} / {second}" if seamline_number is None else f"{first} #{seamline_number}"


class SeamlineFile(models.Model):
    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="seamline_files")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    by_contractor = models.BooleanField()
    name = models.CharField(max_length=255)
    count = models.PositiveIntegerField()
    notes = models.JSONField(default=list)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["delivery", "name"], name="one_seamline_file_of_a_name")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def project(self) -> Project:
        return self.delivery.project


class Seamline(Boxed):
    """As imported. Each sheet that it crosses gets a Seam of its own."""

    file = models.ForeignKey(SeamlineFile, models.CASCADE, related_name="seamlines")
    number = models.PositiveIntegerField()  # within its file, from 1
    wkb = models.BinaryField()  # in the project's CRS

    def __str__(self) -> str:
        return f"{self.file} {self.number}"


class ForestZone(Boxed):
    project = models.ForeignKey(Project, models.CASCADE, related_name="forest_zones")
    file_name = models.CharField(max_length=255)
    wkb = models.BinaryField()  # in the project's CRS

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file_name

    @property
    def outline(self) -> BaseGeometry:
        return from_wkb(bytes(self.wkb))


class SeamQuerySet(models.QuerySet["Seam"]):
    def live(self) -> "SeamQuerySet":
        """A redelivered sheet takes its seams with it: they are found and observed anew."""
        return self.filter(first__current=True, second__current=True)

    def of_delivery(self, delivery_id: int) -> "SeamQuerySet":
        return self.filter(entries__delivery=delivery_id)


class Seam(models.Model):
    class Kind(models.TextChoices):
        OVERLAP = "overlap", _("Overlap")
        BUTT = "butt", _("Butt joint")
        SEAMLINE = "seamline", _("Seamline")

    # A seamline has the same sheet on both sides.
    first = models.ForeignKey(SheetVersion, models.PROTECT, related_name="seams_as_first")
    second = models.ForeignKey(SheetVersion, models.PROTECT, related_name="seams_as_second")
    kind = models.CharField(max_length=16, choices=Kind)
    line = models.JSONField()  # GeoJSON, in the project's CRS
    sketch = models.JSONField(null=True)  # the line with fewer corners, where it has many
    length_m = models.FloatField()
    gap_m = models.FloatField()
    pixel_m = models.FloatField()  # the coarser of the two sheets'
    waiver = models.TextField(blank=True)
    # Where a seamline comes from. The file is null once no file holds the line any more.
    file = models.ForeignKey(SeamlineFile, models.SET_NULL, null=True, related_name="seams")
    number = models.PositiveIntegerField(null=True)
    geometry = models.MultiLineStringField(srid=4326)
    summary = models.JSONField(null=True)  # a MatchedSeam, once it is inspected; `observed_with` reads it

    objects = SeamQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.first} / {self.second}"

    @property
    def name(self) -> str:
        return seam_name(self.first.sheet.name, self.second.sheet.name, self.number)

    @property
    def project(self) -> Project:
        return self.first.project

    @property
    def edge(self) -> Edge:
        gap = self.gap_m * self.first.pixel / self.first.pixel_m
        return Edge(cast(EdgeKind, self.kind), MultiLineString(self.line["coordinates"]), gap)

    @property
    def dropped(self) -> bool:
        """A seamline that is kept only for what was recorded on it."""
        return self.kind == self.Kind.SEAMLINE and self.file_id is None

    @property
    def observed(self) -> ObservedSeam:
        return self.observed_with([(each.offset_m, each.in_forest) for each in self.observations.all()])

    def observed_with(self, offsets: Sequence[tuple[float, bool]]) -> ObservedSeam:
        """Each offset in metres, and whether it lies in a forest zone."""
        return ObservedSeam(
            self.pixel_m,
            offsets_m=tuple(offset_m for offset_m, in_forest in offsets if not in_forest),
            forest_offsets_m=tuple(offset_m for offset_m, in_forest in offsets if in_forest),
            waived=bool(self.waiver) or self.dropped,
            matched=None if self.summary is None else MatchedSeam(**self.summary),
        )


class SeamObservation(models.Model):
    class Origin(models.TextChoices):
        MARKED = "marked", _("Marked by hand")
        SNAPPED = "snapped", _("Second mark snapped to a match")
        MATCHED = "matched", _("Proposed by the machine")

    seam = models.ForeignKey(Seam, models.PROTECT, related_name="observations")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    first_easting = models.FloatField()
    first_northing = models.FloatField()
    second_easting = models.FloatField()
    second_northing = models.FloatField()
    # Second less first, on the ground; null across a butt joint.
    d_easting_m = models.FloatField(null=True)
    d_northing_m = models.FloatField(null=True)
    offset_m = models.FloatField()
    in_forest = models.BooleanField(default=False)
    origin = models.CharField(max_length=16, choices=Origin, default=Origin.MARKED)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["offset_m"], name="observation_by_offset")]

    def __str__(self) -> str:
        return f"{self.seam}: {self.offset_m:.2f} m"

    @property
    def project(self) -> Project:
        return self.seam.project

    @property
    def offset_px(self) -> float:
        return self.offset_m / self.seam.pixel_m
