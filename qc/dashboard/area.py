"""How much ground has been accepted."""

from dataclasses import dataclass
from functools import lru_cache

import shapely
from shapely.geometry import shape

from processing.areas import ground_area_m2
from qc.models import Project, SheetVersion
from qc.operations.plans import plan_of


@dataclass(frozen=True)
class Coverage:
    accepted_m2: float
    # Where the project has an area: its size, and the part of it that is accepted.
    ordered_m2: float | None
    accepted_of_ordered_m2: float | None


def coverage(project: Project) -> Coverage:
    """The valid pixels of each sheet's newest accepted version. Ground that two show counts once."""
    return _coverage(project, project.accepted_revision, project.plan_revision)


@lru_cache(maxsize=256)
def _coverage(project: Project, *_revisions: str) -> Coverage:
    published = SheetVersion.objects.filter(delivery__project=project, published=True)
    outlines = [shape(outline) for outline in published.values_list("outline", flat=True).iterator()]
    accepted = shapely.union_all(shapely.make_valid(outlines))
    accepted_m2, area = ground_area_m2(accepted, project.crs), plan_of(project).plan.area
    if area is None:
        return Coverage(accepted_m2, None, None)
    within = ground_area_m2(accepted.intersection(area), project.crs)
    return Coverage(accepted_m2, ground_area_m2(area, project.crs), within)
