"""What a sheet, or a delivery, can be compared with."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from processing.crs import Bounds
from qc.layers import delivery_layer_name, sheet_layer_name
from qc.listing.sheets import entries_of
from qc.models import Delivery, SheetVersion
from qc.models.boxes import BOUNDS, bounds_of, reaching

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
        reaching((version.west - reach, version.south - reach, version.east + reach, version.north + reach)),
        Q(delivery=version.delivery_id, replaced=False) | Q(current=True),
        delivery__project=version.delivery.project_id,
    ).exclude(sheet=version.sheet_id)
    by_sheet: dict[int, SheetVersion] = {}
    for each in sorted(
        _briefly(touching), key=lambda v: (v.delivery_id != version.delivery_id, v.sheet.name)
    ):
        by_sheet.setdefault(each.sheet_id, each)
    return (_offer("neighbour", each) for each in list(by_sheet.values())[:MOST_OF_A_KIND])


def _other_deliveries(delivery: Delivery) -> Iterator[Comparison]:
    others = Delivery.objects.filter(project=delivery.project_id).exclude(pk=delivery.pk)
    for pk, name in others.order_by("-pk").values_list("pk", "name"):
        if bounds := bounds_of(entries_of(pk)):
            yield Comparison("delivery", delivery_layer_name(pk), name, bounds)


def _briefly(versions: QuerySet[SheetVersion]) -> QuerySet[SheetVersion]:
    return versions.select_related("sheet", "delivery").only(
        "number", "sheet__name", "delivery__name", *BOUNDS
    )


def _offer(kind: str, version: SheetVersion) -> Comparison:
    return Comparison(kind, sheet_layer_name(version.pk), _title(version), version.bounds)


def _title(version: SheetVersion) -> str:
    names = {"sheet": version.sheet.name, "number": version.number, "delivery": version.delivery.name}
    return _("%(sheet)s, version %(number)d (%(delivery)s)") % names
