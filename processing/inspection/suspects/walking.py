"""Reading a sheet once as overlapping blocks, through a buffer that does not grow with it."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.inspection.picture import Picture
from processing.inspection.suspects.blocks import Block
from processing.rasters.reader import Pixels

STEP_PX = 1024
OVERLAP_PX = 128
PANEL_BLOCKS = 10  # side by side
READ_ROWS = 128
# Only a file that is decoded in whole rows fills it: from 38,000 px of four bands, its blocks get lower.
BUFFER_BYTES = 176_000_000


def walk(sheet: Picture, bit_depth: int, progress: Callable[[float], None]) -> Iterator[Block]:
    """Down one panel after another. Blocks without any picture are left out."""
    width, height = sheet.header.width, sheet.header.height
    panel_px = width if sheet.in_whole_rows else PANEL_BLOCKS * STEP_PX
    for left in range(0, max(1, width - OVERLAP_PX), panel_px):
        columns = min(width - left, panel_px + OVERLAP_PX)
        own_px = columns if left + columns == width else panel_px
        for block in _down(sheet, bit_depth, left, columns):
            progress((left + own_px * (block.top + len(block.valid)) / height) / width)
            if block.valid.any():
                yield block


def _down(sheet: Picture, bit_depth: int, left: int, width: int) -> Iterator[Block]:
    height, names = sheet.header.height, sheet.header.bands
    indexes = list(dict.fromkeys([*sheet.shown, *([names.index("nir")] if "nir" in names[2:] else [])]))
    fitting = BUFFER_BYTES // (len(indexes) * width) // READ_ROWS * READ_ROWS - OVERLAP_PX
    step = min(STEP_PX, max(READ_ROWS, fitting))
    bands = np.empty((len(indexes), min(height, step + OVERLAP_PX), width), np.uint8)
    bits = np.empty((bands.shape[1], math.ceil(width / 8)), np.uint8)  # of the mask

    def read(top: int, into: slice) -> None:
        pixels, valid = sheet.read_onwards(Window(left, top, width, into.stop - into.start))
        for band, index in zip(bands, indexes, strict=True):
            band[into] = _eight_bits(pixels[index], bit_depth)
        bits[into] = np.packbits(valid, axis=1)

    for top in range(0, max(1, height - OVERLAP_PX), step):
        rows, kept = min(len(bits), height - top), OVERLAP_PX if top else 0
        for plane in (*bands, bits) if kept else ():
            plane[:kept] = plane[step:]
        for row in range(kept, rows, READ_ROWS):
            read(top + row, slice(row, min(rows, row + READ_ROWS)))
        for start in range(0, max(1, width - OVERLAP_PX), STEP_PX):
            stop = min(width, start + STEP_PX + OVERLAP_PX)
            valid = np.unpackbits(bits[:rows, start // 8 :], axis=1, count=stop - start).view(bool)
            yield Block(bands[:, :rows, start:stop].copy(), valid, left + start, top)


def _eight_bits(band: Pixels, bit_depth: int) -> NDArray[Any]:
    return band if band.dtype == np.uint8 else cv2.convertScaleAbs(band, alpha=255 / (2**bit_depth - 1))
