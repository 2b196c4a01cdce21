"""Windows of a sheet at any level, read through handles that stay open."""

import threading
from collections import OrderedDict
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from rasterio.io import DatasetReader
from rasterio.windows import Window

from processing.rasters.bands import display_indexes
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import open_dataset
from processing.rasters.header import RasterHeader
from processing.rasters.mask import ValidMask
from processing.rasters.reader import RasterReader
from processing.rasters.sidecars import Sidecars
from processing.rendering.layout import level_path, mask_path

OPEN_SHEETS_PER_THREAD = 24

# Where sheets overlap, the higher rank shows. A speck at the no-data value is picture, but yields to data.
OUTSIDE, FILL, NODATA_SPECK, PICTURE = range(4)

Bytes = NDArray[np.uint8]


@dataclass(frozen=True)
class SheetImage:
    original: Path
    derived: Path
    header: RasterHeader
    crs: str
    stretch: tuple[int, int] | None = None  # the levels shown as black and white, for more than 8 bits


def read_window(sheet: SheetImage, level: int, window: Window) -> tuple[Bytes, Bytes]:
    """Screen colours as (row, column, RGB), and each pixel's rank."""
    source = _source_for(sheet)
    if level == 0 and source.original:
        pixels, valid = source.original.read(window), source.mask.read(window)
    else:
        stored = source.level(level).read(window=window)
        pixels, valid = stored[:-1], stored[-1] > 0
    rank = np.where(valid, np.uint8(PICTURE), np.uint8(FILL))
    if sheet.header.nodata is not None:
        rank[valid & (pixels == sheet.header.nodata).all(axis=0)] = NODATA_SPECK
    colours = np.stack([pixels[index] for index in display_indexes(sheet.header.bands)], axis=-1)
    if colours.dtype != np.uint8:
        black, white = sheet.stretch or (0, 65535)
        colours = np.clip((colours.astype(np.float32) - black) * (255 / max(1, white - black)) + 0.5, 0, 255)
    return colours.astype(np.uint8, copy=False), rank


class _OpenSheet:
    def __init__(self, sheet: SheetImage) -> None:
        self._folder = sheet.derived
        self._levels: dict[int, DatasetReader] = {}
        self.mask = ValidMask.load(mask_path(sheet.derived))
        copied = level_path(sheet.derived, 0).exists()
        self.original = None if copied else RasterReader(ImageFile(sheet.original, Sidecars()), sheet.header)

    def level(self, level: int) -> DatasetReader:
        if level not in self._levels:
            self._levels[level] = open_dataset(level_path(self._folder, level))
        return self._levels[level]

    def close(self) -> None:
        for handle in (self.original, *self._levels.values()):
            if handle:
                handle.close()


class _OpenSheets(threading.local):
    """GDAL handles may not be shared between threads, and opening one costs more than drawing a tile."""

    def __init__(self) -> None:
        self.by_folder: OrderedDict[Path, _OpenSheet] = OrderedDict()


_open_sheets = _OpenSheets()


def _source_for(sheet: SheetImage) -> _OpenSheet:
    sources = _open_sheets.by_folder
    if sheet.derived not in sources:
        sources[sheet.derived] = _OpenSheet(sheet)
        if len(sources) > OPEN_SHEETS_PER_THREAD:
            sources.popitem(last=False)[1].close()
    sources.move_to_end(sheet.derived)
    return sources[sheet.derived]
