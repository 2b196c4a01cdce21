from processing.messages import Message
from qc.jobs.runner import finish_jobs
from qc.models import Job, SheetVersion


def check_of(version, check_id):
    """As it is stored now."""
    return next(check for check in SheetVersion.objects.get(pk=version.pk).checks if check.id == check_id)


def finish_all():
    """Runs every waiting job, and those that they set off."""
    while waiting := list(Job.objects.filter(state__in=Job.UNFINISHED)):
        finish_jobs(waiting)


def said(job):
    job.refresh_from_db()
    return " ".join(str(Message.from_json(text)) for text in [job.error, *job.notes] if text)
