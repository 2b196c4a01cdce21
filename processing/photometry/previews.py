"""A source image in tiles, for marking patches on it."""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import cv2
import numpy as np
from rasterio.windows import Window

from processing.photometry.histogram import count_levels
from processing.photometry.sources import Source
from processing.photometry.statistics import central_range
from processing.rasters.bands import display_indexes
from processing.rasters.formats import decoding
from processing.rasters.mask import ValidMask
from processing.rasters.reader import RasterReader
from processing.rendering.layout import level_count, level_size, mask_path
from processing.rendering.pyramid import PyramidLevel
from processing.rendering.sources import SheetImage, read_window

TILE_PX = 256
STRETCH_TAIL_SHARE = 0.001


def write_overviews(source: Source, folder: Path, progress: Callable[[float], None]) -> tuple[int, int]:
    """Every pixel is read, so damage shows now. Returns the levels to show as black and white."""
    header, whole = source.header, ValidMask(np.zeros((0, 3), np.int32))
    whole.save(mask_path(folder))
    counts = np.zeros((len(header.bands), np.iinfo(header.dtype).max + 1), np.int64)
    with RasterReader(source.image, header) as reader, closing(PyramidLevel(folder, reader)) as pyramid:
        for window in reader.strips():
            pixels, valid = reader.read(window), whole.read(window)
            count_levels(pixels, valid, counts)
            pyramid.add(pixels, valid)
            progress((window.row_off + window.height) / header.height)
    if header.nodata and counts[:, : header.nodata].any():
        counts[:, header.nodata] = 0
    return central_range(counts[display_indexes(header.bands)].sum(axis=0), STRETCH_TAIL_SHARE)


def tile_png(image: SheetImage, level: int, column: int, row: int) -> bytes | None:
    """Each level is half the size of the last. None beyond the picture."""
    width, height = level_size(image.header, level)
    left, top = column * TILE_PX, row * TILE_PX
    if level >= level_count(image.header) or left >= width or top >= height:
        return None
    window = Window(left, top, min(TILE_PX, width - left), min(TILE_PX, height - top))
    with decoding(image.original):
        colours, _ranks = read_window(image, level, window)
    tile = np.zeros((TILE_PX, TILE_PX, 4), np.uint8)
    tile[: window.height, : window.width] = cv2.cvtColor(colours, cv2.COLOR_RGB2BGRA)
    return cv2.imencode(".png", tile)[1].tobytes()
