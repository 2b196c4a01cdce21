"""Drawing sheets into a map view.

At 1:1 and beyond, each screen pixel takes the one image pixel under its centre, so values are the file's
and pixels are squares. Smaller views are interpolated from the overviews.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.rendering.layout import level_count, level_size
from processing.rendering.sources import NODATA_SPECK, OUTSIDE, PICTURE, Bytes, Look, SheetImage, read_window

BLOCK_PX = 512
NODE_SPACING_PX = 16  # between exactly transformed points; the rest is interpolated
SCALE_TOLERANCE = 1e-3
# Rounding noise must not decide which pixel a centre on a pixel's border falls in.
TIE_BREAK_PX = 1e-5
# A view squeezed far more one way than the other would otherwise read a huge window.
MAX_SQUEEZE = 4

Grid = NDArray[np.float64]


@dataclass(frozen=True)
class View:
    crs: str
    bounds: Bounds
    width: int
    height: int


def render(sheets: Iterable[SheetImage], view: View, look: Look = Look.NATURAL) -> Bytes:
    """An RGBA picture. Where sheets overlap, the first with data shows."""
    picture = np.zeros((view.height, view.width, 4), np.uint8)
    ranks = np.zeros((view.height, view.width), np.uint8)
    for sheet in sheets:
        for rows, columns in _blocks_under(sheet, view):
            if (ranks[rows, columns] < PICTURE).any():
                colours, rank = _sample(sheet, *_image_positions(sheet, view, rows, columns), look)
                better = rank > ranks[rows, columns]
                np.copyto(picture[rows, columns, :3], colours, where=better[..., None])
                np.copyto(ranks[rows, columns], rank, where=better)
    picture[..., 3] = np.where(ranks >= NODATA_SPECK, 255, 0)
    if look == Look.CLIPPING:
        picture[~picture[..., :3].any(axis=2)] = 0
    return picture


def _blocks_under(sheet: SheetImage, view: View) -> Iterator[tuple[slice, slice]]:
    box = crs_tools.reproject_bounds(sheet.header.bounds, sheet.crs, view.crs)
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
            yield slice(row, min(row + BLOCK_PX, bottom)), slice(column, min(column + BLOCK_PX, right))


def _image_positions(
    sheet: SheetImage, view: View, rows: slice, columns: slice
) -> tuple[Grid, Grid, tuple[float, float]]:
    """The image column and row under each screen pixel's centre, and image pixels per screen pixel."""
    same_crs = crs_tools.same(view.crs, sheet.crs)
    row_nodes, row_weights = _nodes(rows, BLOCK_PX if same_crs else NODE_SPACING_PX)
    column_nodes, column_weights = _nodes(columns, BLOCK_PX if same_crs else NODE_SPACING_PX)
    west, south, east, north = view.bounds
    eastings, northings = np.meshgrid(
        west + column_nodes * (east - west) / view.width, north - row_nodes * (north - south) / view.height
    )
    if not same_crs:
        eastings, northings = crs_tools.transformer(view.crs, sheet.crs).transform(eastings, northings)
    a, b, c, d, e, f = sheet.header.coefficients
    # Far outside the sheet, but finite: a place that has no coordinates in its CRS.
    d_east, d_north = np.clip(eastings - c, -1e9, 1e9), np.clip(northings - f, -1e9, 1e9)
    x = (e * d_east - b * d_north) / (a * e - b * d)
    y = (a * d_north - d * d_east) / (a * e - b * d)
    across = math.hypot(x[0, 1] - x[0, 0], y[0, 1] - y[0, 0]) / (column_nodes[1] - column_nodes[0])
    down = math.hypot(x[1, 0] - x[0, 0], y[1, 0] - y[0, 0]) / (row_nodes[1] - row_nodes[0])
    return row_weights @ x @ column_weights.T, row_weights @ y @ column_weights.T, (across, down)


def _nodes(span: slice, spacing: int) -> tuple[Grid, Grid]:
    """Evenly spaced positions over the span, and the weights that give each pixel's centre from them."""
    nodes = np.linspace(span.start, span.stop, 1 + math.ceil((span.stop - span.start) / spacing))
    centres = np.arange(span.start, span.stop) + 0.5
    return nodes, np.clip(1 - np.abs(centres[:, None] - nodes) / (nodes[1] - nodes[0]), 0, None)


def _sample(
    sheet: SheetImage, x: Grid, y: Grid, scales: tuple[float, float], look: Look
) -> tuple[Bytes, Bytes]:
    header = sheet.header
    scale = max(min(scales), max(scales) / MAX_SQUEEZE)
    level = min(_level_for(scale, look), level_count(header) - 1)
    x, y = x + TIE_BREAK_PX, y + TIE_BREAK_PX
    outside = (x < 0) | (x >= header.width) | (y < 0) | (y >= header.height)
    if outside.all():
        return np.zeros((*x.shape, 3), np.uint8), np.zeros(x.shape, np.uint8)

    width, height = level_size(header, level)
    x, y = np.clip(x / 2**level, 0, width - 0.5), np.clip(y / 2**level, 0, height - 0.5)
    left, top = max(0, int(x.min()) - 1), max(0, int(y.min()) - 1)
    window = Window(left, top, min(width, int(x.max()) + 2) - left, min(height, int(y.max()) + 2) - top)
    colours, ranks = read_window(sheet, level, window, look)
    x, y = x - left, y - top
    nearest = y.astype(np.intp) * window.width + x.astype(np.intp)
    sampled, rank = colours.reshape(-1, 3).take(nearest, axis=0), ranks.take(nearest)
    if scale > 1 + SCALE_TOLERANCE and look != Look.CLIPPING:
        among_picture = _interpolate(np.where(ranks == PICTURE, np.uint8(255), np.uint8(0)), x, y) == 255
        np.copyto(sampled, _interpolate(colours, x, y), where=among_picture[..., None])
    rank[outside] = OUTSIDE
    return sampled, rank


def _level_for(scale: float, look: Look) -> int:
    if look == Look.CLIPPING:
        # The next coarser one, so that no marked pixel falls between two of the screen's.
        return math.ceil(math.log2(max(1.0, scale - SCALE_TOLERANCE)))
    return int(math.log2(max(1.0, scale + SCALE_TOLERANCE)))


def _interpolate(values: Bytes, x: Grid, y: Grid) -> Bytes:
    # OpenCV counts from a pixel's centre.
    maps = (x - 0.5).astype(np.float32), (y - 0.5).astype(np.float32)
    return cv2.remap(values, *maps, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE).astype(np.uint8)
