"""Marking and withdrawing patches."""

from collections.abc import Sequence
from dataclasses import asdict

from django.contrib.auth.models import User
from django.db import transaction

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.photometry import patches
from processing.photometry.patch_tables import ListedPatch
from qc.models import Delivery, Event, SheetVersion
from qc.models.photometry import Patch, SourceImage
from qc.operations import judging
from qc.operations.versions import lock_current
from qc.photometry.files import sheet_file, source_file


def mark_patch(
    version: SheetVersion, user: User | None, marked: patches.Patch, photo: SourceImage | None
) -> Patch:
    return _store(_measured(version, user, marked, photo))


def import_patches(delivery: Delivery, listed: Sequence[ListedPatch]) -> None:
    """All of them, or none."""
    versions = list(delivery.versions.filter(replaced=False).values_list("file_name", "pk"))
    photos, measured = list(delivery.sources.all()), []
    for each in listed:
        _name, version_id = versions[each.find(each.sheet, [name for name, _pk in versions])]
        photo = (
            photos[each.find(each.photo, [photo.name for photo in photos])] if each.patch.on_photo else None
        )
        try:
            measured.append(_measured(delivery.versions.get(pk=version_id), None, each.patch, photo))
        except InputError as error:
            raise each.error(error) from None
    with transaction.atomic():
        for patch in measured:
            _store(patch)


@transaction.atomic
def withdraw_patch(patch: Patch, user: User) -> None:
    lock_current(patch.version)
    patch.delete()
    judging.rejudge(patch.project, [patch.version_id])
    Event.record(
        patch.project, user, "patch.withdrawn", version=patch.version_id, delivery=patch.version.delivery_id
    )


def _measured(
    version: SheetVersion, user: User | None, marked: patches.Patch, photo: SourceImage | None
) -> Patch:
    project = version.project
    source = source_file(photo, project.band_layout) if photo else None
    values = patches.measure_patch(sheet_file(version), marked, source, project.crs)
    return Patch(version=version, user=user, photo=photo, measured=asdict(values), **asdict(marked))


@transaction.atomic
def _store(patch: Patch) -> Patch:
    """The same patch again counts once."""
    version = patch.version
    lock_current(version)
    if patch.photo and not SourceImage.objects.filter(pk=patch.photo.pk).exists():
        raise InputError(_("%(file)s has been replaced or removed meanwhile."), file=patch.photo.name)
    for earlier in version.patches.filter(photo=patch.photo):
        if earlier.marked == patch.marked:
            return earlier
    patch.save()
    judging.rejudge(version.project, [version.pk])
    Event.record(
        version.project, patch.user, "patch.marked", version=version.pk, delivery=version.delivery_id
    )
    return patch
