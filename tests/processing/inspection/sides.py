"""Drawn ground, cut down its middle column, and what the inspection makes of the cut."""

from dataclasses import replace

import numpy as np
from affine import Affine
from scipy import ndimage

from benchmarks.inspection.images import Image
from processing.inspection.joints import match_joint
from tests.faults import levels
from tests.imagery import NORTH, PIXEL, WEST

LENGTH, WIDTH = 256, 192
ROWS, COLUMNS = np.indices((LENGTH, WIDTH))


def town(seed=0):
    """Detail of every size, and hues that change slowly."""
    random = np.random.default_rng(seed)
    light = sum(size * ndimage.gaussian_filter(random.normal(size=ROWS.shape), size) for size in (1, 2, 5))
    hues = ndimage.gaussian_filter(random.normal(size=(3, *ROWS.shape)), (0, 6, 6))
    return 120 + 28 * light / light.std() + 5 * hues / hues.std()


def plain(colour):
    return np.zeros(ROWS.shape) + np.reshape(colour, (-1, 1, 1))


def photo(values, seed=0):
    """With noise of its own."""
    return levels(values + np.random.default_rng(seed).normal(0, 1, values.shape))


def moved(values, down, right=0):
    return np.stack([ndimage.shift(band, (down, right), mode="mirror") for band in values])


def placed(pixels):
    return Image("drawn", "drawn", pixels, Affine(PIXEL, 0, WEST, 0, -PIXEL, NORTH), "EPSG:2180")


def transposed(pixels):
    """Placed so that its middle column runs from west to east, and its right half is the south."""
    return replace(placed(pixels), transform=Affine(0, PIXEL, WEST, -PIXEL, 0, NORTH))


def matched(cut, folder):
    with cut.opened(folder) as seam:
        return match_joint(*seam)


def assert_moved_south(matching, pixels):
    errors = [abs(-match.d_northing_m / PIXEL - pixels) for match in matching.matches]
    assert len(errors) >= matching.tried / 2 > 0
    assert np.median(errors) <= 0.3
    assert max(errors) <= 1
