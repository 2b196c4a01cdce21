"""What each reviewer has done and has waiting, and what is overdue."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, QuerySet
from django.utils import timezone

from qc.models import (
    Decision,
    Delivery,
    Measurement,
    Membership,
    Project,
    Role,
    SeamObservation,
    SheetVersion,
    Status,
)
from qc.models.sheets import DUE


@dataclass(frozen=True)
class Workload:
    username: str
    waiting: int = 0
    overdue: int = 0
    accepted: int = 0
    rejected: int = 0
    measurements: int = 0
    observations: int = 0


def waiting_sheets(projects: Sequence[Project]) -> QuerySet[SheetVersion]:
    return SheetVersion.objects.filter(delivery__project__in=projects, current=True, status=Status.TO_REVIEW)


def overdue_sheets(projects: Sequence[Project]) -> QuerySet[SheetVersion]:
    return waiting_sheets(projects).alias(due_on=DUE).filter(due_on__lt=timezone.localdate())


def overdue_deliveries(projects: Sequence[Project]) -> QuerySet[Delivery]:
    return Delivery.objects.filter(project__in=projects, signed_off=False, due__lt=timezone.localdate())


def workloads(projects: Sequence[Project]) -> list[Workload]:
    """Every reviewer, and whoever else has done or been given such work."""
    decisions = Decision.objects.filter(version__delivery__project__in=projects)
    sources: dict[str, tuple[QuerySet[Any], str]] = {
        "waiting": (waiting_sheets(projects).exclude(sheet__assignee=None), "sheet__assignee"),
        "overdue": (overdue_sheets(projects).exclude(sheet__assignee=None), "sheet__assignee"),
        "accepted": (decisions.filter(outcome=Status.ACCEPTED), "user"),
        "rejected": (decisions.filter(outcome=Status.REJECTED), "user"),
        "measurements": (Measurement.objects.filter(point__project__in=projects), "user"),
        "observations": (SeamObservation.objects.filter(seam__first__delivery__project__in=projects), "user"),
    }
    reviewers = Membership.objects.filter(project__in=projects, role=Role.REVIEWER)
    figures = defaultdict[str, dict[str, int]](
        dict, {name: {} for name in reviewers.values_list("user__username", flat=True)}
    )
    for figure, (rows, person) in sources.items():
        for name, count in rows.order_by().values_list(f"{person}__username").annotate(Count("pk")):
            figures[name][figure] = count
    return [Workload(name, **figures[name]) for name in sorted(figures, key=str.casefold)]
