"""RMSE and its companions (GUGiK 2000, §17.6)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

from scipy import special

from processing.accuracy.residuals import Residual

CONFIDENCE = 0.95
# FGDC-STD-007.3-1998, appendix 3-A.
NSSDA_FACTOR = 2.4477
NSSDA_LEAST_RATIO = 0.6
# A mean below a micrometre is rounding noise, however consistent.
NEGLIGIBLE_M = 1e-6


@dataclass(frozen=True)
class AccuracyStatistics:
    n: int
    rmse_easting_m: float
    rmse_northing_m: float
    rmse_m: float
    mean_easting_m: float
    mean_northing_m: float
    std_easting_m: float | None
    std_northing_m: float | None
    max_m: float
    nssda95_m: float | None
    biased_easting: bool | None
    biased_northing: bool | None
    rmse_interval_m: tuple[float, float]


def accuracy_statistics(residuals: Sequence[Residual]) -> AccuracyStatistics | None:
    n = len(residuals)
    if not n:
        return None
    east = [residual.d_easting_m for residual in residuals]
    north = [residual.d_northing_m for residual in residuals]
    rmse_east = math.sqrt(fmean(residual.squared_easting_m2 for residual in residuals))
    rmse_north = math.sqrt(fmean(residual.squared_northing_m2 for residual in residuals))
    rmse = math.hypot(rmse_east, rmse_north)
    near_circular = min(rmse_east, rmse_north) >= NSSDA_LEAST_RATIO * max(rmse_east, rmse_north) * (1 - 1e-7)
    return AccuracyStatistics(
        n=n,
        rmse_easting_m=rmse_east,
        rmse_northing_m=rmse_north,
        rmse_m=rmse,
        mean_easting_m=fmean(east),
        mean_northing_m=fmean(north),
        std_easting_m=stdev(east) if n > 1 else None,
        std_northing_m=stdev(north) if n > 1 else None,
        max_m=max(residual.distance_m for residual in residuals),
        nssda95_m=NSSDA_FACTOR * (rmse_east + rmse_north) / 2 if near_circular else None,
        biased_easting=_mean_differs_from_zero(east),
        biased_northing=_mean_differs_from_zero(north),
        rmse_interval_m=_rmse_interval(rmse, n),
    )


def _mean_differs_from_zero(values: Sequence[float]) -> bool | None:
    """Student's two-sided test."""
    n = len(values)
    if n < 2:
        return None
    critical = float(special.stdtrit(n - 1, (1 + CONFIDENCE) / 2))
    return abs(fmean(values)) > max(NEGLIGIBLE_M, critical * stdev(values) / math.sqrt(n))


def _rmse_interval(rmse: float, n: int) -> tuple[float, float]:
    """From chi-squared with two degrees of freedom a point, which holds for unbiased circular errors."""
    tail = (1 - CONFIDENCE) / 2
    low, high = (rmse * math.sqrt(2 * n / float(special.chdtri(2 * n, p))) for p in (tail, 1 - tail))
    return low, high
