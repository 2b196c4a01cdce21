"""A project's sheets, drawn small enough for thousands to be seen at once."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely
from django.db.models import QuerySet
from numpy.typing import NDArray
from shapely.geometry import shape

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.grids.index import Cell
from qc.listing.blocks import Counted, blocks_in, from_tallies
from qc.listing.sheet_index import in_view
from qc.listing.sheets import entries_of
from qc.models import Project
from qc.models.boxes import bounds_of
from qc.models.entries import DEGREES_UNIT, SheetEntry
from qc.models.tallies import BlockTally, Stamp
from qc.operations.plans import plan_of

MISSING = "missing"
NEW_SHEETS_BETWEEN_READINGS = 200


@dataclass(frozen=True)
class Missing:
    """The sheets that are ordered and not delivered."""

    cells: NDArray[np.object_]
    boxes: NDArray[np.float64]

    def without(self, names: Iterable[str]) -> "Missing":
        left = np.ones(len(self.cells), bool)
        left[[self._places[name] for name in names if name in self._places]] = False
        return Missing(self.cells[left], self.boxes[left])

    @cached_property
    def _places(self) -> dict[str, int]:
        return {cell.name: place for place, cell in enumerate(self.cells)}

    def within(self, view: Bounds) -> list[Cell]:
        reach = (self.boxes[:, :2] <= view[2:]).all(axis=1) & (self.boxes[:, 2:] >= view[:2]).all(axis=1)
        return list(self.cells[reach])

    def count(self, side: float, box: Bounds) -> Iterable[Counted]:
        eastward, northward = (
            np.floor((self.boxes[:, axis] + self.boxes[:, axis + 2]) / 2 / side) for axis in (0, 1)
        )
        inside = (eastward >= box[0]) & (northward >= box[1]) & (eastward <= box[2]) & (northward <= box[3])
        rows = box[3] - box[1] + 1
        squares, counts = np.unique(
            ((eastward - box[0]) * rows + northward - box[1])[inside], return_counts=True
        )
        pairs = zip(squares.tolist(), counts.tolist(), strict=True)
        return [(box[0] + square // rows, box[1] + square % rows, MISSING, count) for square, count in pairs]


def status_map(project: Project) -> list[dict[str, Any]]:
    """The sheets ordered and missing, then each delivered sheet's newest version."""
    return _sketches(_missing_in(project).cells, _current(project))


def status_index(project: Project, view: Bounds | None) -> dict[str, Any]:
    """As `status_map` within a view, or else blocks of those sheets."""
    missing, deliveries = _missing_in(project), list(project.deliveries.values_list("pk", flat=True))
    boxes = np.vstack([missing.boxes, *filter(None, (bounds_of(entries_of(each)) for each in deliveries))])
    if not len(boxes):
        return {"sheets": [], "blocks": []}
    whole = (boxes[:, 0].min(), boxes[:, 1].min(), boxes[:, 2].max(), boxes[:, 3].max())
    unit = DEGREES_UNIT if crs_tools.unit_m(project.crs) > 1000 else 1
    tallied = from_tallies(BlockTally.objects.filter(delivery__in=deliveries, current=True))
    if blocks := blocks_in(view or whole, whole, unit, tallied, missing.count):
        return {"sheets": [], "blocks": blocks}
    return {
        "sheets": _sketches(missing.within(view or whole), in_view(_current(project), view)),
        "blocks": [],
    }


def _current(project: Project) -> QuerySet[SheetEntry]:
    return SheetEntry.objects.filter(project=project, current=True)


def _sketches(missing: Iterable[Cell], delivered: QuerySet[SheetEntry]) -> list[dict[str, Any]]:
    rows = delivered.order_by("pk").values_list("pk", "delivery", "name", "status", "version__outline")
    return [
        *(
            {"id": None, "delivery": None, "name": cell.name, "status": MISSING, "outline": cell.outline}
            for cell in missing
        ),
        *(
            {"id": pk, "delivery": delivery, "name": name, "status": status, "outline": shape(outline)}
            for pk, delivery, name, status, outline in rows
        ),
    ]


def _missing_in(project: Project) -> Missing:
    """All sheets are read now and then, and in between only the newest."""
    newest = project.sheets.order_by("-pk").values_list("pk", flat=True).first() or 0
    since = newest - newest % NEW_SHEETS_BETWEEN_READINGS
    known = _missing(project, project.plan_revision, Stamp.of(project, Stamp.Subject.CELLS), since)
    recent = project.sheets.filter(pk__gte=since, versions__current=True)
    return known.without(recent.values_list("versions__cell", flat=True))


@lru_cache(maxsize=32)
def _missing(project: Project, *_state: str | int) -> Missing:
    plan = plan_of(project)
    cells = plan.missing(_current(project).values_list("cell", flat=True)) if plan.expected else []
    return Missing(
        np.fromiter(cells, object), shapely.bounds([cell.outline for cell in cells]).reshape(-1, 4)
    )
