"""What a linear 12-bit sensor might have recorded, made from a finished 8-bit picture."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

GAMMA = 2.2
BLACK_LEVEL, SPAN_LEVELS = 64, 3500
ELECTRONS_PER_LEVEL = 8
READ_NOISE_LEVELS = 1.5


def as_recorded(rng: np.random.Generator, pixels: NDArray[Any]) -> NDArray[np.uint16]:
    """Undoes the rounding and the gamma, and adds noise. No real detail is added."""
    light = SPAN_LEVELS * ((pixels + rng.random(pixels.shape)) / 256) ** GAMMA
    noise = np.sqrt(light / ELECTRONS_PER_LEVEL + READ_NOISE_LEVELS**2)
    return np.asarray(np.rint(BLACK_LEVEL + rng.normal(light, noise)), np.uint16)
