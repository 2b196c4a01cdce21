"""Files that were on their way in when their delivery was signed off."""

from django.db import transaction

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.jobs.queue import submit
from qc.models import Delivery, Job
from qc.operations.versions import refuse_signed_off

STOPPED = _(
    "%(delivery)s is signed off, so %(file)s was not read. It is kept for 14 days: "
    "try again once the agency has reopened the delivery."
)


def stop_if_signed_off(job: Job) -> None:
    if Delivery.objects.filter(pk=job.delivery_id, signed_off=True).exists():
        raise InputError(STOPPED, delivery=job.delivery.name, file=job.file_name)


def was_stopped(job: Job) -> bool:
    return job.state == Job.State.FAILED and bool(job.error) and job.error.get("template") == STOPPED


@transaction.atomic
def retry(job: Job) -> Job:
    """A new job takes the place of the stopped one, under the name of who sent the file."""
    job.project.lock()
    refuse_signed_off(job.delivery)
    kept = Job.objects.filter(pk=job.pk).first()
    if not (kept and was_stopped(kept) and kept.payload.keys() & {"file", "names"}):
        raise InputError(_("%(file)s is not kept for another try. Send it again."), file=job.file_name)
    # Or an old file would become the newest version.
    later = Job.objects.filter(delivery__project=job.project, kind=job.kind, pk__gt=job.pk)
    if later.filter(file_name=job.file_name).exclude(state=Job.State.FAILED).exists():
        raise InputError(_("%(file)s has been sent again since."), file=job.file_name)
    again = submit(job.delivery, Job.Kind(job.kind), job.user, job.file_name, kept.payload)
    job.delivery.uploads.filter(job=job).update(job=again)
    kept.delete()
    return again
