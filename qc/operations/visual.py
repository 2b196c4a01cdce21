"""The evidence for a sheet version's visual check."""

from shapely.geometry.base import BaseGeometry

from processing.looking.seen import Coverage, Lattice
from processing.looking.tour import is_seen, stop_area
from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.visual import Proof, judge_visual
from qc.models import Project, SheetVersion, Stop
from qc.models.boxes import reaching


def visual_checks(version: SheetVersion, order: Order) -> list[Check]:
    required = Project.objects.values_list("required_seen_share", flat=True).get(
        deliveries=version.delivery_id
    )
    seen = []
    if nearby := stops_near(version):
        coverage = coverage_of(version)
        seen = [is_seen(coverage, area) for _stop, area in stops_on(coverage, nearby)]
    return judge_visual(
        order,
        looked_at=version.looked_at is not None,
        open_major_defects=version.open_major_defects,
        proof=Proof(version.seen_share, required, len(seen), seen.count(False)),
    )


def lattice_of(version: SheetVersion) -> Lattice:
    return Lattice(version.bounds, version.pixel)


def coverage_of(version: SheetVersion) -> Coverage:
    """By all reviewers together."""
    lattice = lattice_of(version)
    mask = lattice.unpack(map(bytes, version.seen_areas.values_list("mask", flat=True)))
    return Coverage.of(lattice, version.footprint, mask)


def stops_near(version: SheetVersion) -> list[Stop]:
    stops = Stop.objects.filter(reaching(version.bounds), stop_list__project__deliveries=version.delivery_id)
    return list(stops.order_by("pk"))


def stops_on(coverage: Coverage, stops: list[Stop]) -> list[tuple[Stop, BaseGeometry]]:
    """Those on the sheet's picture, each with the area that must be seen for it."""
    return [(stop, area) for stop in stops if not (area := stop_area(coverage, stop.shape)).is_empty]
