"""Which of the sheets ordered are missing, and which of those delivered are not as ordered."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from processing.grids.index import Cell
from qc.models import Project, SheetVersion
from qc.operations.judging import current_versions
from qc.operations.plans import is_placing, plan_of


@dataclass(frozen=True)
class Completeness:
    """Over all of a project's deliveries."""

    pending: bool
    area: BaseGeometry | None
    ordered: int | None
    missing: list[Cell]
    irregular: list[SheetVersion]


def assess(project: Project) -> Completeness:
    loaded, versions = plan_of(project), current_versions(project)
    irregular = versions.exclude(place__in=["", "ok"]).select_related("sheet").order_by("sheet__name")
    return Completeness(
        pending=is_placing(project),
        area=loaded.plan.area,
        ordered=None if loaded.expected is None else len(loaded.expected),
        missing=loaded.missing(versions.values_list("cell", flat=True)),
        irregular=list(irregular.defer("histograms", "measured")),
    )
