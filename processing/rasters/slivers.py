"""Fill along the border that is too thin to stay flat under lossy compression."""

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from processing.rasters.reader import Mask, Pixels

DEPTH_PX = 40
PICTURE_PX = 8  # so many of these must be picture, to show its tone
SMOOTHING_PX = 33  # along the border: two JPEG blocks
LUMINANCE = np.array([0.299, 0.587, 0.114], np.float32)
# Shares of the full range, counted from black or from white:
MAX_RIPPLE = 0.2  # of one pixel of fill
MAX_TYPICAL_RIPPLE = 0.04  # of half the pixels of a sliver
LEAST_CONTRAST = 0.08  # of the picture beside it

Tones = NDArray[np.float32]  # distance from the border, position along it


class Borders:
    """Collects the luminance along the four sides from strips, on any thread.

    JPEG keeps luminance sharper than colour.
    """

    def __init__(self, height: int, width: int) -> None:
        self._height = height
        self.depth = min(DEPTH_PX, height, width)
        self.top, self.bottom = np.zeros((2, self.depth, width), np.float32)
        self.left, self.right = np.zeros((2, self.depth, height), np.float32)
        self._highest = [255]

    @property
    def white(self) -> int:
        """The top level of the least depth that holds the pixels."""
        return (1 << max(self._highest).bit_length()) - 1

    def add(self, pixels: Pixels, top: int) -> None:
        rows = np.arange(top, top + pixels.shape[1])
        if pixels.dtype != np.uint8:
            self._highest.append(int(pixels.max()))
        self.left[:, rows] = _luminance(pixels[:, :, : self.depth]).T
        self.right[:, rows] = _luminance(pixels[:, :, ::-1][:, :, : self.depth]).T
        for side, distances in ((self.top, rows), (self.bottom, self._height - 1 - rows)):
            near = distances < self.depth
            side[distances[near]] = _luminance(pixels[:, near])


def _luminance(pixels: Pixels) -> Tones:
    if len(pixels) < 3:
        return np.asarray(pixels[0], np.float32)
    luminance: Tones = (pixels[:3] * LUMINANCE[:, None, None]).sum(axis=0)
    return luminance


def sliver_depths(tones: Tones, fill: Mask, least_length: float) -> NDArray[np.intp]:
    """How many pixels are fill at each position of one side. `tones` are shares of the range from the fill's.

    A sliver is long, or continues the `fill` that is known at the border.
    """
    found = np.zeros(len(fill), np.intp)
    if len(tones) < DEPTH_PX or tones.min() > MAX_TYPICAL_RIPPLE:
        return found
    picture = ndimage.median_filter(np.sort(tones, axis=0)[-PICTURE_PX], SMOOTHING_PX)
    near = tones < np.minimum(picture / 2, MAX_RIPPLE)
    depths = ndimage.median_filter(np.cumprod(near, axis=0).sum(axis=0), SMOOTHING_PX)
    thin = (depths > 0) & (depths <= DEPTH_PX - PICTURE_PX) & (picture >= LEAST_CONTRAST)
    # The tip of a wedge comes and goes in the noise.
    joined = ndimage.maximum_filter1d(thin, SMOOTHING_PX)
    for [span] in ndimage.find_objects(ndimage.label(joined)[0]):
        inside = (np.arange(DEPTH_PX)[:, None] < depths[span]) & thin[span]
        placed = thin[span].sum() >= least_length or fill[span].any()
        if placed and np.median(tones[:, span][inside]) <= MAX_TYPICAL_RIPPLE:
            found[span] = depths[span] * thin[span]
    return found
