"""Links and tokens that open the accepted mosaic."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from qc.models.projects import Membership, Project


class LinkState(models.TextChoices):
    ACTIVE = "active"
    REVOKED = "revoked"
    EXPIRED = "expired"
    MAKER_LEFT = "maker_left"


class ShareLink(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="links")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # Not looked up by user: a link must stay dead if its maker joins again. An administrator needs none.
    membership = models.ForeignKey(Membership, models.SET_NULL, null=True, related_name="+")
    name = models.CharField(max_length=200)
    token_sha256 = models.CharField(max_length=64, unique=True)
    downloads = models.BooleanField(default=False)  # while the project allows them to clients
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    @property
    def state(self) -> LinkState:
        if self.revoked_at:
            return LinkState.REVOKED
        if self.expires_at <= timezone.now():
            return LinkState.EXPIRED
        stayed = self.user.is_active and (self.membership_id or self.user.is_superuser)
        return LinkState.ACTIVE if stayed else LinkState.MAKER_LEFT
