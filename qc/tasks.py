from celery import shared_task

from qc.jobs import queue, runner


@shared_task(name=queue.TASK_NAME)
def run_job(job_id: int) -> None:
    runner.run_job(job_id)
