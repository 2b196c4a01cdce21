"""Asking a worker to send a project's digests."""

import logging

from celery import current_app
from django.conf import settings

TASK_NAME = "qc.send_digests"
# Not the interactive one, where a slow mail server would keep a reviewer waiting for an RMSE.
QUEUE = "ingest"
MAILED_ACTIONS = ("sheet.assigned", "sheet.decided", "sheet.delivered")

log = logging.getLogger(__name__)


def schedule_digests(project_id: int, seconds: float | None = None) -> None:
    wait = settings.ORTHOQC_MAIL_QUIET_SECONDS if seconds is None else seconds
    try:
        current_app.send_task(TASK_NAME, [project_id], queue=QUEUE, countdown=wait, retry=False)
    except Exception:
        log.exception("The broker did not take the mail of project %s; it goes with the next", project_id)
