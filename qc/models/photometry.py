"""What is measured of a sheet's photometry beyond its bands, the source images, and marked patches."""

from django.conf import settings
from django.db import models

from processing.photometry import patches
from processing.photometry.appearance import Summary
from processing.photometry.comparison import Comparison
from qc.models.projects import Delivery, Project
from qc.models.sheets import SheetVersion


class SheetPhotometry(models.Model):
    """A version that an earlier release stored has none, until a job has measured it."""

    version = models.OneToOneField(SheetVersion, models.CASCADE, primary_key=True, related_name="photometry")
    summary = models.JSONField(null=True)
    luminance = models.JSONField(default=list)
    clipping = models.JSONField(default=dict)
    obstacle = models.JSONField(null=True)  # why the file could not be read
    comparison = models.JSONField(null=True)  # the last one, also while another is awaited
    awaits_comparison = models.BooleanField(default=False, db_index=True)

    class Meta:
        indexes = [
            models.Index(
                fields=["version"], condition=models.Q(summary__isnull=True), name="photometry_unread"
            )
        ]

    def __str__(self) -> str:
        return str(self.version)

    @property
    def figures(self) -> Summary | None:
        return Summary.from_json(self.summary) if self.summary else None

    @property
    def compared(self) -> Comparison | None:
        return (
            Comparison.from_json(self.comparison) if self.comparison and not self.awaits_comparison else None
        )


class SourceImage(models.Model):
    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="sources")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    name = models.CharField(max_length=255)
    size_bytes = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    original_folder = models.CharField(max_length=100)
    derived_folder = models.CharField(max_length=100)
    header = models.JSONField()
    stretch = models.JSONField(null=True)  # the levels shown as black and white, for more than 8 bits
    # In the project's CRS. A raw photo has none.
    west = models.FloatField(null=True)
    south = models.FloatField(null=True)
    east = models.FloatField(null=True)
    north = models.FloatField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["delivery", "name"], name="one_source_of_a_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def project(self) -> Project:
        return self.delivery.project

    @property
    def bounds(self) -> tuple[float, float, float, float] | None:
        if self.west is None or self.south is None or self.east is None or self.north is None:
            return None
        return self.west, self.south, self.east, self.north


class Patch(models.Model):
    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="patches")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=16, choices=[(kind, kind) for kind in patches.KINDS])
    easting = models.FloatField()  # in the project's CRS
    northing = models.FloatField()
    size_px = models.PositiveSmallIntegerField()
    photo = models.ForeignKey(SourceImage, models.CASCADE, null=True, related_name="patches")
    on_photo = models.JSONField(null=True)
    measured = models.JSONField(null=True)  # none where another band layout has made it unfit
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.version}: {self.kind}"

    @property
    def project(self) -> Project:
        return self.version.project

    @property
    def marked(self) -> patches.Patch:
        on_photo = self.on_photo and patches.PhotoMark(**self.on_photo)
        return patches.Patch(self.kind, self.easting, self.northing, self.size_px, on_photo)

    @property
    def values(self) -> patches.PatchValues | None:
        return patches.PatchValues.from_json(self.measured) if self.measured else None
