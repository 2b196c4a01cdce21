"""From the scene's light to a sheet's 8-bit levels, with or without a photometric fault."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .canvas import Raster

Fault = Literal["shift", "highlights", "comb"]

NOISE_LEVELS = 2.0
OVEREXPOSURE = 1.26
COMB_STRETCH = 1.3  # leaves about one level in four empty


def expose(rng: np.random.Generator, light: Raster, fault: Fault | None) -> NDArray[np.uint8]:
    tone = (rng.normal(1, 0.008) * rng.normal(1, 0.003, 3)).astype(np.float32)
    levels = light * tone * (OVEREXPOSURE if fault == "highlights" else 1)
    levels += NOISE_LEVELS * rng.standard_normal(light.shape, np.float32)
    if fault == "comb":
        levels = np.rint(levels / COMB_STRETCH) * COMB_STRETCH
    return np.asarray(np.clip(np.rint(levels), 0, 255), np.uint8)
