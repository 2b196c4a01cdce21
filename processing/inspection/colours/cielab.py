"""CIELAB 1976 of sRGB under D65 (the guideline, annex 1). That of OpenCV is off by up to 0.4."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

# IEC 61966-2-1
TO_XYZ = np.array(
    [[0.412453, 0.357580, 0.180423], [0.212671, 0.715160, 0.072169], [0.019334, 0.119193, 0.950227]]
)
KNEE = 6 / 29


def lab(colours: ArrayLike) -> NDArray[np.float64]:
    """Red, green and blue, from 0 to 1, are the last axis."""
    coded = np.clip(np.asarray(colours, float), 0, 1)
    linear = np.where(coded > 0.04045, ((coded + 0.055) / 1.055) ** 2.4, coded / 12.92)
    shares = linear @ TO_XYZ.T / TO_XYZ.sum(axis=1)
    x, y, z = np.moveaxis(np.where(shares > KNEE**3, np.cbrt(shares), shares / (3 * KNEE**2) + 4 / 29), -1, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], axis=-1)


def delta_e(first_lab: ArrayLike, second_lab: ArrayLike) -> NDArray[np.float64]:
    return np.asarray(np.linalg.norm(np.subtract(second_lab, first_lab), axis=-1))
