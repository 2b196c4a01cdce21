"""What a sheet, or a delivery, can be compared with."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Max, Min, Q, QuerySet
from django.utils.translation import gettext as _

from processing.crs import Bounds
from qc.layers import delivery_layer_name, sheet_layer_name
from qc.models import Delivery, SheetVersion
from qc.models.boxes import BOUNDS

KINDS = ("version", "neighbour", "delivery")
MOST_OF_A_KIND = 40


@dataclass(frozen=True)
class Comparison:
    kind: str
    layer: str
    title: str
    bounds: Bounds


def comparisons_for(delivery: Delivery, version: SheetVersion | None) -> list[Comparison]:
    near = [*_other_versions(version), *_neighbours(version)] if version else []
    return [*near, *_other_deliveries(delivery)]


def title_of(version_id: int) -> str:
    return _title(_briefly(SheetVersion.objects.all()).get(pk=version_id))


def _other_versions(version: SheetVersion) -> Iterator[Comparison]:
    """The one just before it comes first."""
    others = _briefly(SheetVersion.objects.filter(sheet=version.sheet_id).exclude(pk=version.pk))
    in_order = sorted(
        others, key=lambda each: (each.number > version.number, abs(each.number - version.number))
    )
    return (_offer("version", each) for each in in_order[:MOST_OF_A_KIND])


def _neighbours(version: SheetVersion) -> Iterator[Comparison]:
    """As they are in its own delivery, or else their newest: a delivery may hold only corrections."""
    reach = version.pixel
    touching = SheetVersion.objects.filter(
        Q(delivery=version.delivery_id, replaced=False) | Q(current=True),
        delivery__project=version.delivery.project_id,
        west__lte=version.east + reach,
        east__gte=version.west - reach,
        south__lte=version.north + reach,
        north__gte=version.south - reach,
    ).exclude(sheet=version.sheet_id)
    by_sheet: dict[int, SheetVersion] = {}
    for each in sorted(
        _briefly(touching), key=lambda v: (v.delivery_id != version.delivery_id, v.sheet.name)
    ):
        by_sheet.setdefault(each.sheet_id, each)
    return (_offer("neighbour", each) for each in list(by_sheet.values())[:MOST_OF_A_KIND])


def _other_deliveries(delivery: Delivery) -> Iterator[Comparison]:
    versions = SheetVersion.objects.filter(delivery__project=delivery.project_id, replaced=False)
    boxes = (
        versions.exclude(delivery=delivery)
        .values_list("delivery", "delivery__name")
        .annotate(w=Min("west"), s=Min("south"), e=Max("east"), n=Max("north"))
        .order_by("-delivery")
    )
    for pk, name, west, south, east, north in boxes:
        yield Comparison("delivery", delivery_layer_name(pk), name, (west, south, east, north))


def _briefly(versions: QuerySet[SheetVersion]) -> QuerySet[SheetVersion]:
    return versions.select_related("sheet", "delivery").only(
        "number", "sheet__name", "delivery__name", *BOUNDS
    )


def _offer(kind: str, version: SheetVersion) -> Comparison:
    return Comparison(kind, sheet_layer_name(version.pk), _title(version), version.bounds)


def _title(version: SheetVersion) -> str:
    names = {"sheet": version.sheet.name, "number": version.number, "delivery": version.delivery.name}
    return _("%(sheet)s, version %(number)d (%(delivery)s)") % names
