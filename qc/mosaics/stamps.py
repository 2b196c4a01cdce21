"""Marking the overviews' cells that a changed sheet lies in, so that only those are drawn again."""

from collections.abc import Collection, Sequence
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from processing.rendering.quadtree import Cell, cells_over, highest_level, lowest_level
from qc.jobs.queue import submit
from qc.models import Delivery, Job, Project, SheetVersion
from qc.models.boxes import BOUNDS
from qc.models.mosaics import MosaicCell
from qc.models.projects import new_revision

# Up to so many, any view is drawn from the sheets themselves.
FEW_SHEETS = 16


def note_change(delivery: Delivery, versions: QuerySet[SheetVersion]) -> None:
    """Call it with the project locked, whenever versions join or leave a layer, or are read again."""
    project = delivery.project
    lowest = lowest_level_of(project.pk)
    if lowest is None:
        versions = SheetVersion.objects.filter(delivery__project=project)
        if not are_many(versions):
            return
    sheets = [(row[:4], row[4]) for row in versions.values_list(*BOUNDS, "pixel")]
    needed = max(lowest_level(*sheet) for sheet in sheets)
    if lowest is None or needed > lowest:
        lowest = needed
        MosaicCell.objects.filter(project=project, level__lt=lowest).delete()
        Project.objects.filter(pk=project.pk).update(accepted_revision=new_revision())
        project.deliveries.update(imagery_revision=new_revision())
    cells = {cell for bounds, _pixel in sheets for cell in cells_over(bounds, lowest)}
    above = range(1, highest_level(project.crs) - lowest + 1)
    _stamp(project, cells | {cell.above(levels) for cell in cells for levels in above})
    request_overviews(delivery)


def request_overviews(delivery: Delivery, layer: str = "") -> None:
    """Of one layer, or else of the delivery's and the accepted mosaic."""
    # The lock keeps a waiting job from starting before this change is visible.
    waiting = Job.objects.select_for_update().filter(kind=Job.Kind.MOSAIC, state=Job.State.QUEUED)
    if not waiting.filter(delivery=delivery, payload__layer=layer):
        submit(delivery, Job.Kind.MOSAIC, payload={"layer": layer})


def catch_up(projects: QuerySet[Project]) -> None:
    """For those stored before there were overviews."""
    for project in projects:
        if lowest_level_of(project.pk) is None:
            with transaction.atomic():
                project.lock()
                for delivery in project.deliveries.filter(versions__isnull=False).distinct():
                    note_change(delivery, delivery.versions.all())


def are_many(sheets: QuerySet[Any]) -> bool:
    return sheets.order_by()[FEW_SHEETS:].exists()


def lowest_level_of(project_id: int) -> int | None:
    """None while the project keeps no overviews."""
    cells = MosaicCell.objects.filter(project=project_id)
    return cells.order_by("level").values_list("level", flat=True).first()


def stamps_of(project_id: int, cells: Sequence[Cell]) -> dict[Cell, str]:
    """For a rectangle of cells of one level."""
    columns, rows = ({cell[axis] for cell in cells} for axis in (1, 2))
    found = MosaicCell.objects.filter(
        project=project_id, level=cells[0].level, column__in=columns, row__in=rows
    ).values_list("level", "column", "row", "stamp")
    return {Cell(*row[:3]): row[3] for row in found}


def _stamp(project: Project, cells: Collection[Cell]) -> None:
    stamp = new_revision()
    MosaicCell.objects.bulk_create(
        [MosaicCell(project=project, **cell._asdict(), stamp=stamp) for cell in cells],
        update_conflicts=True,
        update_fields=["stamp"],
        unique_fields=["project", "level", "column", "row"],
    )
