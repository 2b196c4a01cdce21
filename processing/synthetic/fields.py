"""Strip fields, meadows and the river."""

import math

import cv2
import numpy as np
import shapely.affinity
from shapely import Polygon, box
from shapely.geometry.base import BaseGeometry

from .canvas import Canvas, Colour, Frame, Raster, noise, window_of
from .layout import COPSE, FOREST, RIVER, TOWN

# Colour where it thrives, colour where it is thin or dry, row spacing in metres, and whether it is sprayed.
Crop = tuple[Colour, Colour, float, bool]
STUBBLE: Crop = ((178, 166, 134), (204, 194, 168), 4.2, False)
RIPE: Crop = ((166, 150, 112), (192, 179, 144), 0.9, True)
PLOUGHED: Crop = ((122, 107, 92), (165, 150, 129), 1.1, False)
SANDY: Crop = ((164, 152, 134), (199, 190, 172), 2.8, False)
CEREAL: Crop = ((78, 104, 70), (118, 132, 90), 0.9, True)
MAIZE: Crop = ((52, 78, 57), (86, 106, 73), 0.75, False)
HAY: Crop = ((106, 124, 82), (148, 152, 110), 3.1, False)
ROTATION = (STUBBLE, CEREAL, PLOUGHED, RIPE, MAIZE, SANDY, HAY, RIPE, CEREAL, STUBBLE, MAIZE)

# Each block lies over the earlier ones; its strips' heading is in degrees from east.
BLOCKS = (
    (box(-10, 290, 360, 490), 98),
    (Polygon([(341, 338), (361, 490), (710, 490), (710, 338)]), 97),
    (Polygon([(-10, 297), (170, 322), (340, 338), (340, -10), (-10, -10)]), 7),
    (Polygon([(338, 338), (530, 346), (710, 382), (710, 140), (338, 140)]), 92),
    (Polygon([(197, 138), (345, 156), (480, 150), (600, 172), (600, -10), (230, -10), (214, 60)]), 79),
)


def _blend(first: Colour, second: Colour, share: Raster, shade: Raster | float = 1) -> Raster:
    share = 0.5 + 0.5 * np.tanh(share)
    bands = [(low + (high - low) * share) * shade for low, high in zip(first, second, strict=True)]
    return np.asarray(cv2.merge(bands), np.float32)


def sow(canvas: Canvas, shape: BaseGeometry, frame: Frame, crop: Crop) -> None:
    lush, dry, spacing_m, sprayed = crop
    window = window_of(shape)
    along_m, across_m = frame.grid(window)
    mottle = canvas.mottle[window]
    across_m += 0.2 * np.sin(along_m / 23 + canvas.rng.uniform(0, 6))  # no tractor drives dead straight
    passes = noise(canvas.rng, 3, 256, 64)
    streaks = cv2.remap(passes, along_m / 7 + 32, across_m * 3.5 + 128, cv2.INTER_LINEAR).astype(np.float32)
    rows = np.cos(across_m * (math.pi / spacing_m)) ** 2
    shade = (
        canvas.rng.uniform(0.93, 1.04)
        + 0.016 * streaks
        + (0.06 + 0.015 * mottle) * rows ** max(1, int(spacing_m) ** 2)
    )
    if sprayed:
        off_wheel_m = np.abs(np.abs(across_m - 12 * np.rint(across_m / 12)) - 0.9)
        shade -= (0.2 + 0.04 * streaks) * np.clip(1.3 - off_wheel_m / 0.25, 0, 1)
    colour = _blend(lush, dry, 0.5 * mottle + 0.15 * streaks + canvas.rng.normal(0, 0.3), shade)
    canvas.paint(shape, colour, rough=3.6 / lush[0], soft_px=1.2)


def grow_grass(canvas: Canvas, shape: BaseGeometry, soft_px: float = 1.5) -> None:
    window = window_of(shape)
    dryness = 0.55 * canvas.mottle[window] + 0.2 * canvas.grain[window] + canvas.rng.normal(0, 0.4)
    canvas.paint(shape, _blend((68, 94, 62), (126, 135, 92), dryness), rough=0.048, soft_px=soft_px)


def draw_fields(canvas: Canvas) -> None:
    covered: BaseGeometry = Polygon()
    canvas.colour[:] = (92, 104, 72)  # shows as the balks between strips
    for block, heading_deg in reversed(BLOCKS):
        frame = Frame((block.centroid.x, block.centroid.y), math.radians(heading_deg))
        widths_m = canvas.rng.uniform(11, 30, 30)
        for index, (width_m, edge_m) in enumerate(zip(widths_m, np.cumsum(widths_m) - 280, strict=True)):
            axis = frame.moved(0, edge_m - width_m / 2)
            strip = axis.box(440, width_m - 0.3) & (block - covered - FOREST)
            if strip.area > 20:
                sow(canvas, strip, axis, ROTATION[(index + heading_deg) % len(ROTATION)])
        covered |= block
    grow_grass(canvas, TOWN)
    for wood in (FOREST, COPSE):
        grow_grass(canvas, wood.buffer(5))
        canvas.paint(wood, (62, 70, 52), rough=0.14, soft_px=3)


def draw_river(canvas: Canvas) -> None:
    grow_grass(canvas, RIVER.buffer(130).buffer(-90))
    stations_m = np.arange(0, RIVER.length, 3)
    radii_m = 5.2 + 0.9 * np.sin(stations_m / 19) + canvas.rng.normal(0, 0.35, len(stations_m))
    pools = [
        RIVER.interpolate(along).buffer(radius) for along, radius in zip(stations_m, radii_m, strict=True)
    ]
    water = shapely.union_all(pools)
    canvas.paint(water.buffer(7), (66, 90, 58), rough=0.13, soft_px=5)
    canvas.paint(shapely.affinity.translate(water, 1.1, 0.5), (126, 124, 98), rough=0.1, soft_px=3)
    canvas.paint(water, (66, 76, 62), rough=0.03, soft_px=1)
    canvas.paint(water.buffer(-0.6), (44, 59, 60), soft_px=4)
    canvas.take(water.buffer(-1))
