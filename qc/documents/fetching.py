"""Handing a document over: whether its requester may still have it, and its bytes."""

from collections.abc import Container, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Self

from django.contrib.auth.models import User
from django.db.models import Case, Exists, OuterRef, When

from processing.messages import gettext_noop as _
from processing.messages import message
from qc.access import Right, rights_in
from qc.documents.kinds import ARCHIVE, Kind
from qc.models import Delivery, Project, Reopening
from qc.models.documents import Document
from qc.operations.blindness import shown_points

WITHHELD = message(_("It shows what you may no longer see. Make it again."))


@dataclass(frozen=True)
class Clearance:
    """What a reader may see now. A role may change, and a redelivery hides blind points again."""

    rights: frozenset[Right]
    points: Container[int]

    @classmethod
    def of(cls, user: User, project: Project) -> Self:
        return cls(rights_in(project, user), shown_points(project, user))

    def covers(self, document: Document) -> bool:
        return self.rights.issuperset(document.rights) and all(pk in self.points for pk in document.points)


def outdated(delivery: Delivery) -> Case:
    """For a query of documents: a draft has been signed off since, or a sign-off lifted."""
    since = {"created_at__gt": OuterRef("job__created_at")}
    signed = delivery.sign_offs.filter(**since)
    reopened = Reopening.objects.filter(sign_off__delivery=delivery, **since)
    return Case(When(draft=True, then=Exists(signed)), default=Exists(reopened))


def size_of(kind: Kind, made: Path) -> int | None:
    """An archive package is stored as a plan, which does not always tell its size."""
    size: int | None = (
        import_module("qc.documents.archive").size_of(made) if kind is ARCHIVE else made.stat().st_size
    )
    return size


def archive_stream(plan: Path) -> Iterator[bytes]:
    chunks: Iterator[bytes] = import_module("qc.documents.archive").stream(plan)
    return chunks
