"""Laying the earlier version of a sheet over the new one, pixel by pixel."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.inspection.picture import TILE_PX, Grid, Picture
from processing.rasters.reader import Mask

SAME_PLACE_PX = 0.01  # a world file rounds its numbers
MOST_PIXEL_RATIO = 4.05  # beyond it, one version shows too little of what the other does
SAMPLE_PX = 64
SAMPLES_A_SIDE = 16
TILES_A_BLOCK = 4
REACH_PX = 4  # of the interpolation
SOFTENING_PX = 0.8  # of the coarser version: it evens out the ways of resampling


@dataclass(frozen=True)
class Block:
    """The same window of both versions, as band, row and column."""

    window: Window
    old: NDArray[Any]
    new: NDArray[Any]
    old_valid: Mask
    new_valid: Mask

    @cached_property
    def valid(self) -> Mask:
        return self.old_valid & self.new_valid

    @property
    def differing(self) -> Mask:
        different: Mask = (self.old != self.new).any(axis=0) & self.valid
        return different


@dataclass(frozen=True)
class Pairing:
    old: Picture
    new: Picture
    by_index: bool = False  # each pixel with that of its row and column, wherever the files place them

    @cached_property
    def ratio(self) -> float:
        """The earlier pixels to a side of a new one."""
        return 1.0 if self.by_index else self.new.pixel / self.old.pixel

    @property
    def comparable(self) -> bool:
        return 1 / MOST_PIXEL_RATIO <= self.ratio <= MOST_PIXEL_RATIO

    @cached_property
    def exact(self) -> bool:
        """Whether the pixels lie on each other, so that none is resampled. The rows may run the other way."""
        whole = Window(0, 0, self.new.header.width, self.new.header.height)
        matrix = np.round(self._to_old(whole))
        corners = np.array([[0, whole.width, 0, whole.width], [0, 0, whole.height, whole.height], [1] * 4])
        astray_px = np.abs(matrix @ corners - self._in_old(corners[0], corners[1])).max()
        return bool(astray_px < SAME_PLACE_PX and (np.abs(matrix[:, :2]).sum(axis=0) == 1).all())

    @cached_property
    def bands(self) -> list[str]:
        """Those that both have. With none, their brightness is compared."""
        return [name for name in self.new.header.bands if name in self.old.header.bands]

    def blocks(self) -> Iterator[Block]:
        """All of the new version, from the top down."""
        header, width = self.new.header, TILE_PX * (TILES_A_BLOCK if self.exact else 1)
        for top in range(0, header.height, TILE_PX):
            for left in range(0, header.width, width):
                size = min(width, header.width - left), min(TILE_PX, header.height - top)
                yield self.read(Window(left, top, *size))

    @cached_property
    def samples(self) -> list[Block]:
        """Small blocks, evenly spread, in which both have picture."""
        lefts, tops = (_spread(side) for side in (self.new.header.width, self.new.header.height))
        blocks = (self.read(Window(left, top, SAMPLE_PX, SAMPLE_PX)) for top in tops for left in lefts)
        return [block for block in blocks if block.valid.any()]

    def read(self, window: Window) -> Block:
        new, new_valid = self._read(self.new, window)
        matrix = self._to_old(window)
        old, old_valid = self._warped(np.round(matrix) if self.exact else matrix, window)
        if not self.exact:
            deviation_px = SOFTENING_PX * max(1, 1 / self.ratio)
            old, new = (_softened(each, deviation_px) for each in (old, new))
        return Block(window, old, new, old_valid, new_valid)

    def _read(self, picture: Picture, window: Window) -> tuple[NDArray[Any], Mask]:
        pixels, valid = _read_anywhere(picture, window)
        if self.bands:
            return pixels[[picture.header.bands.index(name) for name in self.bands]], valid
        return pixels[picture.shown].mean(axis=0, keepdims=True, dtype=np.float32), valid

    def _in_old(self, columns: Grid, rows: Grid) -> Grid:
        places = (columns, rows) if self.by_index else self.old.to_pixels(*self.new.to_ground(columns, rows))
        return np.array(places, float)

    def _to_old(self, window: Window) -> Grid:
        """From the window's corner. Over one block, another projection is as good as affine."""
        columns, rows = np.array([0.0, window.width, 0]), np.array([0.0, 0, window.height])
        corner, along, down = self._in_old(columns + window.col_off, rows + window.row_off).T
        return np.column_stack([(along - corner) / window.width, (down - corner) / window.height, corner])

    def _warped(self, matrix: Grid, window: Window) -> tuple[NDArray[Any], Mask]:
        size = window.width, window.height
        corners = matrix @ np.array([[0, size[0], 0, size[0]], [0, 0, size[1], size[1]], [1] * 4])
        reach = 0 if self.exact else math.ceil(REACH_PX * max(1, self.ratio))
        low, high = np.floor(corners.min(axis=1)) - reach, np.ceil(corners.max(axis=1)) + reach
        pixels, valid = self._read(self.old, Window(*map(int, (*low, *(high - low)))))
        if self.exact and (matrix[:, :2] == np.eye(2)).all():
            return pixels, valid
        # OpenCV counts from the first pixel's centre.
        centred = np.column_stack([matrix[:, :2], matrix @ (0.5, 0.5, 1) - 0.5 - low])
        if not self.exact:
            pixels = _softened(pixels, math.sqrt(max(0, self.ratio**2 - 1) / 12))

        def warp(plane: NDArray[Any], method: int) -> NDArray[Any]:
            return cv2.warpAffine(plane, centred, size, flags=method | cv2.WARP_INVERSE_MAP)

        method = cv2.INTER_NEAREST if self.exact else cv2.INTER_CUBIC
        moved = np.stack([warp(band, method) for band in pixels])
        return moved, warp(valid.view(np.uint8), cv2.INTER_NEAREST).astype(bool)


def _read_anywhere(picture: Picture, window: Window) -> tuple[NDArray[Any], Mask]:
    """As `Picture.read`, but past its cache: no block is needed twice."""
    header, (rows, columns) = picture.header, window.toranges()
    (top, bottom), (left, right) = np.clip(rows, 0, header.height), np.clip(columns, 0, header.width)
    pixels = np.zeros((len(header.bands), window.height, window.width), header.dtype)
    valid = np.zeros(pixels.shape[1:], bool)
    if top < bottom and left < right:
        inside = np.s_[..., top - rows[0] : bottom - rows[0], left - columns[0] : right - columns[0]]
        pixels[inside], valid[inside] = picture.read_once(
            Window(*map(int, (left, top, right - left, bottom - top)))
        )
    return pixels, valid


def _spread(side_px: int) -> list[int]:
    count = math.ceil(side_px / SAMPLE_PX)
    chosen = (np.arange(SAMPLES_A_SIDE) + 0.5) * count / SAMPLES_A_SIDE
    return [int(index) * SAMPLE_PX for index in np.unique(chosen.astype(int))]


def _softened(pixels: NDArray[Any], deviation_px: float) -> NDArray[np.float32]:
    planes = pixels.astype(np.float32)
    if deviation_px < 0.1:
        return planes
    return np.stack([cv2.GaussianBlur(plane, (0, 0), deviation_px) for plane in planes]).astype(np.float32)
