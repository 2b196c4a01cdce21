"""Files on their way in."""

from pathlib import Path, PurePosixPath

from django.conf import settings
from django.db import models

from qc.models.jobs import Job
from qc.models.projects import Delivery, Project


class Upload(models.Model):
    """A file that arrives in chunks. How much has arrived is the size of its file on disk."""

    class Purpose(models.TextChoices):
        SOURCE = "source"
        TERRAIN = "terrain"
        REFERENCE = "reference"

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="uploads")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    path = models.TextField()  # within the folder that was chosen
    purpose = models.CharField(
        max_length=16, choices=Purpose, blank=True
    )  # blank: sheets and what goes with them
    size_bytes = models.PositiveBigIntegerField()
    modified = (
        models.BigIntegerField()
    )  # the sender's time stamp, which tells one file of a name from the next
    # Whole and handed in, it waits: a sidecar for its image, a table of points for its preview.
    waits_for = models.CharField(max_length=16, blank=True)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")  # that took it
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        indexes = [
            models.Index(fields=["delivery", "user"], condition=models.Q(job=None), name="upload_held")
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["delivery", "user", "path", "purpose"], name="one_upload_of_a_path"
            )
        ]

    def __str__(self) -> str:
        return self.path

    @property
    def project(self) -> Project:
        return self.delivery.project

    @property
    def file(self) -> Path:
        return Path(settings.ORTHOQC_HOME, "uploads", str(self.pk), PurePosixPath(self.path).name)

    @property
    def received_bytes(self) -> int:
        try:
            return self.size_bytes if self.job_id else self.file.stat().st_size
        except FileNotFoundError:
            return 0


class ListedChecksum(models.Model):
    """A line of a checksum list that no file of the delivery has yet agreed with."""

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="listed_checksums")
    name_key = models.TextField()
    digests = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["delivery", "name_key"], name="one_listing_of_a_name")]

    def __str__(self) -> str:
        return self.name_key


class ListedFlight(models.Model):
    """A line of a table of flight dates. It holds for each version of its sheet in the delivery."""

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="listed_flights")
    name = models.CharField(max_length=255)
    name_key = models.TextField()
    flown_from = models.DateField()
    flown_to = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["delivery", "name_key"], name="one_flight_of_a_name")]

    def __str__(self) -> str:
        return self.name
