"""What each reviewer has done and has waiting, and what is overdue."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db.models import QuerySet, Sum
from django.utils import timezone

from qc.listing.sheets import overdue
from qc.models import (
    Delivery,
    Membership,
    Project,
    Role,
)
from qc.models.tallies import SheetTally, WorkTally


@dataclass(frozen=True)
class Workload:
    username: str
    waiting: int = 0
    overdue: int = 0
    accepted: int = 0
    rejected: int = 0
    measurements: int = 0
    observations: int = 0


def overdue_deliveries(projects: Sequence[Project]) -> QuerySet[Delivery]:
    return Delivery.objects.filter(project__in=projects, signed_off=False, due__lt=timezone.localdate())


def workloads(projects: Sequence[Project]) -> list[Workload]:
    """Every reviewer, and whoever else has done or been given such work."""
    reviewers = Membership.objects.filter(project__in=projects, role=Role.REVIEWER)
    figures = defaultdict[str, dict[str, int]](
        dict, {name: {} for name in reviewers.values_list("user__username", flat=True)}
    )
    waiting = SheetTally.objects.filter(project__in=projects, undecided=True)
    held = {"waiting": waiting.by("assignee"), "overdue": waiting.filter(overdue()).by("assignee")}
    for pk, name in User.objects.filter(pk__in=held["waiting"]).values_list("pk", "username"):
        figures[name] |= {figure: counts.get(pk, 0) for figure, counts in held.items()}
    done = WorkTally.objects.filter(project__in=projects).values_list("user__username", "work")
    for name, work, count in done.annotate(Sum("amount")):
        figures[name][work] = count
    return [Workload(name, **figures[name]) for name in sorted(figures, key=str.casefold)]
