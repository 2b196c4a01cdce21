"""A whole dashboard."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Sum

from qc.dashboard import sums
from qc.dashboard.area import coverage
from qc.dashboard.causes import commonest_causes
from qc.dashboard.progress import progress
from qc.dashboard.workload import overdue_deliveries, workloads
from qc.listing.sheets import overdue
from qc.models import Project, Status
from qc.models.entries import NOBODY, SheetEntry
from qc.models.tallies import SheetTally

LISTED_OVERDUE = 100


def summary(projects: Sequence[Project]) -> dict[str, Any]:
    sums.catch_up(projects)
    current = SheetTally.objects.filter(project__in=projects, current=True)
    counts = {project.pk: dict.fromkeys(Status.values, 0) for project in projects}
    for project_id, status, count in current.values_list("project", "status").annotate(Sum("amount")):
        counts[project_id][status] = count
    late = current.filter(overdue()).by("project")
    each: list[dict[str, Any]] = [
        {
            "id": project.pk,
            "name": project.name,
            "counts": counts[project.pk],
            "overdue": late.get(project.pk, 0),
            **vars(coverage(project)),
        }
        for project in projects
    ]
    return {
        "projects": each,
        "counts": {status: sum(one[status] for one in counts.values()) for status in Status.values},
        "accepted_m2": sum(project["accepted_m2"] for project in each),
        "unassigned": current.filter(undecided=True, assignee=NOBODY).total(),
        "progress": progress(projects),
        "causes": commonest_causes(projects),
        "reviewers": workloads(projects),
        "overdue": sum(late.values()),
        "overdue_sheets": _most_overdue(projects),
        "overdue_deliveries": overdue_deliveries(projects)
        .order_by("due")
        .values("id", "project", "name", "due"),
    }


def _most_overdue(projects: Sequence[Project]) -> list[dict[str, Any]]:
    late = SheetEntry.objects.filter(overdue(), project__in=projects).order_by("due", "name")
    rows = late.values_list("pk", "delivery", "project", "name", "due", "version__sheet__assignee__username")
    keys = ("id", "delivery", "project", "name", "due", "assignee")
    return [dict(zip(keys, row, strict=True)) for row in rows[:LISTED_OVERDUE]]
