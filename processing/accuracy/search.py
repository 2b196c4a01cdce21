"""The circle in which a reviewer looks for a point whose surveyed position is hidden."""

import math
import random
from dataclasses import dataclass

from processing import crs as crs_tools

RADIUS_PX = 32
# Shares of the radius. The centre is never the answer, and the rim leaves room for the image's own error.
LEAST_OFFSET, MOST_OFFSET = 0.2, 0.6

_chance = random.SystemRandom()


@dataclass(frozen=True)
class SearchCircle:
    easting: float
    northing: float
    radius_m: float

    def hides(self, crs: str, easting: float, northing: float) -> bool:
        """Whether it could have been drawn for this position."""
        per_easting, per_northing = crs_tools.ground_scale(crs, easting, northing)
        offset_m = math.hypot(
            (easting - self.easting) * per_easting, (northing - self.northing) * per_northing
        )
        return LEAST_OFFSET <= offset_m / self.radius_m <= MOST_OFFSET


def draw_circle(crs: str, easting: float, northing: float, pixel_m: float) -> SearchCircle:
    """Draw it once and keep it: the centres of many would average to the position."""
    radius_m = RADIUS_PX * pixel_m
    offset_m = radius_m * math.sqrt(_chance.uniform(LEAST_OFFSET**2, MOST_OFFSET**2))  # even by area
    direction = _chance.uniform(0, math.tau)
    per_easting, per_northing = crs_tools.ground_scale(crs, easting, northing)
    return SearchCircle(
        easting + offset_m * math.cos(direction) / per_easting,
        northing + offset_m * math.sin(direction) / per_northing,
        radius_m,
    )
