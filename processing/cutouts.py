"""Cutting a GeoTIFF out of a mosaic, with the files' own values.

It lies on the grid of the finest sheet that shows. A sheet on another grid gives its nearest pixel.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import rasterio
import shapely
from affine import Affine
from numpy.typing import NDArray
from rasterio.enums import ColorInterp
from rasterio.windows import Window
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.reader import Pixels
from processing.rendering.mosaic import TIE_BREAK_PX
from processing.rendering.painting import NODATA_SPECK, OUTSIDE, PICTURE
from processing.rendering.sources import Bytes, SheetImage, ranks_of, read_values

MAX_PIXELS = 50_000_000
MAX_SIDE_PX = 20_000
BLOCK_PX = 1024
GRID_TOLERANCE_PX = 1e-3
RGB = ("red", "green", "blue")


@dataclass(frozen=True)
class Piece:
    name: str
    image: SheetImage
    footprint: BaseGeometry  # of its valid pixels, in the cut-out's CRS


@dataclass(frozen=True)
class _Plan:
    crs: str
    transform: Affine
    width: int
    height: int
    model: Piece  # gives the grid, the bands and the data type


def refuse_oversize(width: float, height: float) -> None:
    if width * height > MAX_PIXELS or max(width, height) > MAX_SIDE_PX:
        raise InputError(
            _(
                "A cut-out may have %(most)d million pixels, and %(side)d on a side. "
                "This one needs at least %(width)d × %(height)d. Choose a smaller area."
            ),
            most=MAX_PIXELS // 1_000_000,
            side=MAX_SIDE_PX,
            width=round(width),
            height=round(height),
        )


def write_cutout(path: Path, pieces: Sequence[Piece], bounds: Bounds, crs: str) -> None:
    """Where pieces overlap, the first with data shows. The box grows outward to whole pixels."""
    plan = _plan(pieces, bounds, crs)
    header = plan.model.image.header
    resampled: set[str] = set()
    with (
        rasterio.Env(GDAL_TIFF_INTERNAL_MASK=True),
        rasterio.open(
            path,
            "w",
            driver="GTiff",
            width=plan.width,
            height=plan.height,
            count=len(header.bands),
            dtype=header.dtype,
            crs=crs,
            transform=plan.transform,
            photometric="rgb" if header.bands[:3] == RGB else "minisblack",
            alpha="unspecified",
            tiled=True,
            compress="deflate",
            zlevel=1,
            predictor=2,
            bigtiff="if_safer",
        ) as dataset,
    ):
        dataset.descriptions = header.bands
        if set(RGB) <= set(header.bands):
            dataset.colorinterp = [ColorInterp[band if band in RGB else "undefined"] for band in header.bands]
        for window in _blocks(plan):
            pixels, ranks = _draw(pieces, plan, window, resampled)
            dataset.write(pixels, window=window)
            dataset.write_mask(ranks != OUTSIDE, window=window)
        if resampled:
            dataset.update_tags(RESAMPLED_SHEETS=", ".join(sorted(resampled)))


def _plan(pieces: Sequence[Piece], bounds: Bounds, crs: str) -> _Plan:
    uncovered: BaseGeometry = shapely.box(*bounds)
    shown = []
    for piece in pieces:
        if area := uncovered.intersection(piece.footprint).area:
            shown.append((piece, area, _upright_grid(piece.image, crs)))
            uncovered = uncovered.difference(piece.footprint)
    if not shown:
        raise InputError(_("No accepted sheet lies in that area."))
    # Among sheets of one pixel size, the one that shows most.
    model, _area, grid = min(shown, key=lambda each: (float(f"{each[2].a:.6g}"), -each[1]))
    west, south, east, north = bounds
    (left, top), (right, bottom) = ~grid @ (west, north), ~grid @ (east, south)
    column, row = (math.floor(side + GRID_TOLERANCE_PX) for side in (left, top))
    width = max(1, math.ceil(right - GRID_TOLERANCE_PX) - column)
    height = max(1, math.ceil(bottom - GRID_TOLERANCE_PX) - row)
    refuse_oversize(width, height)
    return _Plan(crs, grid @ Affine.translation(column, row), width, height, model)


def _upright_grid(image: SheetImage, crs: str) -> Affine:
    """North up, with the sheet's pixel size and a corner on its origin."""
    a, b, c, d, e, f = image.header.coefficients
    if not crs_tools.same(image.crs, crs):
        move = crs_tools.transformer(image.crs, crs).transform
        origin, across, down = move(c, f), move(c + a, f + d), move(c + b, f + e)
        (a, d), (b, e) = ((east - origin[0], north - origin[1]) for east, north in (across, down))
        c, f = origin
    sides = math.hypot(a, d), math.hypot(b, e)
    eastward, southward = sides if abs(a) >= abs(b) else sides[::-1]
    return Affine(eastward, 0, c, 0, -southward, f)


def _blocks(plan: _Plan) -> Iterator[Window]:
    for row in range(0, plan.height, BLOCK_PX):
        for column in range(0, plan.width, BLOCK_PX):
            yield Window(column, row, min(BLOCK_PX, plan.width - column), min(BLOCK_PX, plan.height - row))


def _draw(pieces: Sequence[Piece], plan: _Plan, window: Window, resampled: set[str]) -> tuple[Pixels, Bytes]:
    model = plan.model.image.header
    pixels = np.zeros((len(model.bands), window.height, window.width), model.dtype)
    ranks = np.zeros((window.height, window.width), np.uint8)
    transform = plan.transform @ Affine.translation(window.col_off, window.row_off)
    box = shapely.box(*(transform @ (0, window.height)), *(transform @ (window.width, 0)))
    for piece in pieces:
        header = piece.image.header
        extent = shapely.box(*crs_tools.reproject_bounds(header.bounds, piece.image.crs, plan.crs))
        if not extent.intersects(box):
            continue
        values, rank = _sample(piece.image, *_positions(piece.image, plan.crs, transform, window))
        better = rank > ranks
        if header.dtype != model.dtype or not set(model.bands) <= set(header.bands):
            if (better & (ranks == OUTSIDE)).any():
                raise InputError(
                    _("%(first)s and %(second)s differ in bands or bit depth. Cut out each by itself."),
                    first=plan.model.name,
                    second=piece.name,
                )
        elif better.any():
            np.copyto(pixels, values[[header.bands.index(band) for band in model.bands]], where=better)
            np.copyto(ranks, rank, where=better)
            if not _on_grid(piece.image, plan):
                resampled.add(piece.name)
        if (ranks == PICTURE).all():
            break
    return pixels, ranks


def _positions(
    image: SheetImage, crs: str, transform: Affine, window: Window
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The sheet's column and row under each pixel's centre. For an upright sheet, one row and one column."""
    eastings = transform.c + transform.a * (np.arange(window.width)[None, :] + 0.5)
    northings = transform.f + transform.e * (np.arange(window.height)[:, None] + 0.5)
    if not crs_tools.same(crs, image.crs):
        eastings, northings = np.meshgrid(eastings, northings)
        moved = crs_tools.transformer(crs, image.crs).transform(eastings, northings)
        eastings, northings = np.clip(moved, -1e9, 1e9)
    a, b, c, d, e, f = image.header.coefficients
    d_east, d_north, determinant = eastings - c, northings - f, a * e - b * d
    x = (e * d_east - b * d_north) / determinant if b else d_east / a
    y = (a * d_north - d * d_east) / determinant if d else d_north / e
    return np.floor(x + TIE_BREAK_PX).astype(np.intp), np.floor(y + TIE_BREAK_PX).astype(np.intp)


def _sample(image: SheetImage, x: NDArray[np.intp], y: NDArray[np.intp]) -> tuple[Pixels, Bytes]:
    header = image.header
    inside = (x >= 0) & (x < header.width) & (y >= 0) & (y < header.height)
    x, y = np.clip(x, 0, header.width - 1), np.clip(y, 0, header.height - 1)
    left, top = int(x.min()), int(y.min())
    window = Window(left, top, int(x.max()) + 1 - left, int(y.max()) + 1 - top)
    values, flags = read_values(image, 0, window)
    nearest = (y - top) * window.width + (x - left)
    rank = ranks_of(image, values, flags).take(nearest)
    rank[~inside | (rank < NODATA_SPECK)] = OUTSIDE
    return values.reshape(len(values), -1).take(nearest, axis=1), rank


def _on_grid(image: SheetImage, plan: _Plan) -> bool:
    """Whether the sheet's pixels are the cut-out's, one for one."""
    if not crs_tools.same(image.crs, plan.crs):
        return False
    corners = np.array([~plan.transform @ corner for corner in image.header.corners])
    sides = sorted(np.rint(np.ptp(corners, axis=0)))
    whole = np.abs(corners - np.rint(corners)).max() <= GRID_TOLERANCE_PX
    return bool(whole and sides == sorted((image.header.width, image.header.height)))
