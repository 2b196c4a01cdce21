"""How many sheets had each status, day by day."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils import timezone

from qc.models import Decision, Project, SheetVersion, Status
from qc.models.figures import Figure

CHANGES = "changes"  # of any status, also those that cancel out


@dataclass(frozen=True)
class Day:
    date: date
    to_review: int
    accepted: int
    rejected: int


def progress(projects: Sequence[Project]) -> list[Day]:
    """At the end of each day on which something changed, and today."""
    figures = Figure.objects.filter(project__in=projects, kind__in=[CHANGES, *Status.values]).order_by("name")
    counts, days = Counter[str](), {}
    for day, kind, amount in figures.values_list("name", "kind", "amount"):
        counts[kind] += amount
        days[date.fromisoformat(day)] = {status: counts[status] for status in Status.values}
    if days:
        days[timezone.localdate()] = {status: counts[status] for status in Status.values}
    return [Day(day, **standing) for day, standing in days.items()]


def amounts(versions: QuerySet[SheetVersion]) -> Iterator[tuple[int, str, str, int]]:
    """By sheet, status and day: whether it came or left. A redelivery is to be reviewed again."""
    decisions = Decision.objects.filter(version__in=versions)
    changes = [
        *((at, sheet, Status.TO_REVIEW.value) for at, sheet in versions.values_list("created_at", "sheet")),
        *decisions.order_by("pk").values_list("created_at", "version__sheet", "outcome"),
    ]
    statuses: dict[int, str] = {}
    for at, sheet, status in sorted(changes, key=lambda change: change[0]):
        day = timezone.localdate(at).isoformat()
        if sheet in statuses:
            yield sheet, statuses[sheet], day, -1
        statuses[sheet] = status
        yield sheet, status, day, 1
        yield sheet, CHANGES, day, 1
