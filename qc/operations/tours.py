"""A reviewer's way over one sheet version, for the size of their window."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from processing.looking.tour import Screen, is_seen, screens_over
from qc.models import SheetVersion
from qc.operations.visual import coverage_of, stops_near, stops_on


@dataclass(frozen=True)
class Visit:
    id: int
    name: str
    description: str
    area: BaseGeometry
    seen: bool
    screens: list[Screen]


@dataclass(frozen=True)
class Tour:
    seen_share: float
    required_share: float
    seen: BaseGeometry
    seen_by: list[str]
    screens: list[Screen]
    stops: list[Visit]


def plan_tour(version: SheetVersion, width: int, height: int) -> Tour:
    """`width` and `height` are the map's, in the screen's own pixels."""
    coverage = coverage_of(version)
    on_ground = coverage.lattice.on_ground
    return Tour(
        seen_share=coverage.share,
        required_share=version.project.required_seen_share,
        seen=on_ground(coverage.seen),
        seen_by=list(version.seen_areas.order_by("pk").values_list("user__username", flat=True)),
        screens=screens_over(coverage, coverage.picture, width, height),
        stops=[
            Visit(
                stop.pk,
                stop.name,
                stop.description,
                on_ground(area),
                is_seen(coverage, area),
                screens_over(coverage, area, width, height),
            )
            for stop, area in stops_on(coverage, stops_near(version))
        ],
    )
