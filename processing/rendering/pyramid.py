"""Writing a sheet's overviews, each half the size of the last. The original is not touched."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from affine import Affine
from numba import njit
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.rasters.reader import Mask, Pixels, RasterReader
from processing.rendering.clipping import VALID, flags_of
from processing.rendering.layout import level_count, level_path, level_size

Rows = NDArray[Any]  # a strip's bands, and a last one of flags, which is 0 for fill

TILE_PX = 256
# Up to this size, a TIFF of any layout decodes fast enough to be served in place.
SMALL_IMAGE_PIXELS = 4_000_000


class PyramidLevel:
    """Takes strips from top to bottom, stores them, and hands them on halved to the next level."""

    def __init__(self, folder: Path, reader: RasterReader, level: int = 0) -> None:
        header = reader.header
        width, self._height = level_size(header, level)
        self._top = 0
        self._waiting: list[Rows] = []
        self._next = PyramidLevel(folder, reader, level + 1) if level + 1 < level_count(header) else None
        self._dataset = None
        if level > 0 or not _reads_well_in_windows(reader):
            self._dataset = rasterio.open(
                level_path(folder, level),
                "w",
                driver="GTiff",
                width=width,
                height=self._height,
                count=len(header.bands) + 1,
                dtype=header.dtype,
                transform=Affine.scale(2 ** (level + 1)),  # any but the identity, which rasterio warns of
                photometric="minisblack",
                tiled=True,
                blockxsize=TILE_PX,
                blockysize=TILE_PX,
                compress="zstd",
                zstd_level=1,
                predictor=2,
                bigtiff="if_safer",
            )

    def add(self, pixels: Pixels, valid: Mask) -> None:
        self._add_rows(np.concatenate([pixels, flags_of(pixels, valid)[None]]))

    def close(self) -> None:
        if self._dataset:
            self._dataset.close()
        if self._next:
            self._next.close()

    def _add_rows(self, rows: Rows) -> None:
        # Compressed tiles must be written whole, or the file grows with each rewrite.
        self._waiting.append(rows)
        count = sum(part.shape[1] for part in self._waiting)
        ready = count if self._top + count == self._height else count - count % TILE_PX
        if not ready:
            return
        joined = np.concatenate(self._waiting, axis=1)
        rows, self._waiting = np.ascontiguousarray(joined[:, :ready]), [joined[:, ready:].copy()]
        if self._dataset:
            self._dataset.write(rows, window=Window(0, self._top, rows.shape[2], ready))
        self._top += ready
        if self._next:
            self._next._add_rows(_halve(rows))


def _reads_well_in_windows(reader: RasterReader) -> bool:
    header = reader.header
    in_tiles = max(reader.dataset.block_shapes[0]) <= 1024
    small = header.width * header.height <= SMALL_IMAGE_PIXELS
    plain = header.compression is None and math.prod(reader.dataset.block_shapes[0]) <= SMALL_IMAGE_PIXELS
    return header.format == "TIFF" and (plain or in_tiles or small)


@njit(cache=True, nogil=True)
def _halve(rows: Rows) -> Rows:
    """The mean of the valid pixels in each 2 x 2 cell, and every flag that any of them has."""
    bands, height, width = rows.shape
    half = np.zeros((bands, (height + 1) // 2, (width + 1) // 2), rows.dtype)
    for band in range(bands):
        for row in range(half.shape[1]):
            # An odd last row or column stands in for its missing partner.
            upper, lower = 2 * row, min(2 * row + 1, height - 1)
            for column in range(half.shape[2]):
                left, right = 2 * column, min(2 * column + 1, width - 1)
                total = weight = flags = 0
                for y in (upper, lower):
                    for x in (left, right):
                        valid = int(rows[-1, y, x]) & VALID
                        total += int(rows[band, y, x]) * valid
                        weight += valid
                        flags |= int(rows[-1, y, x])
                if band == bands - 1:
                    half[band, row, column] = flags
                elif weight == 4:
                    half[band, row, column] = (total + 2) // 4
                elif weight:
                    half[band, row, column] = (total + weight // 2) // weight
    return half
