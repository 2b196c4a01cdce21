"""The ground's colour and height as rasters, painted with shapes given in metres."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from .layout import MARGIN_PX, OVERLAP_PX, PIXEL_M, SHEET_PX, Position

Raster = NDArray[np.floating]
Window = tuple[slice, slice]
Colour = tuple[float, float, float]

ROWS = 2 * SHEET_PX + 2 * MARGIN_PX
COLUMNS = 3 * SHEET_PX - 2 * OVERLAP_PX + 2 * MARGIN_PX


def to_pixels(positions_m: Position | NDArray[np.float64]) -> NDArray[np.float64]:
    """Column and row, counted from the canvas's outer corner."""
    return np.asarray(np.multiply(positions_m, (1, -1)) / PIXEL_M + (MARGIN_PX, ROWS - MARGIN_PX))


def window_of(shape: BaseGeometry) -> Window:
    """Never under 2 x 2 pixels, so that a shape off the canvas needs no special care."""
    corners = to_pixels(np.reshape(shape.bounds, (2, 2)))
    (left, bottom), (right, top) = np.clip(corners, 0, (COLUMNS - 2, ROWS - 2)).astype(int)
    return slice(top, bottom + 2), slice(left, right + 2)


def blur(raster: Raster, sigma_px: float) -> Raster:
    return np.asarray(cv2.GaussianBlur(raster, (0, 0), sigma_px), np.float32)


def resize(raster: Raster, rows: int, columns: int) -> Raster:
    method = cv2.INTER_AREA if rows < len(raster) else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(raster, (columns, rows), interpolation=method), np.float32)


def noise(rng: np.random.Generator, size_px: float, rows: int = ROWS, columns: int = COLUMNS) -> Raster:
    """Blotches about `size_px` across, with finer ones on top; the deviation is near 1."""
    coarse = rng.standard_normal((int(rows / size_px) + 2, int(columns / size_px) + 2), np.float32)
    if size_px < 6:
        return resize(coarse, rows, columns)
    fine = rng.standard_normal((len(coarse) * 7 // 3, coarse.shape[1] * 7 // 3), np.float32)
    return resize(resize(coarse, *fine.shape) + 0.6 * fine, rows, columns)


def _coverage(shape: BaseGeometry, window: Window) -> Raster:
    rows, columns = (side.stop - side.start for side in window)
    samples = 8 if rows * columns < 2_000 else 4 if shape.area < shape.length else 2
    corner = (window[1].start, window[0].start)
    rings = [to_pixels(shapely.get_coordinates(ring)) for ring in shapely.get_rings(shapely.get_parts(shape))]
    outlines = [np.rint((ring - corner) * samples - 0.5).astype(np.int32) for ring in rings]
    mask = cv2.fillPoly(np.zeros((rows * samples, columns * samples), np.uint8), outlines, 255)
    return cv2.resize(mask, (columns, rows), interpolation=cv2.INTER_AREA).astype(np.float32) / 255


@dataclass(frozen=True)
class Frame:
    """Axes of a plot or a vehicle: along its heading, and across to the left."""

    origin: Position
    heading_rad: float

    @classmethod
    def on(cls, line: shapely.LineString, distance_m: float) -> "Frame":
        here, ahead = shapely.get_coordinates([line.interpolate(distance_m + step) for step in (0, 0.5)])
        return cls((here[0], here[1]), math.atan2(ahead[1] - here[1], ahead[0] - here[0]))

    def at(self, along_m: float, across_m: float) -> Position:
        cos, sin = math.cos(self.heading_rad), math.sin(self.heading_rad)
        return self.origin[0] + along_m * cos - across_m * sin, self.origin[
            1
        ] + along_m * sin + across_m * cos

    def moved(self, along_m: float, across_m: float, turn_deg: float = 0) -> "Frame":
        return Frame(self.at(along_m, across_m), self.heading_rad + math.radians(turn_deg))

    def box(self, length_m: float, width_m: float) -> shapely.Polygon:
        corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        return shapely.Polygon([self.at(along * length_m / 2, side * width_m / 2) for along, side in corners])

    def grid(self, window: Window) -> tuple[Raster, Raster]:
        """Metres along and across, for each pixel of the window."""
        column, row = to_pixels(self.origin)
        east_m = ((np.r_[window[1]] + 0.5 - column) * PIXEL_M).astype(np.float32)
        north_m = ((row - 0.5 - np.r_[window[0]]) * PIXEL_M).astype(np.float32)[:, None]
        cos, sin = math.cos(self.heading_rad), math.sin(self.heading_rad)
        return east_m * cos + north_m * sin, north_m * cos - east_m * sin


class Canvas:
    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        self.colour: Raster = np.zeros((ROWS, COLUMNS, 3), np.float32)
        self.height_m = np.zeros((ROWS, COLUMNS), np.float32)
        self.taken = np.zeros((ROWS, COLUMNS), bool)
        self.grain = 0.95 * noise(rng, 1.4) + 0.55 * noise(rng, 4.3)
        self.mottle = 0.5 * noise(rng, 17) + 0.8 * noise(rng, 85)

    def paint(
        self,
        shape: BaseGeometry,
        colour: Colour | Raster,
        *,
        rough: float = 0.02,
        opacity: float | Raster = 1,
        soft_px: float = 0,
        height_m: float | Raster | None = None,
    ) -> None:
        """Rasters among the arguments cover `window_of(shape)`. A soft edge frays inwards."""
        window = window_of(shape)
        cover, grain = _coverage(shape, window), self.grain[window]
        if soft_px:
            cover *= np.clip(blur(cover, soft_px) * (2.5 + 0.25 * grain) - 1.2, 0, 1)
        if height_m is not None:
            np.maximum(self.height_m[window], height_m * (cover > 0.5), out=self.height_m[window])
        cover *= opacity
        texture = 1 + rough * (grain + 0.6 * self.mottle[window])
        paint = cv2.merge([band * texture for band in np.moveaxis(np.asarray(colour, np.float32), -1, 0)])
        self.colour[window] = cv2.blendLinear(paint, self.colour[window], cover, 1 - cover)

    def take(self, shape: BaseGeometry) -> None:
        """Keep later trees and houses off the shape."""
        window = window_of(shape)
        self.taken[window] |= _coverage(shape, window) > 0

    def is_free(self, shape: BaseGeometry) -> bool:
        window = window_of(shape)
        return not (self.taken[window].any() and _coverage(shape, window)[self.taken[window]].any())

    def pick(self, colours: tuple[Colour, ...]) -> Raster:
        return np.array(colours[self.rng.integers(len(colours))], np.float32) * self.rng.uniform(0.93, 1.05)
