"""A project's sheets, drawn small enough for thousands to be seen at once."""

from typing import Any

from shapely.geometry import shape

from qc.models import Project, SheetVersion
from qc.operations.plans import plan_of


def status_map(project: Project) -> list[dict[str, Any]]:
    """The sheets ordered and missing, then each delivered sheet's newest version."""
    current = SheetVersion.objects.filter(delivery__project=project, current=True).order_by("pk")
    rows = list(current.values_list("pk", "delivery", "sheet__name", "status", "outline", "cell"))
    missing = plan_of(project).missing(cell for *_rest, cell in rows)
    return [
        *(
            {"id": None, "delivery": None, "name": cell.name, "status": "missing", "outline": cell.outline}
            for cell in missing
        ),
        *(
            {"id": pk, "delivery": delivery, "name": name, "status": status, "outline": shape(outline)}
            for pk, delivery, name, status, outline, _cell in rows
        ),
    ]
