"""Generated sheets, and the way to the real ones."""

from pathlib import Path

import numpy as np
import pytest
import rasterio
from affine import Affine
from scipy import ndimage

SHARED = Path(__file__).parents[2] / "shared" / "data"
WEST, NORTH, PIXEL = 500_000.0, 300_000.0, 0.25


def shared(relative):
    if not (SHARED / relative).exists():
        pytest.skip(f"the public sample data is not beside the checkout: {relative}")
    return SHARED / relative


def texture(height=256, width=256, bands=3, seed=0):
    """Smooth noise that meets every photometric limit."""
    noise = np.random.default_rng(seed).normal(size=(bands, height, width))
    smooth = ndimage.gaussian_filter(noise, (0, 1, 1))
    levels = np.rint(128 + 41 * smooth / smooth.std())
    return np.where((levels < 2) | (levels > 253), 128, levels).astype(np.uint8)


def write_sheet(path, pixels=None, west=WEST, north=NORTH, pixel=PIXEL, crs="EPSG:2180", **options):
    pixels = texture() if pixels is None else pixels
    count, height, width = pixels.shape
    options = {"driver": "GTiff", "transform": Affine(pixel, 0, west, 0, -pixel, north), **options}
    with rasterio.open(
        path, "w", width=width, height=height, count=count, dtype=pixels.dtype, crs=crs, **options
    ) as dataset:
        dataset.write(pixels)
    return path
