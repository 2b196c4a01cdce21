"""RMSE and its companions (GUGiK 2000, §17.6)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from scipy import special

from processing.accuracy.circular import nssda95_m
from processing.accuracy.residuals import Residual

CONFIDENCE = 0.95
# A mean below a micrometre is rounding noise, however consistent.
NEGLIGIBLE_M = 1e-6
IN_PIXELS = (
    *("rmse", "rmse_easting", "rmse_northing", "max"),
    *("mean_easting", "mean_northing", "std_easting", "std_northing"),
)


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
    bias_p_easting: float | None
    bias_p_northing: float | None
    rmse_interval_m: tuple[float, float]

    def to_json(self, pixel_m: float | None) -> dict[str, Any]:
        figures = dict(vars(self))
        for name in IN_PIXELS:
            metres = figures[f"{name}_m"]
            figures[f"{name}_px"] = metres / pixel_m if pixel_m and metres is not None else None
        return figures


def accuracy_statistics(residuals: Sequence[Residual]) -> AccuracyStatistics | None:
    n = len(residuals)
    if not n:
        return None
    mean_east, std_east = _mean_and_deviation([residual.d_easting_m for residual in residuals])
    mean_north, std_north = _mean_and_deviation([residual.d_northing_m for residual in residuals])
    p_east, p_north = _bias_p(mean_east, std_east, n), _bias_p(mean_north, std_north, n)
    rmse_east = math.sqrt(fmean(residual.squared_easting_m2 for residual in residuals))
    rmse_north = math.sqrt(fmean(residual.squared_northing_m2 for residual in residuals))
    rmse = math.hypot(rmse_east, rmse_north)
    return AccuracyStatistics(
        n=n,
        rmse_easting_m=rmse_east,
        rmse_northing_m=rmse_north,
        rmse_m=rmse,
        mean_easting_m=mean_east,
        mean_northing_m=mean_north,
        std_easting_m=std_east,
        std_northing_m=std_north,
        max_m=max(residual.distance_m for residual in residuals),
        nssda95_m=nssda95_m(rmse_east, rmse_north),
        biased_easting=None if p_east is None else is_significant(p_east),
        biased_northing=None if p_north is None else is_significant(p_north),
        bias_p_easting=p_east,
        bias_p_northing=p_north,
        rmse_interval_m=rmse_interval_m(rmse, n),
    )


def is_significant(p: float) -> bool:
    return p < 1 - CONFIDENCE


def student_p(estimate_m: float, standard_error_m: float, freedom: int) -> float:
    """Two-sided: how often chance alone puts an estimate this far from zero."""
    if abs(estimate_m) <= NEGLIGIBLE_M:
        return 1.0
    return 2 * float(special.stdtr(freedom, -abs(estimate_m) / standard_error_m)) if standard_error_m else 0.0


def chance_mean_m(std_m: float, n: int, significance: float) -> float:
    """The largest mean that Student's two-sided test still puts down to chance."""
    return float(special.stdtrit(n - 1, 1 - significance / 2)) * std_m / math.sqrt(n)


def rmse_interval_m(rmse: float, n: int) -> tuple[float, float]:
    """From chi-squared with two degrees of freedom a point, which holds for unbiased circular errors."""
    tail = (1 - CONFIDENCE) / 2
    low, high = (rmse * math.sqrt(2 * n / float(special.chdtri(2 * n, p))) for p in (tail, 1 - tail))
    return low, high


def _mean_and_deviation(values: Sequence[float]) -> tuple[float, float | None]:
    mean, freedom = fmean(values), len(values) - 1
    return mean, math.sqrt(math.fsum((value - mean) ** 2 for value in values) / freedom) if freedom else None


def _bias_p(mean_m: float, std_m: float | None, n: int) -> float | None:
    return None if std_m is None else student_p(mean_m, std_m / math.sqrt(n), n - 1)
