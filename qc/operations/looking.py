"""Looking at a sheet version, and confirming it."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from qc.models import Event, SheetVersion
from qc.operations.judging import rejudge
from qc.operations.versions import lock_current


@transaction.atomic
def confirm_visual_check(version: SheetVersion, user: User, confirmed: bool = True) -> None:
    project = lock_current(version)
    version.looked_at_by, version.looked_at = (user, timezone.now()) if confirmed else (None, None)
    version.save(update_fields=["looked_at_by", "looked_at"])
    Event.record(project, user, "sheet.looked_at", version=version.pk, confirmed=confirmed)
    rejudge(project, [version.pk])
