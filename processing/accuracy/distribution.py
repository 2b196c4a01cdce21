"""How points lie over the rectangle around a data set (FGDC-STD-007.3-1998, appendix 3-C)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from numpy.typing import ArrayLike

from processing import crs as crs_tools
from processing.accuracy.sites import Position
from processing.crs import Bounds

QUADRANTS = ("south_west", "south_east", "north_west", "north_east")


@dataclass(frozen=True)
class Extent:
    """In metres on the ground."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def around(cls, positions_m: Sequence[Position]) -> Self:
        eastings, northings = zip(*positions_m, strict=True)
        return cls(min(eastings), min(northings), max(eastings), max(northings))

    @property
    def diagonal_m(self) -> float:
        return math.hypot(self.east - self.west, self.north - self.south)

    def quadrants_of(self, positions_m: ArrayLike) -> np.ndarray:
        """Indexes into `QUADRANTS`. A point on a middle line goes east or north."""
        middle = (self.west + self.east) / 2, (self.south + self.north) / 2
        beyond = np.reshape(positions_m, (-1, 2)) >= middle
        return np.asarray(beyond[:, 0] + 2 * beyond[:, 1])

    def quadrant_counts(self, positions_m: ArrayLike) -> np.ndarray:
        return np.bincount(self.quadrants_of(positions_m), minlength=len(QUADRANTS))


def on_the_ground(crs: str, bounds: Bounds) -> tuple[tuple[float, float], Extent]:
    """The metres in a unit of easting and of northing at the middle, and the bounds multiplied by them."""
    west, south, east, north = bounds
    across, up = crs_tools.ground_scale(crs, (west + east) / 2, (south + north) / 2)
    return (across, up), Extent(west * across, south * up, east * across, north * up)


def neighbour_distances_m(positions_m: ArrayLike) -> np.ndarray:
    """From each point to the nearest other; infinite for a point alone."""
    places, place_of, repeats = np.unique(
        np.reshape(positions_m, (-1, 2)), axis=0, return_inverse=True, return_counts=True
    )
    points, nearest = np.asarray(shapely.points(places)), np.full(len(places), math.inf)
    (found, _other), distances = shapely.STRtree(points).query_nearest(
        points, return_distance=True, exclusive=True, all_matches=False
    )
    nearest[found] = distances
    return np.asarray(np.where(repeats > 1, 0, nearest)[place_of.ravel()])
