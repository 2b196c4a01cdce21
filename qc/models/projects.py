"""A contract, the people in it, and its hand-overs."""

import secrets
from typing import TypedDict

from django.conf import settings
from django.contrib.auth.models import User
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from processing.rules.order import DEFAULT_SCALE, Order
from processing.rules.profile import DEFAULT_PROFILE, shipped_profile


def new_revision() -> str:
    """Names one state of a map layer. Random, so that a restored database never meets stale tiles."""
    return secrets.token_hex(8)


class PixelGrid(TypedDict):
    """A pixel's corner and side, in the project's CRS."""

    easting: float
    northing: float
    pixel: float


class Role(models.TextChoices):
    AGENCY = "agency", _("Agency")
    REVIEWER = "reviewer", _("Reviewer")
    CONTRACTOR = "contractor", _("Contractor")
    CLIENT = "client", _("Client")


class IndexKind(models.TextChoices):
    PL_1992 = "pl-1992", "PL-1992"
    PL_2000 = "pl-2000", "PL-2000"
    OWN = "own", _("The project's own")


class Project(models.Model):
    name = models.CharField(max_length=200, unique=True)
    slug = models.SlugField(max_length=80, unique=True)
    crs = models.TextField()
    scale = models.PositiveIntegerField(default=DEFAULT_SCALE)
    pixel_m = models.FloatField(null=True, blank=True)
    bit_depth = models.PositiveSmallIntegerField(null=True, blank=True)
    proposed_bit_depth = models.PositiveSmallIntegerField(default=8)
    lossy_allowed = models.BooleanField(null=True, blank=True)
    bands = models.JSONField(null=True, blank=True)  # as ordered
    band_layout = models.JSONField(null=True, blank=True)  # what the files' bands are, whatever they say
    # The sheet index: a standard grid at a scale, or the project's IndexCells.
    index = models.CharField(max_length=16, choices=IndexKind, blank=True)
    index_scale = models.PositiveIntegerField(null=True, blank=True)
    area_bounds = models.JSONField(null=True, blank=True)  # of its Area
    plan_revision = models.CharField(max_length=16, default=new_revision)  # of index and area
    profile = models.CharField(max_length=80, default=DEFAULT_PROFILE)
    overrides = models.JSONField(
        default=dict, blank=True
    )  # by check, the settings that differ from the profile's
    blind_measurement = models.BooleanField(default=True)
    # Of a sheet's picture, to be seen at 1:1 before its visual check can pass.
    required_seen_share = models.FloatField(
        default=0, validators=[MinValueValidator(0), MaxValueValidator(1)]
    )
    client_downloads = models.BooleanField(default=False)
    synthetic = models.BooleanField(default=False)
    # The first sheet's PixelGrid. Tiles in the project's CRS follow it.
    grid = models.JSONField(null=True, blank=True)
    accepted_revision = models.CharField(max_length=16, default=new_revision)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def order(self) -> Order:
        return Order(
            profile=shipped_profile(self.profile).changed(self.overrides),
            scale=self.scale,
            crs=self.crs,
            pixel_m=self.pixel_m,
            bit_depth=self.bit_depth or self.proposed_bit_depth,
            lossy_allowed=self.lossy_allowed,
            bands=tuple(self.bands) if self.bands else None,
            area_bounds=tuple(self.area_bounds) if self.area_bounds else None,
        )

    def admit(self, user: User, role: str) -> "Membership":
        """A newcomer is not mailed what happened before."""
        last_event = self.events.aggregate(last=models.Max("pk"))["last"]
        return self.memberships.create(user=user, role=role, mailed_up_to=last_event or 0)

    def lock(self) -> None:
        """Keep others from changing this project until the transaction ends, and reload it."""
        self.refresh_from_db(from_queryset=Project.objects.select_for_update())


class Area(models.Model):
    """Apart from its project, which every request loads: a boundary may have many thousand corners."""

    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    outline = models.JSONField()  # GeoJSON, in the project's CRS

    def __str__(self) -> str:
        return str(self.project)


class IndexCell(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="index_cells")
    name = models.CharField(max_length=255)
    outline = models.JSONField()  # GeoJSON, in the project's CRS

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=16, choices=Role)
    mailed_up_to = models.PositiveBigIntegerField(default=0)  # an Event's id
    mail_retry_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_in_a_project")]

    def __str__(self) -> str:
        return f"{self.user}: {self.role}"


class Delivery(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="deliveries")
    name = models.CharField(max_length=200)
    public = models.BooleanField(default=False)
    source_photos = models.PositiveIntegerField(null=True, blank=True)
    flown_from = models.DateField(null=True, blank=True)
    flown_to = models.DateField(null=True, blank=True)
    due = models.DateField(null=True, blank=True)
    signed_off = models.BooleanField(default=False)  # its checks then stay as they stand
    # The levels shown as black and white where sheets have more than 8 bits.
    stretch = models.JSONField(null=True, blank=True)
    imagery_revision = models.CharField(max_length=16, default=new_revision)
    accuracy = models.JSONField(null=True, blank=True)
    # `accuracy` is up to date while these two are equal.
    accuracy_requested = models.PositiveIntegerField(default=0)
    accuracy_computed = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_delivery_of_a_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def order(self) -> Order:
        """What its sheets are judged by: once it is signed off, the terms as they stood."""
        stored = self.sign_offs.values_list("order", flat=True).first() if self.signed_off else None
        return Order.from_stored(stored) if stored else self.project.order
