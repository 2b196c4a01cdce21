"""Windows of a sheet at any level, as values and as screen colours."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.rasters.bands import display_indexes
from processing.rasters.header import RasterHeader
from processing.rasters.reader import Pixels
from processing.rendering.clipping import flags_of, luminance_marks, marks
from processing.rendering.handles import borrowed
from processing.rendering.painting import FILL, NODATA_SPECK, PICTURE

INFRARED_BANDS = ("nir", "red", "green")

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
    colours, ranks = read_planes(sheet, level, window, look)
    return np.stack(list(colours), axis=-1), ranks


def read_planes(sheet: SheetImage, level: int, window: Window, look: Look) -> tuple[Bytes, Bytes]:
    """The same, with colours as (RGB, row, column)."""
    pixels, flags = read_values(sheet, level, window)
    if look == Look.CLIPPING:
        colours = np.moveaxis(_marks(sheet, pixels, flags), -1, 0)
    else:
        colours = _colours(sheet, pixels, look)
    return np.ascontiguousarray(colours), ranks_of(sheet, pixels, flags)


def read_values(sheet: SheetImage, level: int, window: Window) -> tuple[Pixels, NDArray[Any]]:
    """Every band, and each pixel's flags."""
    with borrowed(sheet.original, sheet.derived, sheet.header) as source:
        if level == 0 and source.original:
            pixels = source.original.read(window)
            return pixels, flags_of(pixels, source.mask.read(window))
        stored = source.level(level).read(window=window)
    return stored[:-1], stored[-1]


def ranks_of(sheet: SheetImage, pixels: Pixels, flags: NDArray[Any]) -> Bytes:
    valid = flags > 0
    rank: Bytes = valid.view(np.uint8) * np.uint8(PICTURE - FILL) + np.uint8(FILL)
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
    colours = pixels[list(indexes)]
    if colours.dtype != np.uint8 and sheet.tone is not None:
        colours = sheet.tone.take(colours)
    elif colours.dtype != np.uint8:
        black, white = sheet.stretch or (0, 65535)
        colours = np.clip((colours.astype(np.float32) - black) * (255 / max(1, white - black)) + 0.5, 0, 255)
    return colours.astype(np.uint8, copy=False)
