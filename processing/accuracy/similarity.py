"""The shift, rotation and scale that best explain the residuals: Helmert's fit, by least squares."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from processing.accuracy.residuals import Residual
from processing.accuracy.statistics import NEGLIGIBLE_M, is_significant, student_p

PARAMETERS = 4
ARCSEC_PER_DEGREE = 3600


@dataclass(frozen=True)
class Similarity:
    """What was done to the ground to give the image, about the points' centroid."""

    shift_easting_m: float
    shift_northing_m: float
    shift_p: float
    shift_significant: bool
    rotation_arcsec: float  # anticlockwise
    rotation_effect_m: float  # at the farthest point
    rotation_p: float
    rotation_significant: bool
    scale_ppm: float  # above zero, the image is too large
    scale_effect_m: float
    scale_p: float
    scale_significant: bool
    rmse_after_shift_m: float
    rmse_after_fit_m: float


def fit_similarity(residuals: Sequence[Residual]) -> Similarity | None:
    """None where the points leave nothing to test the fit by."""
    n = len(residuals)
    freedom = 2 * n - PARAMETERS
    if freedom <= 0:
        return None
    # As complex numbers, a residual is shift + factor * place.
    places = np.array([complex(*each.site.position_m) for each in residuals])
    places -= places.mean()
    reach_m, leverage_m2 = float(np.abs(places).max()), _sum_of_squares(places)
    if reach_m <= NEGLIGIBLE_M:
        return None
    errors = np.array([complex(each.d_easting_m, each.d_northing_m) for each in residuals])
    shift = complex(errors.mean())
    factor = complex(np.vdot(places, errors - shift)) / leverage_m2
    left_m2 = _sum_of_squares(errors - shift - factor * places)
    # Where sheets disagree about a point, no fit removes that.
    between_sheets_m2 = math.fsum(
        max(0, each.squared_easting_m2 - each.d_easting_m**2)
        + max(0, each.squared_northing_m2 - each.d_northing_m**2)
        for each in residuals
    )
    variance_m2 = max(left_m2 / freedom, NEGLIGIBLE_M**2)
    error_at_reach_m = reach_m * math.sqrt(variance_m2 / leverage_m2)
    shift_p = float(special.fdtrc(2, freedom, n * abs(shift) ** 2 / 2 / variance_m2))
    rotation_p = student_p(factor.imag * reach_m, error_at_reach_m, freedom)
    scale, rotation = cmath.polar(1 + factor)
    scale_p = student_p((scale - 1) * reach_m, error_at_reach_m, freedom)
    return Similarity(
        shift_easting_m=shift.real,
        shift_northing_m=shift.imag,
        shift_p=shift_p,
        shift_significant=is_significant(shift_p),
        rotation_arcsec=math.degrees(rotation) * ARCSEC_PER_DEGREE,
        rotation_effect_m=abs(rotation) * reach_m,
        rotation_p=rotation_p,
        rotation_significant=is_significant(rotation_p),
        scale_ppm=(scale - 1) * 1e6,
        scale_effect_m=abs(scale - 1) * reach_m,
        scale_p=scale_p,
        scale_significant=is_significant(scale_p),
        rmse_after_shift_m=math.sqrt((_sum_of_squares(errors - shift) + between_sheets_m2) / n),
        rmse_after_fit_m=math.sqrt((left_m2 + between_sheets_m2) / n),
    )


def _sum_of_squares(values: np.ndarray) -> float:
    return float(np.vdot(values, values).real)
