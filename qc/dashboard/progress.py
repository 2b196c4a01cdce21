"""How many sheets had each status, day by day."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from qc.models import Decision, Project, SheetVersion, Status


@dataclass(frozen=True)
class Day:
    date: date
    to_review: int
    accepted: int
    rejected: int


def progress(projects: Sequence[Project]) -> list[Day]:
    """At the end of each day on which something changed, and today. A redelivery is to be reviewed again."""
    versions = SheetVersion.objects.filter(delivery__project__in=projects)
    decisions = Decision.objects.filter(version__in=versions)
    changes = [
        *((at, sheet, Status.TO_REVIEW.value) for at, sheet in versions.values_list("created_at", "sheet")),
        *decisions.order_by("pk").values_list("created_at", "version__sheet", "outcome"),
    ]
    statuses: dict[int, str] = {}
    counts = Counter(dict.fromkeys(Status.values, 0))
    days, zone = {}, timezone.get_current_timezone()
    for at, sheet, status in sorted(changes, key=lambda change: change[0]):
        if sheet in statuses:
            counts[statuses[sheet]] -= 1
        statuses[sheet] = status
        counts[status] += 1
        days[at.astimezone(zone).date()] = dict(counts)
    if days:
        days[timezone.localdate()] = dict(counts)
    return [Day(day, **standing) for day, standing in days.items()]
