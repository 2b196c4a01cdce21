"""Moving many places into a grid's own system."""

import numpy as np
from numpy.polynomial.polynomial import polyval2d, polyvander2d

from processing import crs as crs_tools
from processing.terrain.grid import Floats

DEGREE = 3
MESH = np.meshgrid(*[np.linspace(-1, 1, 9)] * 2)
LEAST_PLACES = 2000
MISFIT_SHARE = 1e-6  # of the window's side


def moved(source: str, target: str, eastings: Floats, northings: Floats) -> tuple[Floats, Floats]:
    if eastings.size == 1:  # pyproj would take it for a scalar, with a warning
        eastings, northings = moved(source, target, np.repeat(eastings, 2), np.repeat(northings, 2))
        return eastings[:1], northings[:1]
    return crs_tools.transformer(source, target).transform(eastings, northings)


def moved_for_drawing(source: str, target: str, eastings: Floats, northings: Floats) -> tuple[Floats, Floats]:
    """Through a polynomial where one fits, which is many times faster."""
    if eastings.size >= LEAST_PLACES and np.ptp(eastings) > 0 and np.ptp(northings) > 0:
        halves = [np.ptp(axis) / 2 for axis in (eastings, northings)]
        east, north = eastings.min() + halves[0], northings.min() + halves[1]
        across, up = (axis.ravel() for axis in MESH)
        exact = np.column_stack(moved(source, target, east + across * halves[0], north + up * halves[1]))
        if np.isfinite(exact).all():
            terms = polyvander2d(across, up, [DEGREE, DEGREE])
            fitted = np.linalg.lstsq(terms, exact)[0]
            if (abs(terms @ fitted - exact) <= MISFIT_SHARE * np.ptp(exact, axis=0)).all():
                at = (eastings - east) / halves[0], (northings - north) / halves[1]
                first, second = (polyval2d(*at, each.reshape(DEGREE + 1, -1)) for each in fitted.T)
                return first, second
    return moved(source, target, eastings, northings)
