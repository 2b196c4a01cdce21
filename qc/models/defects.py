"""Faults found on sheets, and the answers to them."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from qc.models.projects import Project
from qc.models.sheets import SheetVersion


class DefectQuerySet(models.QuerySet["Defect"]):
    def outstanding(self) -> "DefectQuerySet":
        """Confirmed and not closed. The contractor's word alone closes nothing."""
        return self.filter(state__in=Defect.OUTSTANDING)

    def of_delivery(self, delivery_id: int) -> "DefectQuerySet":
        return self.filter(
            models.Q(version__delivery=delivery_id) | models.Q(last_version__delivery=delivery_id)
        )

    def without_unconfirmed_reports(self) -> "DefectQuerySet":
        return self.exclude(from_client=True, state__in=[Defect.State.REPORTED, Defect.State.DISMISSED])


class Defect(models.Model):
    class Kind(models.TextChoices):
        SMEAR = "smear", _("Smear")
        DOUBLED = "doubled", _("Doubled content")
        BENT = "bent", _("Bent bridge or road")
        SEAM = "seam", _("Visible seam")
        LEANING = "leaning", _("Trees or buildings leaning both ways")
        TONE_STEP = "tone_step", _("Tone step")
        CLOUD = "cloud", _("Cloud, smoke or their shadow")
        GLARE = "glare", _("Glare")
        DUST = "dust", _("Dust or scratch")
        VOID = "void", _("Void")
        BLUR = "blur", _("Blur")
        MISREGISTERED = "misregistered", _("Bands out of register")
        UPSAMPLED = "upsampled", _("Upsampled from coarser pixels")
        OTHER = "other", _("Other defect")

    class Severity(models.TextChoices):
        MAJOR = "major", _("Major")
        MINOR = "minor", _("Minor")

    class Origin(models.TextChoices):
        MARKED = "marked", _("Marked by hand")
        PROPOSED = "proposed", _("Proposed by the machine")

    class State(models.TextChoices):
        REPORTED = "reported", _("Reported by a client")
        OPEN = "open", _("To answer")
        DISPUTED = "disputed", _("Disputed")
        FIXED = "fixed", _("Said to be fixed")
        REDELIVERED = "redelivered", _("Redelivered, to verify")
        CLOSED = "closed", _("Closed")
        DISMISSED = "dismissed", _("Dismissed")

    TO_VERIFY = (State.DISPUTED, State.FIXED, State.REDELIVERED)
    OUTSTANDING = (State.OPEN, *TO_VERIFY)

    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="defects")  # where it was found
    # It follows its sheet from version to version until it is closed or dismissed.
    last_version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="standing_defects")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    from_client = models.BooleanField(default=False)
    origin = models.CharField(max_length=16, choices=Origin, default=Origin.MARKED)  # `user` confirmed it
    kind = models.CharField(max_length=16, choices=Kind)
    severity = models.CharField(max_length=16, choices=Severity, blank=True)  # a report has none yet
    description = models.TextField(blank=True)
    shape = models.JSONField()  # GeoJSON, in the project's CRS
    picture = models.CharField(max_length=100)  # its name in the file store
    picture_bounds = models.JSONField()
    state = models.CharField(max_length=16, choices=State, default=State.OPEN, db_index=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = DefectQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.version}: {self.kind}"

    @property
    def project(self) -> Project:
        return self.version.project


class DefectAnswer(models.Model):
    """One step in a defect's thread. Never changed."""

    class Action(models.TextChoices):
        FIXED = "fixed"
        DISPUTED = "disputed"
        REDELIVERED = "redelivered"
        CONFIRMED = "confirmed"
        REGRADED = "regraded"
        CLOSED = "closed"
        REOPENED = "reopened"
        DISMISSED = "dismissed"

    defect = models.ForeignKey(Defect, models.PROTECT, related_name="answers")
    version = models.ForeignKey(SheetVersion, models.PROTECT, related_name="+")  # the newest at the time
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=16, choices=Action)
    reason = models.TextField(blank=True)
    # As they stood afterwards.
    kind = models.CharField(max_length=16, choices=Defect.Kind)
    severity = models.CharField(max_length=16, choices=Defect.Severity, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.defect}: {self.action}"
