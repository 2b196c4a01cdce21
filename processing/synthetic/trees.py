"""Woods, tree rows and garden trees."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .canvas import Canvas, Colour, Frame, Raster, blur, noise, resize, window_of
from .layout import COPSE, FOREST, MAIN_ROAD, RIVER, SOUTH_ROAD, TOWN, TRACKS, Position
from .light import sunlit

BROADLEAF = ((80, 106, 64), (92, 116, 68), (70, 96, 62), (104, 120, 74), (86, 110, 76))
PINE = ((66, 88, 68), (72, 92, 66), (60, 82, 64))
WILLOW = ((112, 130, 98), (84, 108, 68), (72, 98, 64))
CROWN_PX = 64
# A line, the row's offset to its left, and the stretch along it, in metres.
ROWS = (
    (MAIN_ROAD, 8, 90, 230), (MAIN_ROAD, -8, 150, 230), (MAIN_ROAD, 8.5, 520, 730),
    (SOUTH_ROAD, 7, 340, 510), (TRACKS[0], -5.5, 110, 260), (TRACKS[1], -6, 200, 330),
)  # fmt: skip


def _crown(rng: np.random.Generator) -> Raster:
    """Boughs heaped on a dome: heights in crown radii, and 0 outside."""
    south, east = np.mgrid[-1 : 1 : CROWN_PX * 1j, -1 : 1 : CROWN_PX * 1j]
    reach, bearing = 0.78 * np.sqrt(rng.random((45, 1, 1))), rng.uniform(0, 2 * np.pi, (45, 1, 1))
    inside = rng.uniform(0.13, 0.3, reach.shape) ** 2
    inside = inside - (east - reach * np.cos(bearing)) ** 2 - (south - reach * np.sin(bearing)) ** 2
    boughs = np.where(inside > 0, np.sqrt(np.abs(inside)) + 0.9 * np.sqrt(0.7 - reach**2), 0)
    return np.asarray(boughs.max(axis=0), np.float32)


def _plant(
    canvas: Canvas, crown: Raster, position: Position, radius_m: float, leaves: tuple[Colour, ...]
) -> None:
    trunk = shapely.Point(position)
    window = window_of(trunk.buffer(radius_m, 1))
    ground_m = canvas.height_m[window]
    if min(*ground_m.shape) < 4 or not canvas.is_free(trunk.buffer(radius_m * 0.4, 1)):
        return
    dome, foliage = resize(crown, *ground_m.shape), noise(canvas.rng, 2, *ground_m.shape)
    height_m = radius_m * (dome + canvas.rng.uniform(1.1, 1.7)) + 0.2 * foliage
    visible = (dome + 0.11 * foliage > 0.26) & (dome > 0.02) & (height_m > ground_m)
    shade = (0.25 + 0.85 * sunlit(blur(height_m, 0.8))) * (0.8 + 0.3 * dome + 0.1 * foliage)
    canvas.colour[window][visible] = shade[visible][:, None] * canvas.pick(leaves)
    ground_m[visible] = height_m[visible]


def _scatter(rng: np.random.Generator, area: BaseGeometry, spacing_m: float, share: float) -> list[Position]:
    west, south, east, north = area.bounds
    grid = np.mgrid[west:east:spacing_m, south:north:spacing_m].reshape(2, -1).T
    grid += rng.normal(0, spacing_m / 3.5, grid.shape)
    chosen = shapely.contains_xy(area, grid) & (rng.random(len(grid)) < share)
    return [(east_m, north_m) for east_m, north_m in grid[chosen]]


def draw_trees(canvas: Canvas, gardens: list[Position]) -> None:
    rng = canvas.rng
    crowns = [_crown(rng) for _ in range(24)]
    rows = [
        Frame.on(line, along_m).at(rng.normal(), offset_m)
        for line, offset_m, start_m, end_m in ROWS
        for along_m in range(start_m, end_m, 10)
        if rng.random() < 0.8
    ]
    stands = (
        (_scatter(rng, FOREST.buffer(-14), 4.4, 0.93), (2.4, 3.8), PINE),
        (_scatter(rng, FOREST - FOREST.buffer(-24), 6, 0.85), (2.8, 5.6), BROADLEAF),
        (_scatter(rng, COPSE, 6, 0.95), (3.4, 6.2), BROADLEAF),
        (_scatter(rng, RIVER.buffer(12), 5.5, 0.5), (2.2, 6), WILLOW),
        (_scatter(rng, RIVER.buffer(26), 5, 0.07), (1, 2.6), WILLOW),
        (rows, (3.2, 5.4), BROADLEAF),
        (_scatter(rng, TOWN, 9, 0.12), (1.5, 4.5), BROADLEAF),
        (gardens, (1, 3.8), BROADLEAF + PINE),
    )
    for positions, radii_m, leaves in stands:
        for position in positions:
            _plant(canvas, crowns[rng.integers(len(crowns))], position, rng.uniform(*radii_m), leaves)
