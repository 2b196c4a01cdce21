"""What the machine found on seams and sheets, and what people made of it."""

from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from processing.inspection.matches import Match, Matching
from processing.inspection.tone import SeamTone
from qc.models.defects import Defect
from qc.models.projects import Project
from qc.models.seams import Seam, SeamObservation
from qc.models.sheets import SheetVersion


class LargestOffsetField(models.FloatField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{**options, "null": True})

    def pre_save(self, model_instance: Any, add: bool) -> float | None:
        return max(
            (offset_m for *_ends, offset_m in model_instance.course if offset_m is not None), default=None
        )


def _unread(name: str) -> list[models.Index]:
    return [models.Index(fields=[name], condition=models.Q(obstacle__isnull=False), name=f"{name}_unread")]


class SheetInspection(models.Model):
    """A version that an earlier release stored has none, until it catches up."""

    version = models.OneToOneField(SheetVersion, models.CASCADE, primary_key=True, related_name="inspection")
    pending = models.BooleanField(default=True, db_index=True)  # its suspects, or one of its seams
    searched = models.BooleanField(default=False)  # for suspects
    obstacle = models.JSONField(null=True)  # why the pixels could not be read

    class Meta:
        indexes = _unread("version")

    def __str__(self) -> str:
        return str(self.version)


class SeamInspection(models.Model):
    """A seam without one has not been inspected yet."""

    seam = models.OneToOneField(Seam, models.CASCADE, primary_key=True, related_name="inspection")
    stored_matching = models.JSONField()  # in the project's CRS; large on a wide overlap
    stored_tone = models.JSONField(null=True)
    obstacle = models.JSONField(null=True)  # why the pixels could not be read
    tried = models.PositiveIntegerField(default=0)
    trusted = models.PositiveIntegerField(default=0)
    course = models.JSONField(default=list)  # course_of: the offsets along the line, small enough for lists
    largest_m = LargestOffsetField()  # of the course
    # Tokens of the terms that the seam's summary, and its findings, were last worked out for.
    summed_for = models.CharField(max_length=16, blank=True)
    queued_for = models.CharField(max_length=16, blank=True)

    class Meta:
        indexes = _unread("seam")

    def __str__(self) -> str:
        return str(self.seam)

    @cached_property
    def matching(self) -> Matching:
        return Matching.from_json(self.stored_matching)

    @cached_property
    def tone(self) -> SeamTone | None:
        return None if self.stored_tone is None else SeamTone.from_json(self.stored_tone)


class FindingQuerySet(models.QuerySet["Finding"]):
    def awaiting(self) -> "FindingQuerySet":
        return self.filter(state=Finding.State.AWAITING)

    def settled(self) -> "FindingQuerySet":
        return self.exclude(state=Finding.State.AWAITING)

    def reopen(self) -> None:
        self.update(state=Finding.State.AWAITING, user=None, decided_at=None, defect=None, observation=None)


class Finding(models.Model):
    """While it awaits a person, it follows the measurements and the limits. Afterwards it stays as it was."""

    class Kind(models.TextChoices):
        OFFSET = "offset", _("Seam offset")
        TONE_STEP = "tone_step", _("Tone step")
        SMEAR = "smear", _("Smear")
        BLUR = "blur", _("Blur")
        DOUBLED = "doubled", _("Doubled content")
        CLOUD = "cloud", _("Cloud")
        GLARE = "glare", _("Glare")
        VOID = "void", _("Void")
        MISREGISTERED = "misregistered", _("Bands out of register")
        UPSAMPLED = "upsampled", _("Upsampled from coarser pixels")

    class State(models.TextChoices):
        AWAITING = "awaiting", _("To confirm or dismiss")
        CONFIRMED = "confirmed", _("Confirmed by a reviewer")
        DISMISSED = "dismissed", _("Dismissed by a reviewer")
        OBSERVED = "observed", _("Observed by hand")

    # A suspect has the same sheet on both sides, and no seam.
    first = models.ForeignKey(SheetVersion, models.PROTECT, related_name="+")
    second = models.ForeignKey(SheetVersion, models.PROTECT, related_name="+")
    seam = models.ForeignKey(Seam, models.CASCADE, null=True, related_name="findings")
    kind = models.CharField(max_length=16, choices=Kind)
    rank = models.FloatField()  # 0 to 1, the worst highest; a suspect's score
    # In the project's CRS: the place that shows it best, and its outline as GeoJSON.
    easting = models.FloatField()
    northing = models.FloatField()
    shape = models.JSONField()
    figures = models.JSONField(default=dict)  # what was measured, and the limits that it is over
    stored_matches = models.JSONField(default=list)  # of an offset's stretch, the one shown first

    state = models.CharField(max_length=16, choices=State, default=State.AWAITING)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    defect = models.ForeignKey(Defect, models.PROTECT, null=True, related_name="findings")
    observation = models.ForeignKey(SeamObservation, models.PROTECT, null=True, related_name="findings")

    objects = FindingQuerySet.as_manager()

    class Meta:
        ordering = ["-rank", "id"]

    def __str__(self) -> str:
        return f"{self.second}: {self.kind}"

    @property
    def project(self) -> Project:
        return self.first.project

    @property
    def matches(self) -> list[Match]:
        return [Match(*row) for row in self.stored_matches]
