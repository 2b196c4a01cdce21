"""Drawing sheets into a map view.

At 1:1 and beyond, each screen pixel takes the one image pixel under its centre, so values are the file's
and pixels are squares. Smaller views are interpolated from the overviews.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
from rasterio.windows import Window

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.rendering.layout import level_count
from processing.rendering.painting import PICTURE, RANK_SHIFT, Block, Grid, Words, finish, pack, paint
from processing.rendering.sources import Bytes, Look, SheetImage, read_planes

BLOCK_PX = 512
# Between exactly transformed points, where the rest is interpolated: so many screen pixels, or else...
NODE_SPACING_PX = 16
# ...so many metres, over which a projection bends by a tenth of a millimetre.
NODE_SPACING_M = 64
SCALE_TOLERANCE = 1e-3
# Rounding noise must not decide which pixel a centre on a pixel's border falls in.
TIE_BREAK_PX = 1e-5
# A view squeezed far more one way than the other would otherwise read a huge window.
MAX_SQUEEZE = 4


@dataclass(frozen=True)
class View:
    crs: str
    bounds: Bounds
    width: int
    height: int


@dataclass(frozen=True)
class Raster:
    """Anything that can be drawn. Each level is half the size of the last."""

    crs: str
    bounds: Bounds
    coefficients: tuple[float, ...]  # affine, from column and row
    width: int
    height: int
    levels: int
    read: Callable[[int, Window], Words]  # a window of a level


def render(sheets: Iterable[SheetImage], view: View, look: Look = Look.NATURAL) -> Bytes:
    """An RGBA picture. Where sheets overlap, the first with data shows."""
    return as_rgba(compose((raster_of(sheet, look) for sheet in sheets), view, look), look)


def compose(rasters: Iterable[Raster], view: View, look: Look) -> Words:
    canvas = np.zeros((view.height, view.width), np.uint32)
    for raster in rasters:
        for block in _blocks_under(raster, view):
            if canvas[block[0] : block[1], block[2] : block[3]].min() >> RANK_SHIFT < PICTURE:
                _paint_block(canvas, block, raster, view, look)
    return canvas


def as_rgba(canvas: Words, look: Look) -> Bytes:
    """In place."""
    finish(canvas, look == Look.CLIPPING)
    return canvas.view(np.uint8).reshape(*canvas.shape, 4)


def _level_for(scale: float, look: Look) -> int:
    """`scale` is image pixels for each screen pixel."""
    if look == Look.CLIPPING:
        # The next coarser one, so that no marked pixel falls between two of the screen's.
        return math.ceil(math.log2(max(1.0, scale - SCALE_TOLERANCE)))
    return int(math.log2(max(1.0, scale + SCALE_TOLERANCE)))


def raster_of(sheet: SheetImage, look: Look) -> Raster:
    header = sheet.header
    size = header.width, header.height, level_count(header)
    return Raster(sheet.crs, header.bounds, header.coefficients, *size, partial(_read, sheet, look))


def _read(sheet: SheetImage, look: Look, level: int, window: Window) -> Words:
    words: Words = pack(*read_planes(sheet, level, window, look))
    return words


box_in = lru_cache(maxsize=4096)(crs_tools.reproject_bounds)


def _blocks_under(raster: Raster, view: View) -> Iterator[Block]:
    box = box_in(raster.bounds, raster.crs, view.crs)
    if not all(map(math.isfinite, box)):
        return
    west, south, east, north = view.bounds
    per_easting, per_northing = view.width / (east - west), view.height / (north - south)
    left = max(0, math.floor((box[0] - west) * per_easting))
    right = min(view.width, math.ceil((box[2] - west) * per_easting))
    top = max(0, math.floor((north - box[3]) * per_northing))
    bottom = min(view.height, math.ceil((north - box[1]) * per_northing))
    for row in range(top, bottom, BLOCK_PX):
        for column in range(left, right, BLOCK_PX):
            yield row, min(row + BLOCK_PX, bottom), column, min(column + BLOCK_PX, right)


def _paint_block(canvas: Words, block: Block, raster: Raster, view: View, look: Look) -> None:
    x, y = _image_positions(raster, view, block)
    top, bottom, left, right = block
    across = math.hypot(x[0, 1] - x[0, 0], y[0, 1] - y[0, 0]) * (x.shape[1] - 1) / (right - left)
    down = math.hypot(x[1, 0] - x[0, 0], y[1, 0] - y[0, 0]) * (x.shape[0] - 1) / (bottom - top)
    scale = max(min(across, down), max(across, down) / MAX_SQUEEZE)
    level = min(_level_for(scale, look), raster.levels - 1)
    x, y, width, height = (each / 2**level for each in (x, y, raster.width, raster.height))
    blends = scale > 1 + SCALE_TOLERANCE and look != Look.CLIPPING
    (left, right), (top, bottom) = _span(x, width, blends), _span(y, height, blends)
    if left < right and top < bottom:
        window = raster.read(level, Window(left, top, right - left, bottom - top))
        extent = float(-left), float(-top), width - left, height - top
        paint(canvas, block, (x - left, y - top), extent, window, blends)


def _span(positions: Grid, length: float, blends: bool) -> tuple[int, int]:
    """No pixel more than is needed: one more may cost the decoding of a whole tile of the file."""
    margin = 0.5 if blends else -2 * TIE_BREAK_PX
    start, stop = math.floor(positions.min() - margin), math.ceil(positions.max() + margin)
    return max(0, start), min(math.ceil(length), max(stop, start + 1))


def _image_positions(raster: Raster, view: View, block: Block) -> tuple[Grid, Grid]:
    """The image's column and row at nodes that are spread evenly over the block, its edges included."""
    west, south, east, north = view.bounds
    pixel = (east - west) / view.width, (north - south) / view.height
    same_crs = crs_tools.same(view.crs, raster.crs)
    spacing = BLOCK_PX if same_crs else max(NODE_SPACING_PX, NODE_SPACING_M / _unit_m(view.crs) / max(pixel))
    rows, columns = _nodes(*block[:2], spacing), _nodes(*block[2:], spacing)
    eastings, northings = np.empty((2, len(rows), len(columns)))
    eastings[:], northings[:] = west + columns * pixel[0], north - rows[:, None] * pixel[1]
    a, b, c, d, e, f = raster.coefficients
    if not same_crs:
        moved = crs_tools.transformer(view.crs, raster.crs).transform(eastings, northings)
        # Far outside the sheet, but finite: a place that has no coordinates in its CRS.
        eastings, northings = np.fmin(np.fmax(moved, -1e9), 1e9)
    d_east, d_north, area = eastings - c, northings - f, a * e - b * d
    return (e * d_east - b * d_north) / area + TIE_BREAK_PX, (a * d_north - d * d_east) / area + TIE_BREAK_PX


_unit_m = lru_cache(maxsize=256)(crs_tools.unit_m)


def _nodes(start: int, stop: int, spacing: float) -> Grid:
    cells = math.ceil((stop - start) / spacing)
    return start + np.arange(cells + 1) * ((stop - start) / cells)
