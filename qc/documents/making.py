"""The job that makes a document."""

import hashlib
import shutil
import time
from collections.abc import Sequence
from pathlib import Path

from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from qc import storage
from qc.access import Right, rights_in
from qc.documents.commission import Commission
from qc.documents.fetching import size_of
from qc.documents.kinds import ARCHIVE, KINDS
from qc.documents.requests import discard_replaced
from qc.jobs.work import Progress, Store
from qc.models import Job
from qc.models.documents import Document

LOOK_UP_SECONDS = 1
DISCARDED = _("The document was removed.")


def make_document(job: Job, progress: Progress) -> Store:
    document = Document.objects.filter(job=job).first()
    if document is None:
        raise InputError(DISCARDED)
    document.job, kind = job, KINDS[document.kind]
    held = _rights_of(job)
    commission = Commission(
        job.delivery,
        job.user,
        document.language,
        document.version,
        document.options,
        _stopping(job, progress),
    )
    with storage.scratch_folder() as folder:
        made = Path(folder, kind.name + kind.ending_for(one_sheet=bool(document.version)))
        notes = kind.make(commission, made)
        facts = {
            "draft": not commission.dossier["sign_off"],
            "file_name": kind.file_name(commission),
            "size_bytes": size_of(kind, made),
            "sha256": "" if kind is ARCHIVE else _digest(made),
            "rights": sorted(held | _rights_of(job)),  # it may have been given more meanwhile
            "points": [point["id"] for point in commission.dossier["points"] if point["position"]],
        }
        document.folder.mkdir(parents=True, exist_ok=True)
        storage.adopt(made, document.path)
    if not Job.objects.filter(pk=job.pk).exists():
        shutil.rmtree(document.folder, ignore_errors=True)

    def store() -> Sequence[Message]:
        Document.objects.filter(pk=document.pk).update(**facts)
        discard_replaced(document)
        return notes

    return store


def _rights_of(job: Job) -> frozenset[Right]:
    held = rights_in(job.project, job.user) if job.user else frozenset()
    if Right.INSPECT not in held:
        raise InputError(_("You may no longer see this delivery's documents."))
    return held


def _stopping(job: Job, progress: Progress) -> Progress:
    """Ends the work on a document that its requester has removed."""
    look_at = time.monotonic() + LOOK_UP_SECONDS

    def report(share: float) -> None:
        nonlocal look_at
        progress(share)
        if time.monotonic() >= look_at:
            look_at = time.monotonic() + LOOK_UP_SECONDS
            if not Job.objects.filter(pk=job.pk).exists():
                raise InputError(DISCARDED)

    return report


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
