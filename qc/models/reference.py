"""A project's reference orthophoto, and each sheet's offsets from it."""

from functools import cached_property

from django.conf import settings
from django.db import models
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from qc.models.boxes import Boxed
from qc.models.projects import Project
from qc.models.sheets import SheetVersion


class ReferenceFile(Boxed):
    project = models.ForeignKey(Project, models.PROTECT, related_name="references")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    name = models.CharField(max_length=255)
    size_bytes = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    original_folder = models.CharField(max_length=100)
    derived_folder = models.CharField(max_length=100)
    header = models.JSONField()
    crs = models.TextField()  # the file's, or else the one assumed
    outline = models.JSONField()  # of the whole raster, as GeoJSON in the project's CRS
    pixel_m = models.FloatField()
    notes = models.JSONField(default=list)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_reference_of_a_name")]

    def __str__(self) -> str:
        return self.name

    @cached_property
    def shape(self) -> BaseGeometry:
        return shape(self.outline)


class SheetReference(models.Model):
    """A version that no reference reaches has none. The offsets are the sheet less the reference."""

    version = models.OneToOneField(SheetVersion, models.CASCADE, primary_key=True, related_name="reference")
    inputs = models.JSONField()  # the version's reading and its references
    pending = models.BooleanField(default=True, db_index=True)
    obstacle = models.JSONField(null=True)  # why the pixels could not be read
    tried = models.PositiveIntegerField(default=0)
    trusted = models.PositiveIntegerField(default=0)
    # Medians, which too few matches do not give.
    offset_m = models.FloatField(null=True)
    d_easting_m = models.FloatField(null=True)
    d_northing_m = models.FloatField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["version"], condition=models.Q(pending=True), name="reference_pending")
        ]

    def __str__(self) -> str:
        return str(self.version)


class ReferenceLevel(models.Model):
    """A sheet's offsets, thinned for the map's levels from `finest` to `coarsest`."""

    sheet = models.ForeignKey(SheetReference, models.CASCADE, related_name="levels")
    finest = models.SmallIntegerField()
    coarsest = models.SmallIntegerField()
    places = models.BinaryField()  # packed by processing.inspection.field

    def __str__(self) -> str:
        return f"{self.sheet}: {self.finest} to {self.coarsest}"
