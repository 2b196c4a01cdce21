"""What the machine found on seams and sheets."""

from functools import cached_property

from django.db import models

from processing.inspection.matches import Matching
from processing.inspection.tone import SeamTone
from qc.models.seams import Seam


class SeamInspection(models.Model):
    """A seam without one has not been inspected yet."""

    seam = models.OneToOneField(Seam, models.CASCADE, primary_key=True, related_name="inspection")
    stored_matching = models.JSONField()  # in the project's CRS; large on a wide overlap
    stored_tone = models.JSONField(null=True)
    obstacle = models.JSONField(null=True)  # why the pixels could not be read
    tried = models.PositiveIntegerField(default=0)
    trusted = models.PositiveIntegerField(default=0)
    course = models.JSONField(default=list)  # course_of: the offsets along the line, small enough for lists

    def __str__(self) -> str:
        return str(self.seam)

    @cached_property
    def matching(self) -> Matching:
        return Matching.from_json(self.stored_matching)

    @cached_property
    def tone(self) -> SeamTone | None:
        return None if self.stored_tone is None else SeamTone.from_json(self.stored_tone)
