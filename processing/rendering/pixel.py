"""One pixel's values, as its file holds them."""

import math
from contextlib import closing
from dataclasses import dataclass

from rasterio.windows import Window

from processing import crs as crs_tools
from processing.rasters.bands import ALPHA
from processing.rasters.formats import decoding, open_dataset
from processing.rendering.mosaic import TIE_BREAK_PX
from processing.rendering.sources import SheetImage, ranks_of, read_values

PALETTE_INDEX = "index"


@dataclass(frozen=True)
class Pixel:
    column: int
    row: int
    values: dict[str, int]  # in the file's order; a palette's colour follows its index
    rank: int


def pixel_at(sheet: SheetImage, crs: str, easting: float, northing: float) -> Pixel | None:
    header = sheet.header
    if not crs_tools.same(crs, sheet.crs):
        easting, northing = crs_tools.transformer(crs, sheet.crs).transform(easting, northing)
    a, b, c, d, e, f = header.coefficients
    x = (e * (easting - c) - b * (northing - f)) / (a * e - b * d) + TIE_BREAK_PX
    y = (a * (northing - f) - d * (easting - c)) / (a * e - b * d) + TIE_BREAK_PX
    if not (0 <= x < header.width and 0 <= y < header.height):
        return None
    window = Window(math.floor(x), math.floor(y), 1, 1)
    pixels, flags = read_values(sheet, 0, window)
    values = dict(zip(header.bands, pixels.ravel().tolist(), strict=True))
    if header.palette:
        values = {**_stored(sheet, window, (PALETTE_INDEX, ALPHA)), **values}
    elif header.alpha or header.inverted:
        values = _stored(sheet, window, (*header.bands, ALPHA))
    return Pixel(window.col_off, window.row_off, values, ranks_of(sheet, pixels, flags).item())


def _stored(sheet: SheetImage, window: Window, names: tuple[str, ...]) -> dict[str, int]:
    """From the original itself, which can be slow: only where reading it for the screen changes values."""
    with closing(open_dataset(sheet.original)) as dataset, decoding(sheet.original):
        return dict(zip(names, dataset.read(window=window).ravel().tolist(), strict=False))
