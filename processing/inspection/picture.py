"""A raster that is open for many small reads, and placed in the system in which it is compared."""

import math
from collections import OrderedDict
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from types import TracebackType
from typing import Self

import cv2
import numpy as np
import rasterio
import shapely
from numpy.typing import ArrayLike, NDArray
from rasterio.windows import Window
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.photometry.sources import blank_pixels
from processing.rasters.bands import display_indexes
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import decoding, open_dataset
from processing.rasters.header import RasterHeader
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Mask, Pixels, RasterReader

TILE_PX = 256
CACHE_BYTES = 64 * 1024**2
DECODED_TILES = 32

Grid = NDArray[np.float64]
Tile = tuple[int, int]  # row, column


class Picture:
    """Columns and rows count from the image's corner, so the first pixel's centre is (0.5, 0.5)."""

    def __init__(
        self,
        image: ImageFile,
        header: RasterHeader,
        *,
        crs: str | None,
        frame: str | None,
        footprint: BaseGeometry | None = None,
        mask: ValidMask | None = None,
        copy: Path | None = None,
    ) -> None:
        """`crs` is the file's, and `frame` that of `footprint` and of all eastings and northings here.

        Without a `mask`, fill is told from the pixels. `copy` holds the same pixels in tiles.
        """
        self.name, self.header, self.frame = image.path.name, header, frame
        self.shown = display_indexes(header.bands)
        self._moved = (crs, frame) if crs and frame and not crs_tools.same(crs, frame) else None
        outline: BaseGeometry = Polygon(header.corners)
        outline = crs_tools.reproject(outline, *self._moved) if self._moved else outline
        self.footprint = outline if footprint is None else footprint
        self.pixel = math.sqrt(outline.area / (header.width * header.height))  # in the frame's units
        self._mask, self._path = mask, image.path
        self._source = open_dataset(copy) if copy else RasterReader(image, header)
        self._dataset = self._source.dataset if isinstance(self._source, RasterReader) else self._source
        self._tiles: OrderedDict[Tile, tuple[Pixels, Mask]] = OrderedDict()
        self._cheap = max(self._dataset.block_shapes[0]) <= 2 * TILE_PX  # to decode a tile again
        self._reads = count(1)
        tile_bytes = TILE_PX**2 * (len(header.bands) * np.dtype(header.dtype).itemsize + 1)
        self._most_tiles = max(1, CACHE_BYTES // tile_bytes // (2 if self._cheap else 1))

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self.close()

    def close(self) -> None:
        self._source.close()
        self._tiles.clear()

    def metres_per_unit(self, easting: float, northing: float) -> tuple[float, float] | None:
        """On the ground, east and north. None where no coordinate system is known."""
        return crs_tools.ground_scale(self.frame, easting, northing) if self.frame else None

    def to_pixels(self, eastings: ArrayLike, northings: ArrayLike) -> tuple[Grid, Grid]:
        east, north = np.asarray(eastings, float), np.asarray(northings, float)
        if self._moved:
            east, north = map(np.asarray, crs_tools.transformer(*self._moved[::-1]).transform(east, north))
        a, b, c, d, e, f = self.header.coefficients
        east, north, area = east - c, north - f, a * e - b * d
        return (e * east - b * north) / area, (a * north - d * east) / area

    def to_ground(self, columns: ArrayLike, rows: ArrayLike) -> tuple[Grid, Grid]:
        x, y = np.asarray(columns, float), np.asarray(rows, float)
        a, b, c, d, e, f = self.header.coefficients
        east, north = a * x + b * y + c, d * x + e * y + f
        if self._moved:
            east, north = map(np.asarray, crs_tools.transformer(*self._moved).transform(east, north))
        return east, north

    def read(self, window: Window) -> tuple[Pixels, Mask]:
        """Every band, and which pixels are picture. The window may reach beyond the image."""
        left, top, width, height = window.col_off, window.row_off, window.width, window.height
        pixels: Pixels = np.zeros((len(self.header.bands), height, width), self.header.dtype)
        valid = np.zeros((height, width), bool)
        for row, column in self._tiles_under(left, top, left + width, top + height):
            values, picture = self._tile((row, column))
            into_rows, from_rows = _shared(top, height, row * TILE_PX, picture.shape[0])
            into_columns, from_columns = _shared(left, width, column * TILE_PX, picture.shape[1])
            pixels[:, into_rows, into_columns] = values[:, from_rows, from_columns]
            valid[into_rows, into_columns] = picture[from_rows, from_columns]
        return pixels, valid

    def read_once(self, window: Window) -> tuple[Pixels, Mask]:
        """Within the image, and past the cache of tiles."""
        if isinstance(self._source, RasterReader):
            pixels = self._source.read(window)
        else:
            with decoding(self._path):
                pixels = self._source.read(list(range(1, len(self.header.bands) + 1)), window=window)
        if self._mask:
            return pixels, self._mask.read(window)
        blank = blank_pixels(pixels, self.header)
        masked_out = self._source.read_masked_out(window) if isinstance(self._source, RasterReader) else None
        return pixels, ~(blank if masked_out is None else blank | masked_out)

    def read_onwards(self, window: Window) -> tuple[Pixels, Mask]:
        """For a walk from top to bottom, which would fill GDAL's cache with blocks that it has passed."""
        if window.row_off % self._dataset.block_shapes[0][0] == 0:
            _drop_decoded_blocks()
        return self.read_once(window)

    def read_valid(self, window: Window) -> Mask:
        """Within the image."""
        return self._mask.read(window) if self._mask else self.read_once(window)[1]

    @property
    def in_whole_rows(self) -> bool:
        """Whether a part of a row cannot be had without decoding all of it."""
        plain = self._dataset.driver == "GTiff" and self._dataset.compression is None
        return not plain and self._dataset.block_shapes[0][1] >= self.header.width

    def load(self, area: BaseGeometry) -> None:
        """Read ahead from the top down, as far as the cache goes: a JPEG cannot be decoded backwards."""
        if area.is_empty:
            return
        dense = shapely.segmentize(area, TILE_PX * self.pixel)
        inside = shapely.transform(dense, lambda points: np.column_stack(self.to_pixels(*points.T)))
        tiles = list(self._tiles_under(*map(math.floor, inside.bounds)))
        top, left = np.reshape(tiles, (-1, 2)).T * TILE_PX
        shapely.prepare(inside)
        touched = shapely.intersects(inside, shapely.box(left, top, left + TILE_PX, top + TILE_PX))
        for index in np.flatnonzero(touched)[: self._most_tiles]:
            self._tile(tiles[index])

    def sample(
        self, eastings: Grid, northings: Grid, interpolation: int = cv2.INTER_CUBIC
    ) -> tuple[NDArray[np.float32], Mask]:
        """Every band at a small, two-dimensional array of places. A place that draws on fill is not valid."""
        x, y = (np.round(each - 0.5, 6) for each in self.to_pixels(eastings, northings))
        margin = 4  # of the widest interpolation
        left, top = math.floor(x.min()) - margin, math.floor(y.min()) - margin
        size = math.ceil(x.max()) + margin + 1 - left, math.ceil(y.max()) + margin + 1 - top
        pixels, valid = self.read(Window(left, top, *size))
        maps = (x - left).astype(np.float32), (y - top).astype(np.float32)
        values = np.stack([cv2.remap(band.astype(np.float32), *maps, interpolation) for band in pixels])
        fill = cv2.remap((~valid).astype(np.float32), *maps, interpolation)
        return values.astype(np.float32, copy=False), np.abs(fill) < 1e-4

    def _tiles_under(self, left: int, top: int, right: int, bottom: int) -> Iterator[Tile]:
        for row in range(max(0, top) // TILE_PX, math.ceil(min(bottom, self.header.height) / TILE_PX)):
            for column in range(max(0, left) // TILE_PX, math.ceil(min(right, self.header.width) / TILE_PX)):
                yield row, column

    def _tile(self, tile: Tile) -> tuple[Pixels, Mask]:
        if tile not in self._tiles:
            top, left = tile[0] * TILE_PX, tile[1] * TILE_PX
            size = min(TILE_PX, self.header.width - left), min(TILE_PX, self.header.height - top)
            pixels, valid = self.read_once(Window(left, top, *size))
            self._tiles[tile] = pixels, np.broadcast_to(True, valid.shape) if valid.all() else valid
            if self._cheap and next(self._reads) % DECODED_TILES == 0:
                _drop_decoded_blocks()  # or GDAL would keep every tile a second time
            if len(self._tiles) > self._most_tiles:
                self._tiles.popitem(last=False)
        self._tiles.move_to_end(tile)
        return self._tiles[tile]


def _drop_decoded_blocks() -> None:
    """Those of the whole process: GDAL drops them as soon as its limit is lowered."""
    with rasterio.Env(GDAL_CACHEMAX=0):
        pass


def _shared(start: int, length: int, tile_start: int, tile_length: int) -> tuple[slice, slice]:
    """What a window and a tile have in common along one axis, as counted in each."""
    low = max(start, tile_start)
    high = max(low, min(start + length, tile_start + tile_length))
    return slice(low - start, high - start), slice(low - tile_start, high - tile_start)
