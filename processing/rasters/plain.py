"""Windows of an uncompressed TIFF in strips, straight from the file.

GDAL reads whole rows for the narrowest window, and with GTIFF_DIRECT_IO it hides a failed read.
"""

import sys
from pathlib import Path
from typing import Any, BinaryIO, Self

import numpy as np
from numba import njit, types
from numpy.typing import NDArray
from rasterio.io import DatasetReader
from rasterio.windows import Window

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.container import PHOTOMETRIC, ROWS_PER_STRIP, tiff_tags

BITS, COMPRESSION, FILL_ORDER, OFFSETS, SAMPLES, BYTE_COUNTS = 258, 259, 266, 273, 277, 279
PLANAR, TILE_WIDTH = 284, 322
USUALLY_ONE = COMPRESSION, FILL_ORDER, PLANAR  # none, the usual order of bits, a pixel's bands together
TAGS = (*USUALLY_ONE, BITS, PHOTOMETRIC, OFFSETS, SAMPLES, ROWS_PER_STRIP, BYTE_COUNTS, TILE_WIDTH)
AS_STORED = [0], [1], [2], [3]  # grey, RGB or a palette: GDAL converts the others

# From a kernel, since Python would give up its lock for each row and wait to get it back.
_pread: Any = types.ExternalFunction("pread", types.intp(types.intc, types.uintp, types.uintp, types.int64))


class PlainRows:
    def __init__(self, file: BinaryIO, starts: NDArray[np.int64], dataset: DatasetReader) -> None:
        self._file, self._starts = file, starts  # of each row, in bytes
        self._width, self._samples, self._dtype = dataset.width, dataset.count, np.dtype(dataset.dtypes[0])
        file.seek(0)
        self._swapped = (file.read(2) == b"II") != (sys.byteorder == "little") and self._dtype.itemsize > 1

    @classmethod
    def of(cls, file: BinaryIO, dataset: DatasetReader) -> Self | None:
        """None for any other layout, and for a doubtful one."""
        try:
            tags = dict(reversed(list(tiff_tags(file, TAGS))))  # of two, libtiff takes the first
        except (ValueError, OverflowError, OSError):
            return None
        value_bytes = np.dtype(dataset.dtypes[0]).itemsize
        plain = (
            all(tags.get(tag, [1]) == [1] for tag in USUALLY_ONE)
            and TILE_WIDTH not in tags
            and tags.get(PHOTOMETRIC) in AS_STORED
            and tags.get(SAMPLES, [1]) == [dataset.count]
            and set(tags.get(BITS, ())) == {8 * value_bytes}
        )
        row_bytes = dataset.width * dataset.count * value_bytes
        starts = _row_starts(tags, dataset.height, row_bytes) if plain else None
        return None if starts is None else cls(file, starts, dataset)

    def holds(self, window: Window) -> bool:
        """GDAL rounds other windows, or cuts them to the image."""
        left, top, width, height = sides = window.flatten()
        inside = 0 <= left < left + width <= self._width and 0 <= top < top + height <= len(self._starts)
        return inside and all(side % 1 == 0 for side in sides)

    def read(self, window: Window, bands: int) -> NDArray[Any]:
        """The first so many bands."""
        left, top, width, height = map(int, window.flatten())
        starts = self._starts[top : top + height] + left * self._samples * self._dtype.itemsize
        pixels = np.empty((bands, height, width), self._dtype)
        if (done := _read_rows(self._file.fileno(), starts, self._samples, pixels)) < height:
            raise InputError(
                _("%(file)s is truncated or corrupt (%(cause)s). Copy it again from its source."),
                file=Path(self._file.name).name,
                cause=f"read error at scanline {top + done}",
            )
        return pixels.byteswap(inplace=True) if self._swapped else pixels


def _row_starts(tags: dict[int, list[int]], height: int, row_bytes: int) -> NDArray[np.int64] | None:
    """None unless each strip is there, and states the size of its rows."""
    strip_rows = min(tags.get(ROWS_PER_STRIP, [height])[0], height)
    offsets, sizes = (np.array(tags.get(tag, ()), np.uint64).view(np.int64) for tag in (OFFSETS, BYTE_COUNTS))
    if not strip_rows or not len(offsets) == len(sizes) == -(-height // strip_rows):
        return None
    strips, within = np.divmod(np.arange(height), strip_rows)
    if offsets.min() <= 0 or (sizes[strips] < (within + 1) * row_bytes).any():
        return None
    return np.asarray(offsets[strips] + within * row_bytes, np.int64)


@njit(cache=True, nogil=True)
def _read_rows(descriptor: int, starts: NDArray[np.int64], samples: int, pixels: NDArray[Any]) -> int:
    """How many rows could be read."""
    bands, height, width = pixels.shape
    line = np.empty(width * samples, pixels.dtype)
    for row in range(height):
        done = 0
        while done < line.nbytes:
            into = line.ctypes.data + np.uintp(done)
            more = _pread(descriptor, into, line.nbytes - done, starts[row] + done)
            if more <= 0:
                return row
            done += more
        for band in range(bands):
            # A step that is known in advance is compiled to vector instructions.
            if samples == 3:
                _take(line[band:], 3, pixels[band, row])
            elif samples == 4:
                _take(line[band:], 4, pixels[band, row])
            else:
                _take(line[band:], samples, pixels[band, row])
    return int(height)


@njit(cache=True, nogil=True, inline="always")
def _take(line: NDArray[Any], step: int, levels: NDArray[Any]) -> None:
    for column in range(len(levels)):
        levels[column] = line[np.uintp(step * column)]
