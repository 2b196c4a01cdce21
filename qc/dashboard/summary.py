"""A whole dashboard."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Count, F

from qc.dashboard.area import coverage
from qc.dashboard.causes import commonest_causes
from qc.dashboard.progress import progress
from qc.dashboard.workload import overdue_deliveries, overdue_sheets, waiting_sheets, workloads
from qc.models import Project, SheetVersion, Status
from qc.models.sheets import DUE

LISTED_OVERDUE = 100


def summary(projects: Sequence[Project]) -> dict[str, Any]:
    current = SheetVersion.objects.filter(delivery__project__in=projects, current=True)
    counts = {project.pk: dict.fromkeys(Status.values, 0) for project in projects}
    for project_id, status, count in current.values_list("delivery__project", "status").annotate(Count("pk")):
        counts[project_id][status] = count
    late = overdue_sheets(projects)
    overdue = dict(late.values_list("delivery__project").annotate(Count("pk")))
    each: list[dict[str, Any]] = [
        {
            "id": project.pk,
            "name": project.name,
            "counts": counts[project.pk],
            "overdue": overdue.get(project.pk, 0),
            **vars(coverage(project)),
        }
        for project in projects
    ]
    return {
        "projects": each,
        "counts": {status: sum(one[status] for one in counts.values()) for status in Status.values},
        "accepted_m2": sum(project["accepted_m2"] for project in each),
        "unassigned": waiting_sheets(projects).filter(sheet__assignee=None).count(),
        "progress": progress(projects),
        "causes": commonest_causes(projects),
        "reviewers": workloads(projects),
        "overdue": sum(overdue.values()),
        "overdue_sheets": late.order_by(DUE, "sheet__name").values(
            "id",
            "delivery",
            project=F("delivery__project"),
            name=F("sheet__name"),
            due=DUE,
            assignee=F("sheet__assignee__username"),
        )[:LISTED_OVERDUE],
        "overdue_deliveries": overdue_deliveries(projects)
        .order_by("due")
        .values("id", "project", "name", "due"),
    }
