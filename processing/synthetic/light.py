"""Sunlight on slopes, and cast shadows."""

import numpy as np

from .canvas import Canvas, Raster, blur
from .layout import PIXEL_M

# The sun stands in the south-east, 48 degrees high.
SUN_EAST, SUN_SOUTH, SUN_UP = 0.473, 0.473, 0.743
SHADE = np.array((0.36, 0.41, 0.50), np.float32)  # skylight is blue


def sunlit(height_m: Raster) -> Raster:
    """Brightness of a surface, relative to level ground."""
    south, east = np.gradient(height_m, PIXEL_M)
    facing = (SUN_UP - east * SUN_EAST - south * SUN_SOUTH) / np.sqrt(1 + east**2 + south**2)
    return np.asarray(0.36 + 0.64 * np.maximum(facing, 0) / SUN_UP, np.float32)


def cast_shadows(canvas: Canvas) -> None:
    shadow_top_m = canvas.height_m.copy()
    fall_m = PIXEL_M * SUN_UP / SUN_EAST  # of a ray, over one diagonal pixel
    for step in (1, 2, 4, 8, 16, 32):
        lower = shadow_top_m[:-step, :-step]
        np.maximum(lower, shadow_top_m[step:, step:] - step * fall_m, out=lower)
    shadow = blur(np.clip((shadow_top_m - canvas.height_m) * 2.5, 0, 1), 0.7)
    for band, shade in enumerate(SHADE):
        canvas.colour[..., band] *= 1 - shadow * (1 - shade)
