"""Handing in uploaded files: each goes to the job that reads it, or waits for what it needs."""

from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from django.contrib.auth.models import User
from django.db import transaction

from processing.deliveries.archives import member_names
from processing.deliveries.checksums import is_checksum_list, name_key
from processing.deliveries.kinds import Kind, kind_of
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.sidecars import match_sidecars
from qc import storage
from qc.access import Right, rights_in
from qc.jobs.queue import record_refusal
from qc.models import Delivery, Job, Upload
from qc.operations import checksums, intake, transfers
from qc.storage import StoredFile

FOR_IMAGE, FOR_PREVIEW = "image", "preview"


@transaction.atomic
def hand_in(delivery: Delivery, user: User, upload_ids: Sequence[int]) -> None:
    """Hand an image in together with its sidecars, or it is measured once without them and once with."""
    uploads = transfers.arrived(delivery, user, upload_ids)
    sidecars = [upload for upload in uploads if kind_of(PurePosixPath(upload.path)) == Kind.SIDECAR]
    for upload in sidecars:
        _require(Right.DELIVER, upload)
        _wait(upload, FOR_IMAGE)
    for upload in uploads:
        if upload not in sidecars:
            _route(upload)
    for upload in sidecars:
        _join_earlier_image(upload)


def _route(upload: Upload) -> None:
    delivery, user, path = upload.delivery, upload.user, PurePosixPath(upload.path)
    kind, in_folder = kind_of(path), len(path.parts) > 1
    try:
        if kind == Kind.TEXT and is_checksum_list(upload.file):
            _require(Right.DELIVER, upload)
            transfers.mark_taken(upload, checksums.receive_list(delivery, user, upload.file))
        elif kind in (Kind.TEXT, Kind.TABLE) or (kind == Kind.ARCHIVE and _is_shapefile(upload.file)):
            if in_folder and Right.REVIEW not in rights_in(delivery.project, user):
                return transfers.discard(upload)
            _require(Right.REVIEW, upload)
            _wait(upload, FOR_PREVIEW)
        elif kind == Kind.ARCHIVE:
            _require(Right.DELIVER, upload)
            transfers.mark_taken(upload, intake.receive_archive(delivery, user, upload.file))
        else:
            _require(Right.DELIVER, upload)
            transfers.mark_taken(upload, _receive_image(upload.file, [], upload))
    except InputError as error:
        if Right.DELIVER not in rights_in(delivery.project, user):
            raise
        transfers.mark_taken(upload, record_refusal(delivery, user, path.name, error))
    return None


def _receive_image(image: Path, own_sidecars: list[Path], sender: Upload) -> Job:
    """With the sidecars that wait in the sender's folder; they replace any of the same name."""
    folder = PurePosixPath(sender.path).parent
    waiting = {
        upload.file: upload
        for upload in sender.delivery.uploads.filter(user=sender.user, waits_for=FOR_IMAGE)
        if PurePosixPath(upload.path).parent == folder
    }
    sidecars = _sidecars_of(image, [*own_sidecars, *waiting])
    job = intake.receive_sheet(sender.delivery, sender.user, image, sidecars, storage.adopt)
    for path in set(sidecars) & set(waiting):
        transfers.mark_taken(waiting[path], job)
    return job


def _join_earlier_image(sidecar: Upload) -> None:
    sidecar.refresh_from_db()
    if sidecar.job_id:
        return
    start = sidecar.file.name.split(".")[0]
    jobs = sidecar.delivery.jobs.filter(kind=Job.Kind.SHEET, payload__has_key="file").order_by("-pk")
    for job in jobs.filter(file_name__istartswith=start) if start.isascii() else jobs:
        file = StoredFile(**job.payload["file"])
        if _sidecars_of(file.path, [sidecar.file]) and file.path.exists():
            last = transfers.newest_reading(sidecar.delivery, file.name)
            joined = _receive_image(file.path, file.sidecar_paths, sidecar)
            # The image is the same, so it still need not be sent again.
            sidecar.delivery.uploads.filter(job=last).update(job=joined)
            return


def _sidecars_of(image: Path, candidates: Sequence[Path]) -> list[Path]:
    return match_sidecars(image, {name_key(path.name): path for path in candidates}).paths()


def _is_shapefile(archive: Path) -> bool:
    names = member_names(archive)
    return any(name.suffix.lower() == ".shp" for name in names) and Kind.IMAGE not in map(kind_of, names)


def _wait(upload: Upload, reason: str) -> None:
    upload.waits_for = reason
    upload.save(update_fields=["waits_for"])


def _require(right: Right, upload: Upload) -> None:
    if right not in rights_in(upload.project, upload.user):
        sheets = _("%(file)s: sheets are delivered by the contractor or the agency.")
        points = _(
            "%(file)s: tables of points are added by a reviewer or the agency. "
            "A table of flight dates goes under “Flight dates”."
        )
        raise InputError(sheets if right == Right.DELIVER else points, file=upload.path)
