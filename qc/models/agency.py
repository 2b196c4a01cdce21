"""Invitations and sign-offs."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from qc.models.append_only import AppendOnly
from qc.models.projects import Delivery, Project, Role


class Invitation(models.Model):
    """Whoever holds its link may join once. The link itself is not kept."""

    class State(models.TextChoices):
        OPEN = "open"
        ACCEPTED = "accepted"
        REVOKED = "revoked"
        EXPIRED = "expired"

    project = models.ForeignKey(Project, models.PROTECT, related_name="invitations")
    invited_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    email = models.EmailField(blank=True)
    role = models.CharField(max_length=16, choices=Role)
    token_sha256 = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField()
    revoked = models.BooleanField(default=False)
    accepted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.email}: {self.role}"

    @property
    def state(self) -> str:
        if self.accepted_by_id:
            return self.State.ACCEPTED
        if self.revoked:
            return self.State.REVOKED
        return self.State.EXPIRED if self.expires_at <= timezone.now() else self.State.OPEN


class SignOff(AppendOnly):
    """A delivery as it stood when the agency signed. It outlasts a reopening."""

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="sign_offs")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    waiver = models.TextField(blank=True)
    order = models.JSONField()  # the contract's terms and the profile's rules
    terms = models.JSONField()  # the project's and the delivery's other settings
    accuracy = models.JSONField()
    sheets = models.JSONField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.delivery)

    @property
    def project(self) -> Project:
        return self.delivery.project


class Reopening(AppendOnly):
    sign_off = models.OneToOneField(SignOff, models.PROTECT, related_name="reopening")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    reason = models.TextField()

    def __str__(self) -> str:
        return str(self.sign_off)
