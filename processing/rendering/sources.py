"""Windows of a sheet at any level, read through handles that stay open."""

import threading
from collections import OrderedDict
from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rasterio.io import DatasetReader
from rasterio.windows import Window

from processing.rasters.bands import display_indexes
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import open_dataset
from processing.rasters.header import RasterHeader
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Pixels, RasterReader
from processing.rasters.sidecars import Sidecars
from processing.rendering.clipping import flags_of, luminance_marks, marks
from processing.rendering.layout import level_path, mask_path

OPEN_SHEETS_PER_THREAD = 24
INFRARED_BANDS = ("nir", "red", "green")

# Where sheets overlap, the higher rank shows. A speck at the no-data value is picture, but yields to data.
OUTSIDE, FILL, NODATA_SPECK, PICTURE = range(4)

Bytes = NDArray[np.uint8]


class Look(StrEnum):
    NATURAL = "natural"
    INFRARED = "infrared"  # a sheet without these bands keeps its natural look
    CLIPPING = "clipping"  # only the marks, to be laid over another look


@dataclass(frozen=True)
class SheetImage:
    original: Path
    derived: Path
    header: RasterHeader
    crs: str
    stretch: tuple[int, int] | None = None  # the levels shown as black and white, for more than 8 bits
    bit_depth: int | None = None  # at which its clipping is judged, if it is
    tone: Bytes | None = None  # what each deep level is shown as, in place of the stretch
    end_steps: int | None = None  # of luminance, where its clipping is judged on that


def has_infrared(bands: Collection[str]) -> bool:
    return set(INFRARED_BANDS) <= set(bands)


def read_window(
    sheet: SheetImage, level: int, window: Window, look: Look = Look.NATURAL
) -> tuple[Bytes, Bytes]:
    """Screen colours as (row, column, RGB), and each pixel's rank."""
    pixels, flags = read_values(sheet, level, window)
    colours = _marks(sheet, pixels, flags) if look == Look.CLIPPING else _colours(sheet, pixels, look)
    return colours, ranks_of(sheet, pixels, flags)


def read_values(sheet: SheetImage, level: int, window: Window) -> tuple[Pixels, NDArray[Any]]:
    """Every band, and each pixel's flags."""
    source = _source_for(sheet)
    if level == 0 and source.original:
        pixels = source.original.read(window)
        return pixels, flags_of(pixels, source.mask.read(window))
    stored = source.level(level).read(window=window)
    return stored[:-1], stored[-1]


def ranks_of(sheet: SheetImage, pixels: Pixels, flags: NDArray[Any]) -> Bytes:
    valid = flags > 0
    rank = np.where(valid, np.uint8(PICTURE), np.uint8(FILL))
    if sheet.header.nodata is not None:
        rank[valid & (pixels == sheet.header.nodata).all(axis=0)] = NODATA_SPECK
    return rank


def _marks(sheet: SheetImage, pixels: Pixels, flags: NDArray[Any]) -> Bytes:
    if sheet.end_steps and sheet.bit_depth:
        return luminance_marks(pixels, display_indexes(sheet.header.bands), sheet.bit_depth, sheet.end_steps)
    return marks(flags, sheet.bit_depth)


def _colours(sheet: SheetImage, pixels: Pixels, look: Look) -> Bytes:
    bands = sheet.header.bands
    infrared = look == Look.INFRARED and has_infrared(bands)
    indexes = map(bands.index, INFRARED_BANDS) if infrared else display_indexes(bands)
    colours = np.stack([pixels[index] for index in indexes], axis=-1)
    if colours.dtype != np.uint8 and sheet.tone is not None:
        colours = sheet.tone.take(colours)
    elif colours.dtype != np.uint8:
        black, white = sheet.stretch or (0, 65535)
        colours = np.clip((colours.astype(np.float32) - black) * (255 / max(1, white - black)) + 0.5, 0, 255)
    return colours.astype(np.uint8, copy=False)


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
