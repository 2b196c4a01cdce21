"""What a reviewer has yet to measure on one sheet version."""

from dataclasses import dataclass

import shapely
from django.db.models import Q

from processing.rules.review import observations_lacking
from qc.inspection.queue import findings_of
from qc.inspection.requests import waiting
from qc.models import CheckPoint, Seam, SheetVersion, Unidentifiable
from qc.models.inspection import Finding


@dataclass(frozen=True)
class WorkLeft:
    points: int
    points_left: int
    edges: int
    edges_left: int
    findings: int
    findings_left: int
    inspecting: bool


def work_left(version: SheetVersion) -> WorkLeft:
    nearby = version.project.points.filter(
        easting__range=(version.west, version.east),
        northing__range=(version.south, version.north),
        source__in=CheckPoint.INDEPENDENT_SOURCES,
        exclusion_reason="",
    ).values_list("pk", "easting", "northing")
    points = {pk for pk, *position in nearby if shapely.intersects_xy(version.footprint, *position)}
    done = {
        *version.measurements.values_list("point", flat=True),
        *Unidentifiable.objects.filter(version=version).values_list("point", flat=True),
    }
    seams = Seam.objects.live().filter(Q(first=version) | Q(second=version)).prefetch_related("observations")
    order = version.delivery.order
    lacking = [observations_lacking(seam.observed, order) > 0 for seam in seams]
    findings = findings_of(version.delivery, version.pk)
    under_way = waiting(version.delivery).filter(pk=version.pk).exists()
    return WorkLeft(
        *(len(points), len(points - done), len(lacking), sum(lacking)),
        *(findings.count(), findings.filter(state=Finding.State.AWAITING).count(), under_way),
    )
