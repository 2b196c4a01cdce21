from qc.jobs.runner import run_job
from qc.models import Job


def run_queued():
    while job := Job.objects.filter(state="queued").first():
        run_job(job.pk)
