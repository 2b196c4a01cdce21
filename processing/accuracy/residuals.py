"""From what reviewers marked to one residual for each check point."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from processing.accuracy.sites import Site

UNKNOWN_SITE = Site()


@dataclass(frozen=True)
class Sighting:
    """Where one person saw one point on one sheet: measured less surveyed."""

    point: Hashable
    sheet: Hashable
    d_easting_m: float
    d_northing_m: float


@dataclass(frozen=True)
class Residual:
    point: Hashable
    d_easting_m: float
    d_northing_m: float
    squared_easting_m2: float
    squared_northing_m2: float
    site: Site

    @property
    def distance_m(self) -> float:
        return math.sqrt(self.squared_easting_m2 + self.squared_northing_m2)


def point_residuals(
    sightings: Iterable[Sighting], sites: Mapping[Hashable, Site] | None = None
) -> list[Residual]:
    """A point counts once. Reviewers' positions on one sheet are averaged; across sheets their squares
    are, so that opposite errors never cancel."""
    grouped: dict[Hashable, dict[Hashable, list[Sighting]]] = defaultdict(lambda: defaultdict(list))
    for sighting in sightings:
        grouped[sighting.point][sighting.sheet].append(sighting)
    residuals = []
    for point, sheets in grouped.items():
        east = [fmean([mark.d_easting_m for mark in marks]) for marks in sheets.values()]
        north = [fmean([mark.d_northing_m for mark in marks]) for marks in sheets.values()]
        squares = fmean([d * d for d in east]), fmean([d * d for d in north])
        site = sites[point] if sites else UNKNOWN_SITE
        residuals.append(Residual(point, fmean(east), fmean(north), *squares, site))
    return residuals


def rmse_m(residuals: Sequence[Residual]) -> float:
    return math.sqrt(fmean(each.squared_easting_m2 + each.squared_northing_m2 for each in residuals))
