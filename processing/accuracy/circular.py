"""Circular errors: the radius that holds a given share of all positions."""

import math
from collections.abc import Sequence

import numpy as np

# FGDC-STD-007.3-1998, appendix 3-A: sqrt(-2 ln(1 - share)), for errors that are nearly circular.
FACTORS = {90: 2.1460, 95: 2.4477}
LEAST_RATIO = 0.6
DIRECTIONS = (np.arange(256) + 0.5) * (math.pi / 2 / 256)
HALVINGS = 40


def nssda95_m(rmse_easting_m: float, rmse_northing_m: float) -> float | None:
    if not _nearly_circular(rmse_easting_m, rmse_northing_m):
        return None
    return circular_error_m(rmse_easting_m, rmse_northing_m, 95)


def circular_error_m(rmse_easting_m: float, rmse_northing_m: float, percent: int) -> float:
    """By the usual factor where that holds; otherwise from the elliptical normal distribution itself."""
    if _nearly_circular(rmse_easting_m, rmse_northing_m):
        return FACTORS[percent] * (rmse_easting_m + rmse_northing_m) / 2
    variances = (rmse_easting_m * np.cos(DIRECTIONS)) ** 2 + (rmse_northing_m * np.sin(DIRECTIONS)) ** 2
    low, high = 0.0, FACTORS[percent] * max(rmse_easting_m, rmse_northing_m)
    for _step in range(HALVINGS):
        radius = (low + high) / 2
        outside = np.exp(-(radius**2) / (2 * variances)).mean()
        low, high = (radius, high) if outside > 1 - percent / 100 else (low, radius)
    return high


def observed_radius_m(distances_m: Sequence[float], percent: int) -> float:
    """The smallest that holds this many of the points themselves."""
    return sorted(distances_m)[math.ceil(len(distances_m) * percent / 100) - 1]


def _nearly_circular(first_m: float, second_m: float) -> bool:
    return min(first_m, second_m) >= LEAST_RATIO * max(first_m, second_m) * (1 - 1e-7)
