"""Two pictures in grey on one grid of pixels: that of the coarser."""

import math
from dataclasses import dataclass
from functools import lru_cache

import cv2
import numpy as np
import shapely
from numpy.typing import NDArray
from rasterio.windows import Window
from shapely.geometry.base import BaseGeometry

from processing.inspection.picture import TILE_PX, Picture
from processing.rasters.reader import Mask

Plane = NDArray[np.float32]
Points = NDArray[np.float64]  # the last axis is column and row, or easting and northing

# Pixels that differ by less than this factor are of one size.
LIKE_PIXELS = 1.05
# Next to fill, resampling darkens a pixel, and lossy compression rings for several.
FRINGE_PX, LOSSY_FRINGE_PX = 1, 3
# Averaging whole blocks stops this far short of the lattice, so that a smooth filter does the last step.
LAST_REDUCTION = 1.5
# The blur of a sharp picture, as a Gaussian's sigma in its own pixels.
OWN_BLUR_PX = 0.45
INTERPOLATION_REACH_PX = 4
CACHED_BLOCKS = 1024
VISIBLE = ("red", "green", "blue", "grey")


@dataclass(frozen=True)
class Patch:
    grey: Plane  # of no meaning where it is not valid
    valid: Mask
    corner: Points  # on the lattice; a fraction of a pixel spares a picture the resampling

    def part(self, rows: slice, columns: slice) -> "Patch":
        corner = self.corner + np.array([columns.start, rows.start])
        return Patch(self.grey[rows, columns], self.valid[rows, columns], corner)


class Lattice:
    def __init__(self, first: Picture, second: Picture) -> None:
        self.base = second if second.pixel > first.pixel * LIKE_PIXELS else first
        self.pixel = self.base.pixel  # in the frame's units
        self.fineness = self.pixel / min(first.pixel, second.pixel)  # the finer pixels in one of these
        # Both are compressed in blocks of one size.
        self.lossy = first.header.lossy and second.header.lossy and self.fineness < LIKE_PIXELS
        shared = [name for name in VISIBLE if name in first.header.bands and name in second.header.bands]
        self.first, self.second = (Layer(self, picture, shared) for picture in (first, second))

    def to_ground(self, places: Points) -> Points:
        return np.stack(self.base.to_ground(*places.T), axis=-1)

    def from_ground(self, positions: Points) -> Points:
        return np.stack(self.base.to_pixels(*positions.T), axis=-1)

    def outline(self, area: BaseGeometry) -> BaseGeometry:
        """An area of the frame, on the lattice."""
        dense = shapely.segmentize(area, TILE_PX * self.pixel)
        return shapely.make_valid(shapely.transform(dense, self.from_ground))


class Layer:
    """One of the two pictures."""

    def __init__(self, lattice: Lattice, picture: Picture, bands: list[str]) -> None:
        self._lattice, self._picture = lattice, picture
        names = picture.header.bands
        own = [index for index, name in enumerate(names) if name in (bands or VISIBLE)]
        self._bands = own or picture.shown
        self._fringe_px = LOSSY_FRINGE_PX if picture.header.lossy else FRINGE_PX
        ratio = lattice.pixel / picture.pixel
        self._reduction = max(1, math.floor(ratio / LAST_REDUCTION))
        left_over = ratio / self._reduction
        self._blur_px = OWN_BLUR_PX * math.sqrt(left_over**2 - 1) if left_over > LIKE_PIXELS else 0.0
        self._block_px = math.ceil(TILE_PX / max(self._reduction, 4))
        self._block = lru_cache(CACHED_BLOCKS)(self._reduce_block)

    def patch(self, left: int, top: int, width: int, height: int) -> Patch:
        corner = np.array([left, top], float)
        ends = corner + 0.5 + np.array([[0, 0], [width, 0], [0, height]])
        own = np.stack(self._picture.to_pixels(*self._lattice.to_ground(ends).T), axis=-1)
        own = own / self._reduction - 0.5
        axes = (own[1:] - own[0]).T / (width, height)
        if np.abs(axes - np.eye(2)).max() * max(width, height) < 0.01:
            start = np.floor(own[0] + 0.5)
            grey, valid = self._read(int(start[0]), int(start[1]), width, height)
            return Patch(grey, valid, corner + start - own[0])
        corners = np.vstack([own, own[1] + own[2] - own[0]])
        margin = INTERPOLATION_REACH_PX + math.ceil(3 * self._blur_px)
        start = np.floor(corners.min(axis=0)) - margin
        size = np.ceil(corners.max(axis=0)) + margin - start
        grey, valid = self._read(int(start[0]), int(start[1]), int(size[0]), int(size[1]))
        grey = extended(grey, valid)
        if self._blur_px:
            grey = blurred(grey, self._blur_px)
        warp = np.column_stack([axes, own[0] - start])
        return Patch(*warped(grey, valid, warp, (width, height)), corner)

    def _read(self, left: int, top: int, width: int, height: int) -> tuple[Plane, Mask]:
        if self._reduction == 1:
            return self._read_whole(left, top, width, height)
        side = self._block_px
        rows = range(top // side, (top + height - 1) // side + 1)
        columns = range(left // side, (left + width - 1) // side + 1)
        blocks = np.block([[self._block(row, column) for column in columns] for row in rows])
        grey = blocks[top % side :, left % side :][:height, :width]
        return np.nan_to_num(grey), np.isfinite(grey)

    def _reduce_block(self, row: int, column: int) -> Plane:
        side = self._block_px * self._reduction
        grey, valid = self._read_whole(column * side, row * side, side, side)
        grey[~valid] = np.nan
        return np.asarray(cv2.resize(grey, (self._block_px,) * 2, interpolation=cv2.INTER_AREA), np.float32)

    def _read_whole(self, left: int, top: int, width: int, height: int) -> tuple[Plane, Mask]:
        fringe, header = self._fringe_px, self._picture.header
        left, top = left - fringe, top - fringe
        pixels, valid = self._picture.read(Window(left, top, width + 2 * fringe, height + 2 * fringe))
        if not valid.all():
            # The file's own border has no fringe.
            inside = np.s_[
                max(0, -top) : max(0, header.height - top), max(0, -left) : max(0, header.width - left)
            ]
            fill = np.zeros(valid.shape, np.uint8)
            fill[inside] = ~valid[inside]
            valid &= cv2.dilate(fill, np.ones((2 * fringe + 1,) * 2, np.uint8)) == 0
        core = np.s_[fringe:-fringe, fringe:-fringe]
        grey = np.zeros((height, width), np.float32)
        for band in self._bands:
            grey += pixels[band][core]
        return grey / np.float32(len(self._bands)), valid[core]


def blurred(plane: Plane, sigma_px: float) -> Plane:
    side = 2 * math.ceil(2.5 * sigma_px) + 1
    return np.asarray(cv2.GaussianBlur(plane, (side, side), sigma_px), np.float32)


def extended(grey: Plane, valid: Mask) -> Plane:
    """The nearest picture in place of fill, so that no filter sees an edge there."""
    if valid.all() or not valid.any():
        return grey
    _distances, nearest = cv2.distanceTransformWithLabels(
        (~valid).view(np.uint8), cv2.DIST_L1, 3, labelType=cv2.DIST_LABEL_PIXEL
    )
    return grey[valid].take(np.asarray(nearest, np.intp) - 1)


def warped(grey: Plane, valid: Mask, warp: Points, size: tuple[int, int]) -> tuple[Plane, Mask]:
    """`warp` leads from the result's pixels to the given ones. Bicubic would bias a shift by 0.05 px."""
    backwards = cv2.WARP_INVERSE_MAP
    values = cv2.warpAffine(
        grey, warp, size, flags=cv2.INTER_LANCZOS4 | backwards, borderMode=cv2.BORDER_REPLICATE
    )
    inside = cv2.warpAffine(valid.view(np.uint8), warp, size, flags=cv2.INTER_NEAREST | backwards)
    return np.asarray(values, np.float32), inside > 0
