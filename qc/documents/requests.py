"""Asking for a document, and discarding it."""

import shutil
from collections.abc import Iterable, Mapping
from datetime import timedelta
from functools import partial
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.documents.kinds import KINDS, foreign_sheet
from qc.jobs.queue import submit
from qc.models import Delivery, Job
from qc.models.documents import Document

KEPT = timedelta(days=7)
# Documents go before other work, so one person's must not keep the worker for hours.
MAX_WAITING = 20


def documents_of(delivery: Delivery, user: User | None) -> QuerySet[Document]:
    own = Document.objects.filter(job__delivery=delivery, job__user=user)
    return own.select_related("job").order_by("-pk")


@transaction.atomic
def request_document(
    delivery: Delivery,
    user: User,
    kind: str,
    language: str,
    sheet: int | None = None,
    options: Mapping[str, Any] | None = None,
) -> Document:
    """While the same one is under way, that one is returned."""
    options = dict(options or {})
    KINDS[kind].refuse_unfit(options, one_sheet=sheet is not None)
    delivery.project.lock()
    delivery.refresh_from_db(fields=["signed_off"])
    if sheet is not None and not delivery.versions.filter(pk=sheet, replaced=False).exists():
        raise foreign_sheet()
    own = documents_of(delivery, user)
    waiting = own.filter(job__state__in=Job.UNFINISHED)
    asked = {"kind": kind, "language": language, "version_id": sheet}
    for same in waiting.filter(**asked, draft=not delivery.signed_off):
        if same.options == options:
            return same
    if waiting.count() >= MAX_WAITING:
        raise InputError(_("Your documents under way: %(n)d. Wait until one is made."), n=MAX_WAITING)
    discard(own.filter(**asked, job__state=Job.State.FAILED))
    discard_old_documents()
    job = submit(delivery, Job.Kind.DOCUMENT, user)
    return Document.objects.create(job=job, options=options, draft=not delivery.signed_off, **asked)


def discard(documents: Iterable[Document]) -> None:
    """One that is being made stops."""
    for document in documents:
        Job.objects.filter(pk=document.job_id).delete()
        transaction.on_commit(partial(shutil.rmtree, document.folder, ignore_errors=True))


def discard_replaced(newest: Document) -> None:
    earlier = documents_of(newest.job.delivery, newest.job.user).filter(pk__lt=newest.pk)
    discard(earlier.filter(kind=newest.kind, language=newest.language, version=newest.version_id))


def discard_old_documents() -> None:
    old = Document.objects.filter(job__heard_at__lt=timezone.now() - KEPT)
    discard(old.exclude(job__state__in=Job.UNFINISHED))
