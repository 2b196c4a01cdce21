"""Importing and removing a delivery's files of mosaic seamlines."""

from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q

from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.seams.files import read_seamlines
from processing.seams.placing import Target
from qc.access import Right, rights_in
from qc.models import Delivery, Event, Seamline, SeamlineFile
from qc.models.boxes import BOUNDS, box_fields, ids_reaching
from qc.operations import judging
from qc.operations.tracing import follow_files
from qc.operations.versions import refuse_signed_off


def import_seamlines(
    delivery: Delivery, user: User, path: Path, **stated: Any
) -> tuple[SeamlineFile, list[Message]]:
    """A file of the same name is replaced. `stated` are the options of `Target`."""
    project = delivery.project
    refuse_signed_off(delivery)
    sheets = list(delivery.versions.filter(replaced=False).values_list(*BOUNDS))
    lines, notes = read_seamlines(path, Target(project.crs, sheets, **stated))
    with transaction.atomic():
        project.lock()
        refuse_signed_off(delivery)
        earlier = delivery.seamline_files.filter(name=path.name).first()
        touched = _discard(earlier, user) if earlier else set()
        file = delivery.seamline_files.create(
            user=user,
            by_contractor=Right.REVIEW not in rights_in(project, user),
            name=path.name,
            count=len(lines),
            notes=[note.to_json() for note in notes],
        )
        Seamline.objects.bulk_create(
            Seamline(file=file, number=number, wkb=line.wkb, **box_fields(line.bounds))
            for number, line in enumerate(lines, start=1)
        )
        kept = follow_files(project, touched | _versions_near(file))
        details = {"delivery": delivery.pk, "name": file.name, "count": file.count, "replaced": bool(earlier)}
        Event.record(project, user, "seamlines.imported", **details)
    return file, notes + kept


@transaction.atomic
def remove_seamlines(file: SeamlineFile, user: User) -> list[Message]:
    delivery = file.delivery
    delivery.project.lock()
    refuse_signed_off(delivery)
    if not delivery.seamline_files.filter(pk=file.pk).exists():
        raise InputError(_("%(file)s has been replaced or removed meanwhile."), file=file.name)
    touched = _discard(file, user)
    Event.record(delivery.project, user, "seamlines.removed", delivery=delivery.pk, name=file.name)
    return follow_files(delivery.project, touched)


def _discard(file: SeamlineFile, user: User) -> set[int]:
    """Returns the versions that had its seamlines."""
    # Whoever is being checked must not take away what reviewers have set or begun.
    if Right.REVIEW not in rights_in(file.project, user):
        begun = file.seams.filter(
            Q(observations__isnull=False) | Q(findings__user__isnull=False) | ~Q(waiver="")
        )
        if not file.by_contractor or begun.exists():
            raise InputError(
                _(
                    "%(file)s is already under review, so only a reviewer or the agency can replace or "
                    "remove it. You can import further seamlines under another file name."
                ),
                file=file.name,
            )
    # A later delivery may have inherited these seamlines, and been signed off with them.
    frozen = file.seams.filter(first__current=True, first__delivery__signed_off=True)
    if seam := frozen.first():
        refuse_signed_off(seam.first.delivery)
    versions = set(file.seams.filter(first__current=True).values_list("first", flat=True))
    file.delete()
    return versions


def _versions_near(file: SeamlineFile) -> set[int]:
    """Also where a later delivery has brought one of the sheets again."""
    versions = judging.current_versions(file.project).filter(
        delivery__signed_off=False, sheet__in=file.delivery.versions.values("sheet")
    )
    return ids_reaching(versions, file.seamlines.values_list(*BOUNDS))
