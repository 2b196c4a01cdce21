"""From the scene's light to a sheet's 8-bit levels, with or without a photometric fault."""

from collections.abc import Mapping
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .canvas import Raster

Fault = Literal["shift", "highlights", "comb"]

NOISE_LEVELS = 2.0
INFRARED_CEILING = 240  # approached softly, so that no level piles up
# The combed sheet is dark enough to stand out on the delivery's map.
EXPOSURES: Mapping[Fault | None, float] = {"highlights": 1.26, "comb": 0.85}
COMB_STRETCH = 1.3  # leaves about one level in four empty


def with_infrared(light: Raster) -> Raster:
    """As a fourth band: bright on leaves, dark on water."""
    red, green, blue = np.moveaxis(light, -1, 0)
    leafiness = 1 + np.tanh((2 * green - red - blue) / (green + 20) / 0.14 - 1.4)
    infrared = 0.8 * (red + leafiness * np.maximum(red - 50, 0))
    return np.dstack((light, infrared / (1 + (infrared / INFRARED_CEILING) ** 6) ** (1 / 6)))


def expose(rng: np.random.Generator, light: Raster, fault: Fault | None) -> NDArray[np.uint8]:
    tone = np.asarray(rng.normal(1, 0.008) * rng.normal(1, 0.003, light.shape[-1]), np.float32)
    levels = light * tone * EXPOSURES.get(fault, 1)
    levels += NOISE_LEVELS * rng.standard_normal(light.shape, np.float32)
    if fault == "comb":
        levels = np.rint(levels / COMB_STRETCH) * COMB_STRETCH
    return np.asarray(np.clip(np.rint(levels), 0, 255), np.uint8)
