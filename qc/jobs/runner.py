"""Running one job so that it takes effect once, however often it is delivered."""

import logging
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from qc.changes import comparing
from qc.documents import making
from qc.inspection import jobs as inspection
from qc.jobs.queue import revive_silent_jobs
from qc.jobs.work import Progress, Store
from qc.models import Job
from qc.mosaics import updating as mosaics
from qc.operations import accuracy, checksums, ingest, intake, plans, point_tables, rereading
from qc.photometry import measuring, sources
from qc.reference import files as reference
from qc.terrain import updating as terrain
from qc.tone import deriving

HEARTBEAT_SECONDS = 0.5
POLL_SECONDS = 0.1

WORK: dict[str, Callable[[Job, Progress], Store]] = {
    Job.Kind.SHEET: ingest.measure_upload,
    Job.Kind.ARCHIVE: intake.unpack_archive,
    Job.Kind.CHECKSUMS: checksums.verify,
    Job.Kind.REREAD: rereading.reread,
    Job.Kind.PLACING: plans.place_sheets,
    Job.Kind.POINTS: point_tables.read_upload,
    Job.Kind.ACCURACY: accuracy.compute,
    Job.Kind.TONE: deriving.derive,
    Job.Kind.INSPECTION: inspection.inspect_next,
    Job.Kind.PHOTOMETRY: measuring.measure_next,
    Job.Kind.SOURCE: sources.read_source,
    Job.Kind.TERRAIN: terrain.update,
    Job.Kind.REFERENCE: reference.work,
    Job.Kind.CHANGES: comparing.compare_next,
    Job.Kind.DOCUMENT: making.make_document,
    Job.Kind.MOSAIC: mosaics.update,
}

log = logging.getLogger(__name__)


def run_job(job_id: int) -> None:
    """Does nothing where the job is taken or finished."""
    queued = Job.objects.filter(pk=job_id, state=Job.State.QUEUED)
    if not queued.update(state=Job.State.RUNNING, attempts=F("attempts") + 1, heard_at=timezone.now()):
        return
    job = Job.objects.select_related("delivery__project", "user").filter(pk=job_id).first()
    if job is None:
        return  # a document that was removed just now
    still_mine = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, attempts=job.attempts)
    try:
        with _heartbeat(still_mine) as progress:
            store = WORK[job.kind](job, progress)
        with transaction.atomic():
            if still_mine.update(state=Job.State.DONE, progress=1):
                Job.objects.filter(pk=job_id).update(notes=[note.to_json() for note in store()])
    except InputError as error:
        _fail(still_mine, error.message)
    except Exception as error:
        log.exception("Job %s failed", job_id)
        cause = getattr(error, "strerror", None) or type(error).__name__
        template = _("%(file)s could not be processed (%(cause)s). The server's log has the details.")
        _fail(still_mine, message(template, file=job.file_name or job.kind, cause=cause))
    except BaseException:
        still_mine.update(state=Job.State.QUEUED, progress=0, attempts=F("attempts") - 1)
        raise


def finish_jobs(jobs: Sequence[Job]) -> None:
    """Run the jobs here, or wait for the worker that has taken them."""
    for job in jobs:
        while True:
            run_job(job.pk)
            job.refresh_from_db()
            if job.state not in Job.UNFINISHED:
                break
            revive_silent_jobs()
            time.sleep(POLL_SECONDS)


def _fail(job: QuerySet[Job], error: Message) -> None:
    job.update(state=Job.State.FAILED, error=error.to_json())


@contextmanager
def _heartbeat(job: QuerySet[Job]) -> Iterator[Progress]:
    """Write the progress, and with it a sign of life, from a thread: one step of the work may take long."""
    latest = 0.0
    over = threading.Event()

    def note(share: float) -> None:
        nonlocal latest
        latest = share

    def beat() -> None:
        while not over.wait(HEARTBEAT_SECONDS):
            try:
                job.update(progress=latest, heard_at=timezone.now())
            except DatabaseError:
                log.warning("A job's progress could not be written")
        connection.close()

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield note
    finally:
        over.set()
        thread.join()
