"""Deep pictures whose detail is known."""

import numpy as np

from processing.rasters.discovery import find_images
from processing.rasters.header import read_header
from processing.tone.reducing import detail_of
from tests.imagery import texture, write_sheet


def deep(bits=12, bands=3, seed=0, height=128, width=128):
    """Mostly dark, as a linear sensor's picture is, and with every level in use."""
    light = (
        texture(height, width, bands, seed) + np.random.default_rng(seed).random((bands, height, width))
    ) / 256
    return np.rint(2**bits * (0.01 + 0.98 * light**2.2)).astype(np.uint16)


def measured(path, pixels, **options):
    [image] = find_images([write_sheet(path, pixels, **{"photometric": "minisblack", **options})])
    return detail_of(image, read_header(image)[0])
