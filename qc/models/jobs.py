"""One row for each piece of background work. The row is the truth; a broker message only points at it."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from qc.models.projects import Delivery, Project


class Job(models.Model):
    class Kind(models.TextChoices):
        SHEET = "sheet", _("Sheet")
        ARCHIVE = "archive", _("Archive")
        CHECKSUMS = "checksums", _("Checksums")
        REREAD = "reread", _("Sheet, read again")
        PLACING = "placing", _("Sheet index")
        POINTS = "points", _("Points")
        ACCURACY = "accuracy", _("Accuracy")
        PHOTOMETRY = "photometry", _("Photometry")
        SOURCE = "source", _("Source image")
        TERRAIN = "terrain", _("Terrain model")
        TONE = "tone", _("Tone curve")
        INSPECTION = "inspection", _("Automatic inspection")
        REFERENCE = "reference", _("Reference orthophoto")
        CHANGES = "changes", _("Changes between versions")
        DOCUMENT = "document", _("Document")
        MOSAIC = "mosaic", _("Overview of the mosaic")

    class State(models.TextChoices):
        QUEUED = "queued", _("Queued")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    UNFINISHED = (State.QUEUED, State.RUNNING)

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="jobs")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=16, choices=Kind)
    file_name = models.CharField(max_length=255, blank=True)
    payload = models.JSONField(default=dict)
    state = models.CharField(max_length=16, choices=State, default=State.QUEUED)
    progress = models.FloatField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    error = models.JSONField(null=True)
    notes = models.JSONField(default=list)
    created_at = models.DateTimeField(auto_now_add=True)
    heard_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        indexes = [
            models.Index(fields=["delivery", "file_name"]),
            models.Index(fields=["state", "id"], name="job_in_turn"),
            models.Index(fields=["state", "kind", "delivery"], name="job_by_state"),
            models.Index(fields=["delivery", "id"], condition=~models.Q(file_name=""), name="job_with_file"),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.file_name}"

    @property
    def project(self) -> Project:
        return self.delivery.project
