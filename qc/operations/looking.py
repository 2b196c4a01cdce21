"""Looking at a sheet version, and confirming it."""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from processing.crs import Bounds
from processing.errors import InputError
from processing.looking.seen import pack
from processing.messages import gettext_noop as _
from qc.models import Event, SheetVersion
from qc.operations.judging import rejudge
from qc.operations.versions import lock_current
from qc.operations.visual import coverage_of, lattice_of

MAX_SCREEN_PX = 8192


@transaction.atomic
def record_views(version: SheetVersion, user: User, views: Sequence[Bounds]) -> None:
    """Each view is a box in the project's CRS that was on screen, loaded, at 1:1 or closer."""
    for west, south, east, north in views:
        if not all(0 < side / version.pixel < MAX_SCREEN_PX + 1 for side in (east - west, north - south)):
            raise InputError(
                _("A view is west, south, east and north, at most %(most)d of the sheet's pixels a side."),
                most=MAX_SCREEN_PX,
            )
    project = lock_current(version)
    lattice = lattice_of(version)
    stored = [bytes(mask) for mask in version.seen_areas.filter(user=user).values_list("mask", flat=True)]
    before = lattice.unpack(stored)
    mask = before | lattice.mask_of(views)
    if (mask == before).all():
        return
    version.seen_areas.update_or_create(user=user, defaults={"mask": pack(mask)})
    version.seen_share = coverage_of(version).share
    version.save(update_fields=["seen_share"])
    # Once for each reviewer: a line for every screen would bury the history.
    if not stored:
        Event.record(project, user, "sheet.viewed", version=version.pk, name=version.sheet.name)
    rejudge(project, [version.pk])


@transaction.atomic
def confirm_visual_check(version: SheetVersion, user: User, confirmed: bool = True) -> None:
    project = lock_current(version)
    version.looked_at_by, version.looked_at = (user, timezone.now()) if confirmed else (None, None)
    version.save(update_fields=["looked_at_by", "looked_at"])
    Event.record(
        project, user, "sheet.looked_at", version=version.pk, name=version.sheet.name, confirmed=confirmed
    )
    rejudge(project, [version.pk])
