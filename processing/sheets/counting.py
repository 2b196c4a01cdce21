"""One reading of a sheet that counts its pixels and writes its overviews."""

import threading
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import numpy as np
from rasterio.windows import Window

from processing.photometry.appearance import Appearance, Sampler
from processing.photometry.histogram import count_levels
from processing.photometry.statistics import Histograms
from processing.rasters.fill import FillSearch
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Mask, Pixels, RasterReader
from processing.rasters.streaming import stream
from processing.rendering.layout import mask_path
from processing.rendering.pyramid import PyramidLevel

Counted = tuple[Histograms, Appearance]
Strip = tuple[Window, Pixels]

NOTHING_LEFT_OUT = ValidMask(np.zeros((0, 5), np.int32))


def count_pixels(
    reader: RasterReader, mask: ValidMask, derived: Path | None, progress: Callable[[float], None]
) -> Counted:
    with closing(_Count(reader, mask, derived)) as count:
        stream(reader, lambda lane, window: count.add(window, lane.read(window)), progress, count.draw)
    return count.result()


def count_unless_filled(
    reader: RasterReader, search: FillSearch, derived: Path | None, progress: Callable[[float], None]
) -> Counted | None:
    """Gives every strip to the search, and counts every pixel as valid for as long as it expects no fill."""

    def take(lane: RasterReader, window: Window) -> Strip | None:
        pixels = lane.read(window)
        search.add(lane, window, pixels)
        return None if search.expects_fill else count.add(window, pixels)

    def draw(strip: Strip | None) -> None:
        if strip and not search.expects_fill:
            count.draw(strip)

    with closing(_Count(reader, NOTHING_LEFT_OUT, derived)) as count:
        stream(reader, take, progress, draw)
    return None if search.expects_fill else count.result()


class _Count:
    def __init__(self, reader: RasterReader, mask: ValidMask, derived: Path | None) -> None:
        header = reader.header
        self._bands, self._mask = header.bands, mask
        self._counts = np.zeros((len(header.bands), np.iinfo(header.dtype).max + 1), np.int64)
        self._all_valid = np.ones((min(reader.strip_rows, header.height), header.width), bool)
        self._lock = threading.Lock()
        self._sampler = Sampler(header.width, header.height, header.dtype, header.bands)
        self._pyramid = None
        if derived:
            mask.save(mask_path(derived))
            self._pyramid = PyramidLevel(derived, reader)

    def add(self, window: Window, pixels: Pixels) -> Strip:
        """In any order, from any thread."""
        valid, counts = self._valid(window), np.zeros_like(self._counts)
        count_levels(pixels, valid, counts)
        with self._lock:
            self._counts += counts
        self._sampler.add(pixels, valid, window.row_off)
        return window, pixels

    def draw(self, strip: Strip) -> None:
        """From top to bottom."""
        if self._pyramid:
            window, pixels = strip
            self._pyramid.add(pixels, self._valid(window))

    def close(self) -> None:
        if self._pyramid:
            self._pyramid.close()

    def result(self) -> Counted:
        rows = (np.trim_zeros(row, "b").tolist() for row in self._counts)
        histograms = dict(zip(self._bands, rows, strict=True))
        return histograms, self._sampler.appearance(max(map(len, histograms.values())) - 1)

    def _valid(self, window: Window) -> Mask:
        if len(self._mask.within(window.row_off, window.row_off + window.height)):
            return self._mask.read(window)
        return self._all_valid[: window.height]
