"""Surveyed points, and where people saw them. Coordinates are in the project's CRS, as given."""

from django.conf import settings
from django.contrib.gis.db import models
from django.utils.translation import gettext_lazy as _

from qc.models.projects import Project
from qc.models.sheets import SheetVersion


class CheckPoint(models.Model):
    class Source(models.TextChoices):
        SURVEY = "survey", _("Field survey")
        BASE_MAP = "base_map", _("Base map")
        STEREO_MODEL = "stereo_model", _("Stereo model")
        TOPOGRAPHIC_MAP = "topographic_map", _("Topographic map")
        ORTHOPHOTO = "orthophoto", _("Another orthophoto")

    INDEPENDENT_SOURCES = (Source.SURVEY, Source.BASE_MAP, Source.STEREO_MODEL)  # §17.5

    project = models.ForeignKey(Project, models.PROTECT, related_name="points")
    name = models.CharField(max_length=100)
    easting = models.FloatField()
    northing = models.FloatField()
    height = models.FloatField(null=True, blank=True)
    description = models.TextField(blank=True)
    source = models.CharField(max_length=20, choices=Source, default=Source.SURVEY)
    own_error_m = models.FloatField(null=True, blank=True)
    used_in_triangulation = models.BooleanField(default=False)
    exclusion_reason = models.TextField(blank=True)
    geometry = models.PointField(srid=4326)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_point_of_a_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def independent(self) -> bool:
        return self.source in self.INDEPENDENT_SOURCES

    @property
    def counts(self) -> bool:
        return self.independent and not self.exclusion_reason


class Measurement(models.Model):
    point = models.ForeignKey(CheckPoint, models.PROTECT, related_name="measurements")
    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="measurements")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    easting = models.FloatField()
    northing = models.FloatField()
    # Measured less surveyed, on the ground.
    d_easting_m = models.FloatField()
    d_northing_m = models.FloatField()
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["point", "version", "user"], name="one_mark_each")]

    def __str__(self) -> str:
        return f"{self.point} on {self.version}"

    @property
    def project(self) -> Project:
        return self.point.project
