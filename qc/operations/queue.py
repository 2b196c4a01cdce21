"""The sheets that wait for a reviewer, the worst first."""

from collections.abc import Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Exists, Func, OuterRef, Q, QuerySet, Subquery, Sum

from qc.access import RIGHTS, Right
from qc.models import Membership, Role, SheetVersion
from qc.models.entries import NOBODY, SheetEntry
from qc.models.sheets import contractors_work_of
from qc.models.tallies import SheetTally

REVIEWING_ROLES = [role for role, rights in RIGHTS.items() if Right.REVIEW in rights]


def queue_of(user: User, *, assigned: bool = True, project: int | None = None) -> QuerySet[SheetEntry]:
    """Across projects: the sheets assigned to this user, or those assigned to nobody."""
    waiting = SheetEntry.objects.filter(_waiting_for(user, assigned, project))
    return waiting.exclude(pk__in=_own_work(user)).order_by(*worst_first())


def worst_first(path: str = "") -> list[str]:
    return [f"-{path}severity", f"{path}due", f"{path}name", "pk"]


def queue_length(user: User, without: Sequence[int], *, assigned: bool, project: int | None) -> int:
    """Of `queue_of`, less some versions."""
    waiting = _waiting_for(user, assigned, project)
    left_out = SheetVersion.objects.filter(pk__in=without).values("pk").union(_own_work(user))
    absent = SheetEntry.objects.filter(waiting, pk__in=left_out).values(count=Func("pk", function="COUNT"))
    length = SheetTally.objects.filter(waiting).aggregate(length=Sum("amount") - Subquery(absent))["length"]
    return int(length or 0)


def _waiting_for(user: User, assigned: bool, project: int | None) -> Q:
    waiting = Q(queued=True, assignee=user.pk if assigned else NOBODY)
    if not user.is_superuser:
        reviewing = Membership.objects.filter(user=user, role__in=REVIEWING_ROLES)
        waiting &= Q(Exists(reviewing.filter(project=OuterRef("project"))))
    return waiting if project is None else waiting & Q(project=project)


def _own_work(user: User) -> QuerySet[SheetVersion, Any]:
    uploaded = SheetVersion.objects.filter(uploaded_by=user, uploaded_as=Role.CONTRACTOR)
    return SheetVersion.objects.filter(contractors_work_of(user), sheet__in=uploaded.values("sheet")).values(
        "pk"
    )
