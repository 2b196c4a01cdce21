"""A picture's wavelet detail, in a form that adds up over sheets and serves for any curve.

One level of the Haar transform gives three details for each cell of 2 x 2 pixels. Taken with the sign that
it has in the source, each is a sum of pixels' levels. So the sum of all details after a curve is applied is
the sum of the curve's steps, each weighted by the detail that spans it. Those weights are measured here.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from io import BytesIO
from typing import Self

import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.photometry.histogram import count_levels
from processing.photometry.statistics import central_range
from processing.rasters.discovery import ImageFile
from processing.rasters.header import RasterHeader
from processing.rasters.mask import ValidMask
from processing.rasters.reader import STRIP_PIXELS, Mask, Pixels, RasterReader

LEVELS = 2**16
TAIL_SHARE = 0.001  # ours: of any band of any sheet, at each end, may lie outside the ten intervals
WIDE_ROW_SAMPLES = 100_000


@dataclass(frozen=True, eq=False)
class Detail:
    """Of any number of sheets, in all their bands. The default is that of none."""

    # Twice the Haar detail that spans the step from each level to the next; doubled, it is whole.
    spanning: NDArray[np.int64] = field(default_factory=lambda: np.zeros(LEVELS, np.int64))
    used: Mask = field(default_factory=lambda: np.zeros(LEVELS, bool))
    low: int = LEVELS - 1  # where the tails begin
    high: int = 0
    tagged_bits: int = 0

    def __add__(self, other: "Detail") -> "Detail":
        return Detail(
            self.spanning + other.spanning,
            self.used | other.used,
            min(self.low, other.low),
            max(self.high, other.high),
            max(self.tagged_bits, other.tagged_bits),
        )

    @property
    def bits(self) -> int:
        return max(8, self.tagged_bits, int(np.flatnonzero(self.used).max(initial=0)).bit_length())

    def to_bytes(self) -> bytes:
        buffer = BytesIO()
        numbers = [self.low, self.high, self.tagged_bits]
        np.savez_compressed(buffer, changes=np.diff(self.spanning, prepend=0), used=self.used, rest=numbers)
        return buffer.getvalue()

    @classmethod
    def from_bytes(cls, stored: bytes) -> Self:
        with np.load(BytesIO(stored)) as arrays:
            return cls(np.cumsum(arrays["changes"]), arrays["used"], *arrays["rest"].tolist())


def tile_px(header: RasterHeader) -> int:
    """Strips begin at multiples of it, so that none cuts a cell, or a tile that is written."""
    return 128 if header.width * len(header.bands) > WIDE_ROW_SAMPLES else 256


def aligned_reader(image: ImageFile, header: RasterHeader) -> RasterReader:
    step = tile_px(header)
    return RasterReader(image, header, max(1, STRIP_PIXELS // header.width // step) * step)


def measure_detail(reader: RasterReader, mask: ValidMask, progress: Callable[[float], None]) -> Detail:
    """With an `aligned_reader`."""
    header = reader.header
    counts = np.zeros((len(header.bands), LEVELS), np.int64)
    weights = np.zeros(LEVELS, np.int64)
    for window in reader.strips():
        pixels, valid = reader.read(window), mask.read(window)
        if header.nodata is not None:
            valid &= ~at_level(pixels, header.nodata)
        count_levels(pixels, valid, counts)
        _weigh_levels(pixels, valid, weights)
        del pixels  # or two strips are held while the next is read
        progress((window.row_off + window.height) / header.height)
    if not counts.any():
        return Detail()
    lows, highs = zip(*(central_range(band, TAIL_SHARE) for band in counts), strict=True)
    return Detail(-np.cumsum(weights), counts.sum(axis=0) > 0, min(lows), max(highs), header.tagged_bits or 0)


def at_level(pixels: Pixels, level: int) -> Mask:
    """The pixels that have it in every band."""
    found = np.ones(pixels.shape[1:], bool)
    for band in pixels:
        found &= band == level
    return found


@njit(cache=True, nogil=True)
def _weigh_levels(pixels: Pixels, valid: Mask, weights: NDArray[np.int64]) -> None:
    """Add how often each level enters a detail with a plus, less how often with a minus."""
    for band in pixels:
        for row in range(0, band.shape[0] - 1, 2):
            upper, lower = valid[row], valid[row + 1]
            for left in range(0, band.shape[1] - 1, 2):
                if upper[left] and upper[left + 1] and lower[left] and lower[left + 1]:
                    a, b = np.int64(band[row, left]), np.int64(band[row, left + 1])
                    c, d = np.int64(band[row + 1, left]), np.int64(band[row + 1, left + 1])
                    horizontal, vertical = np.sign(a + b - c - d), np.sign(a - b + c - d)
                    diagonal = np.sign(a - b - c + d)
                    weights[a] += horizontal + vertical + diagonal
                    weights[b] += horizontal - vertical - diagonal
                    weights[c] += vertical - horizontal - diagonal
                    weights[d] += diagonal - horizontal - vertical
