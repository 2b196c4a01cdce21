"""Surveyed points, and where people saw them. Coordinates are in the project's CRS, as given."""

import math

from django.conf import settings
from django.contrib.gis.db import models
from django.utils.translation import gettext_lazy as _

from processing.accuracy.search import SearchCircle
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
    point_class = models.CharField(max_length=100, blank=True)
    terrain = models.CharField(max_length=100, blank=True)
    slope_deg = models.FloatField(null=True, blank=True)  # as stated
    source = models.CharField(max_length=20, choices=Source, default=Source.SURVEY)
    own_error_m = models.FloatField(null=True, blank=True)
    used_in_triangulation = models.BooleanField(default=False)
    exclusion_reason = models.TextField(blank=True)
    geometry = models.PointField(srid=4326)
    search_easting = models.FloatField()
    search_northing = models.FloatField()
    search_radius_m = models.FloatField()
    # Those who typed or uploaded these coordinates.
    supplied_by = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")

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

    @property
    def search(self) -> SearchCircle:
        return SearchCircle(self.search_easting, self.search_northing, self.search_radius_m)

    @search.setter
    def search(self, circle: SearchCircle) -> None:
        self.search_easting, self.search_northing = circle.easting, circle.northing
        self.search_radius_m = circle.radius_m


class PointPhoto(models.Model):
    STORED_NAME = "photo.jpg"

    point = models.ForeignKey(CheckPoint, models.PROTECT, related_name="photos")
    name = models.CharField(max_length=255)  # of the file that was sent
    folder = models.CharField(max_length=100)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["point", "name"], name="one_photo_of_a_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def project(self) -> Project:
        return self.point.project


class FirstMark(models.Model):
    """A person's first click for a point on a sheet. It stays when their mark is moved or withdrawn."""

    point = models.ForeignKey(CheckPoint, models.PROTECT, related_name="first_marks")
    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="first_marks")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    d_easting_m = models.FloatField()
    d_northing_m = models.FloatField()
    blind = models.BooleanField()  # its author had never had the surveyed position

    class Meta:
        constraints = [models.UniqueConstraint(fields=["point", "version", "user"], name="one_first_mark")]

    def __str__(self) -> str:
        return f"{self.point} on {self.version}"


class Measurement(models.Model):
    point = models.ForeignKey(CheckPoint, models.PROTECT, related_name="measurements")
    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="measurements")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    easting = models.FloatField()
    northing = models.FloatField()
    # Measured less surveyed, on the ground.
    d_easting_m = models.FloatField()
    d_northing_m = models.FloatField()
    first_mark = models.OneToOneField(FirstMark, models.PROTECT, related_name="+")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["point", "version", "user"], name="one_mark_each")]

    def __str__(self) -> str:
        return f"{self.point} on {self.version}"

    @property
    def project(self) -> Project:
        return self.point.project

    @property
    def moved_m(self) -> float:
        """Since the first click, and so with the surveyed position in sight."""
        first = self.first_mark
        return math.hypot(self.d_easting_m - first.d_easting_m, self.d_northing_m - first.d_northing_m)

    @property
    def blind(self) -> bool:
        return self.first_mark.blind and not self.moved_m


class Unidentifiable(models.Model):
    """The point cannot be made out on this sheet version. Marks made there are kept, and do not count."""

    point = models.ForeignKey(CheckPoint, models.PROTECT, related_name="+")
    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reason = models.TextField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["point", "version"], name="unidentifiable_once")]

    def __str__(self) -> str:
        return f"{self.point} on {self.version}"

    @property
    def project(self) -> Project:
        return self.point.project
