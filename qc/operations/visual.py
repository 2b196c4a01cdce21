"""The evidence for a sheet version's visual check."""

from collections.abc import Sequence

from shapely.geometry.base import BaseGeometry

from processing.looking.seen import Coverage, Lattice, Mask
from processing.looking.tour import is_seen, stop_area
from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.visual import Proof, judge_visual
from qc.models import Project, SheetVersion, Stop
from qc.models.boxes import BOUNDS, ids_reaching, reaching
from qc.models.changes import SheetChanges


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> dict[int, list[Check]]:
    """By version. They are all of one project."""
    project = Project.objects.only("required_seen_share").get(deliveries=versions[0].delivery_id)
    west, south, east, north = zip(*(version.bounds for version in versions), strict=True)
    region = reaching((min(west), min(south), max(east), max(north)))
    stops = Stop.objects.filter(region, stop_list__project=project).values_list(*BOUNDS)
    ids, required = [each.pk for each in versions], project.required_seen_share
    near = ids_reaching(SheetVersion.objects.filter(pk__in=ids), stops)
    carried = dict(SheetChanges.objects.filter(pk__in=ids).values_list("pk", "carried_share"))
    return {
        each.pk: _checks(
            each, order, required, carried.get(each.pk, 0), stops_near(each) if each.pk in near else []
        )
        for each in versions
    }


def _checks(
    version: SheetVersion, order: Order, required: float, carried: float, nearby: list[Stop]
) -> list[Check]:
    seen = []
    if nearby:
        coverage = coverage_of(version)
        seen = [is_seen(coverage, area) for _stop, area in stops_on(coverage, nearby)]
    return judge_visual(
        order,
        looked_at=version.looked_at is not None,
        open_major_defects=version.open_major_defects,
        proof=Proof(version.seen_share, required, len(seen), seen.count(False), carried),
    )


def lattice_of(version: SheetVersion) -> Lattice:
    return Lattice(version.bounds, version.pixel)


def coverage_of(version: SheetVersion) -> Coverage:
    """By all reviewers together."""
    return Coverage.of(lattice_of(version), version.footprint, seen_mask(version))


def seen_mask(version: SheetVersion) -> Mask:
    """With what was carried over from the earlier version."""
    carried = SheetChanges.objects.filter(pk=version.pk).values_list("carried_mask", flat=True)
    own = version.seen_areas.values_list("mask", flat=True)
    return lattice_of(version).unpack(bytes(mask) for mask in (*own, *carried) if mask)


def stops_near(version: SheetVersion) -> list[Stop]:
    stops = Stop.objects.filter(reaching(version.bounds), stop_list__project__deliveries=version.delivery_id)
    return list(stops.order_by("pk"))


def stops_on(coverage: Coverage, stops: list[Stop]) -> list[tuple[Stop, BaseGeometry]]:
    """Those on the sheet's picture, each with the area that must be seen for it."""
    return [(stop, area) for stop in stops if not (area := stop_area(coverage, stop.shape)).is_empty]
