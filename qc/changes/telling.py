"""What a redelivered sheet's page says of its changes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing.crs import Bounds
from qc.layers import sheet_layer_name
from qc.models import Defect, SheetVersion
from qc.models.changes import SheetChanges

STATES = ("pending", "compared", "failed", "not_compared")
PLACE_STATES = ("same", "overall", "changed", "unknown")
# A point or a line marks a fault that has some width.
DEFECT_MARGIN_PX = 16


@dataclass(frozen=True)
class Area:
    outline: dict[str, Any]
    share: float
    bounds: Bounds
    inside: tuple[float, float]


@dataclass(frozen=True)
class Earlier:
    id: int
    number: int
    layer: str


@dataclass(frozen=True)
class Told:
    state: str
    earlier: Earlier | None = None
    obstacle: Any = None
    identical: bool = False
    share: float | None = None
    overall: Sequence[Any] = ()
    areas: Sequence[Area] = ()
    defects: Sequence[dict[str, Any]] = ()
    carried_share: float = 0
    carried_from: Sequence[str] = ()


def tell(version: SheetVersion, defects: Iterable[Defect]) -> Told:
    """`defects` were found on earlier versions, and came over to this one."""
    rows = SheetChanges.objects.filter(version__sheet=version.sheet_id, version__number__lte=version.number)
    numbers = dict(rows.values_list("pk", "version__number"))
    by_number = {numbers[row.pk]: row for row in rows.filter(pk__in=numbers).defer("carried_mask")}
    row = by_number.get(version.number)
    if row is None:
        return Told("not_compared")
    places = []
    for defect in defects:
        since = [by_number.get(each + 1) for each in range(defect.version.number, version.number)]
        around = shape(defect.shape).buffer(DEFECT_MARGIN_PX * version.pixel)
        places.append({"defect": defect.pk, "place": _state_of(around, since)})
    return Told(
        state="pending" if row.pending else "compared" if row.compared else "failed",
        earlier=Earlier(row.earlier_id, version.number - 1, sheet_layer_name(row.earlier_id)),
        obstacle=row.obstacle,
        identical=row.compared and not (row.overall or row.areas),
        share=row.share,
        overall=row.overall,
        areas=[
            Area(area["outline"], area["share"], outline.bounds, _inside(outline))
            for area, outline in zip(row.areas, row.outlines, strict=True)
        ],
        defects=places,
        carried_share=row.carried_share,
        carried_from=row.carried_from,
    )


def _state_of(place: BaseGeometry, since: Sequence[SheetChanges | None]) -> str:
    """Through every version since the one in which the defect was found."""
    known = [row for row in since if row and row.compared]
    if any(place.intersects(outline) for row in known for outline in row.outlines):
        return "changed"
    if len(known) < len(since):
        return "unknown"
    return "overall" if any(row.overall for row in known) else "same"


def _inside(outline: BaseGeometry) -> tuple[float, float]:
    point = outline.representative_point()
    return point.x, point.y
