"""Edges between sheets, and features marked on both sides of them."""

from typing import cast

from django.conf import settings
from django.contrib.gis.db import models
from django.utils.translation import gettext_lazy as _
from shapely.geometry import MultiLineString

from processing.rules.review import ObservedSeam
from processing.seams.edges import Edge, EdgeKind
from qc.models.projects import Project
from qc.models.sheets import SheetVersion


class SeamQuerySet(models.QuerySet["Seam"]):
    def live(self) -> "SeamQuerySet":
        """A redelivered sheet takes its seams with it: they are found and observed anew."""
        return self.filter(first__current=True, second__current=True)

    def of_delivery(self, delivery_id: int) -> "SeamQuerySet":
        return self.live().filter(
            models.Q(first__delivery=delivery_id) | models.Q(second__delivery=delivery_id)
        )


class Seam(models.Model):
    class Kind(models.TextChoices):
        OVERLAP = "overlap", _("Overlap")
        BUTT = "butt", _("Butt joint")

    first = models.ForeignKey(SheetVersion, models.PROTECT, related_name="seams_as_first")
    second = models.ForeignKey(SheetVersion, models.PROTECT, related_name="seams_as_second")
    kind = models.CharField(max_length=16, choices=Kind)
    line = models.JSONField()  # GeoJSON, in the project's CRS
    length_m = models.FloatField()
    gap_m = models.FloatField()
    pixel_m = models.FloatField()  # the coarser of the two sheets'
    waiver = models.TextField(blank=True)
    geometry = models.MultiLineStringField(srid=4326)

    objects = SeamQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.first} / {self.second}"

    @property
    def project(self) -> Project:
        return self.first.project

    @property
    def edge(self) -> Edge:
        gap = self.gap_m * self.first.pixel / self.first.pixel_m
        return Edge(cast(EdgeKind, self.kind), MultiLineString(self.line["coordinates"]), gap)

    @property
    def observed(self) -> ObservedSeam:
        offsets_m = tuple(observation.offset_m for observation in self.observations.all())
        return ObservedSeam(self.pixel_m, offsets_m, waived=bool(self.waiver))


class SeamObservation(models.Model):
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
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.seam}: {self.offset_m:.2f} m"

    @property
    def project(self) -> Project:
        return self.seam.project

    @property
    def offset_px(self) -> float:
        return self.offset_m / self.seam.pixel_m
