"""Homesteads along the streets, foil tunnels, and the works with its car park."""

import math
from collections.abc import Iterator

import numpy as np
from shapely import LineString, Polygon

from .canvas import Canvas, Frame, Raster, window_of
from .fields import MAIZE, PLOUGHED, grow_grass, sow
from .layout import CROSS_ROAD, MAIN_ROAD, SIDE_STREET, SOUTH_ROAD, TUNNELS, WORKS, Position
from .light import sunlit
from .roads import CONCRETE, MARKING, draw_car

TILES = ((160, 94, 74), (134, 80, 68), (172, 114, 90), (106, 82, 74), (84, 87, 94), (140, 141, 142))
SHEETING = ((150, 150, 146), (122, 122, 120), (196, 199, 202), (130, 96, 82), (204, 205, 204))
PAVING = (CONCRETE, (160, 158, 155), (176, 164, 146), (156, 140, 132))
# A road, and the built-up stretch along it in metres.
STREETS = (
    (MAIN_ROAD, (232, 490)), (CROSS_ROAD, (70, 420)), (SIDE_STREET, (30, 180)), (SOUTH_ROAD, (60, 300)),
    (MAIN_ROAD, (36, 80)),
)  # fmt: skip


def _draw_roof(
    canvas: Canvas, frame: Frame, size_m: tuple[float, float], colour: Raster, pitch: float, hip: bool = False
) -> None:
    outline = frame.box(*size_m)
    along_m, across_m = frame.grid(window_of(outline))
    inside_m = size_m[1] / 2 - np.abs(across_m)
    if hip:
        inside_m = np.minimum(inside_m, size_m[0] / 2 - np.abs(along_m))
    height_m = 2.2 + 0.16 * size_m[1] + pitch * inside_m
    ribs = 1 + 0.02 * np.cos(along_m * (2 * math.pi / 1.1)) + 0.1 * (np.abs(across_m) < 0.15) * (not hip)
    canvas.paint(outline, colour * (sunlit(height_m) * ribs)[..., None], rough=0.018, height_m=height_m)
    canvas.take(outline.buffer(0.5))


def _draw_house(canvas: Canvas, frame: Frame) -> None:
    rng, colour = canvas.rng, canvas.pick(TILES)
    length_m, width_m, hip = rng.uniform(10.5, 14), rng.uniform(8, 10), rng.random() < 0.4
    if rng.random() < 0.5:
        _draw_roof(canvas, frame.moved(rng.uniform(-2, 2), width_m / 2, 90), (6, 5.5), colour, 0.7)
    _draw_roof(canvas, frame, (length_m, width_m), colour, 0.7, hip)
    canvas.paint(frame.moved(rng.uniform(-3, 3), 1).box(0.9, 0.6), (176, 164, 154), height_m=7.8)
    canvas.paint(frame.moved(rng.uniform(-1, 1), -2.2).box(0.8, 1.2), (62, 72, 86))


def _draw_homestead(canvas: Canvas, gate: Frame, width_m: float, depth_m: float) -> list[Position]:
    """`gate` lies on the plot's front, with the plot to its left. Returns places for trees."""
    rng, paving, side = canvas.rng, canvas.pick(PAVING), canvas.rng.choice((-1, 1))
    plot = gate.moved(0, depth_m / 2).box(width_m, depth_m)
    grow_grass(canvas, plot, soft_px=0)
    canvas.paint(plot - plot.buffer(-0.25), (132, 130, 116), opacity=0.6, height_m=0.7)
    drive = gate.moved(side * (width_m / 2 - 2.6), 9)
    yard = drive.box(3.2, 24) | gate.moved(side * 2, 20).box(width_m - 8, rng.uniform(4, 8))
    canvas.paint(yard, paving, rough=0.035)
    canvas.take(yard)
    _draw_house(canvas, gate.moved(-side * 2, rng.uniform(9, 12), rng.choice((0, 0, 90))))
    if depth_m > 30:
        barn_m = (rng.uniform(7, width_m - 5), rng.uniform(5, 8))
        _draw_roof(canvas, gate.moved(side * 1.5, 26), barn_m, canvas.pick(SHEETING), 0.4)
    if depth_m > 40:
        beds = gate.moved(rng.uniform(-4, 4), (depth_m + 31) / 2, 90)
        sow(canvas, beds.box(depth_m - 34, rng.uniform(6, 11)), beds, MAIZE if side > 0 else PLOUGHED)
    if rng.random() < 0.6:
        draw_car(canvas, drive.moved(0, rng.uniform(-4, 6), 90))
    hedge = [gate.at(-side * (width_m / 2 - 1.5), across_m) for across_m in rng.uniform(1, depth_m, 5)]
    return hedge + [gate.at(rng.uniform(-0.5, 0.5) * width_m, across_m) for across_m in (2, depth_m - 2)]


def _draw_street(
    canvas: Canvas, plots: list[Polygon], road: LineString, stretch_m: tuple[float, float], turn_deg: int
) -> Iterator[Position]:
    start_m, end_m = stretch_m
    while start_m < end_m:
        width_m = canvas.rng.uniform(19, 25)
        gate = Frame.on(road, start_m + width_m / 2).moved(0, 0, turn_deg).moved(0, 5.8)
        for depth_m in (canvas.rng.uniform(41, 56), 33, 25):
            plot = gate.moved(0, depth_m / 2).box(width_m, depth_m)
            if canvas.is_free(plot.buffer(-1.5)) and not plot.buffer(-1).intersects(plots).any():
                yield from _draw_homestead(canvas, gate, width_m, depth_m)
                plots.append(plot)
                start_m += width_m - 4
                break
        start_m += 4


def _draw_tunnels(canvas: Canvas, first: Frame, count: int) -> None:
    for frame in (first.moved(0, 9 * index) for index in range(count)):
        canvas.paint(frame.box(38, 11), (158, 148, 124), rough=0.06, soft_px=2)
    for frame in (first.moved(0, 9 * index) for index in range(count)):
        along_m, across_m = frame.grid(window_of(frame.box(32, 7)))
        height_m = 3 - across_m**2 / 5
        shade = sunlit(height_m) ** 0.25 * (1 - 0.06 * np.cos(along_m * (math.pi / 2)) ** 8)
        foil = np.array((212, 216, 216), np.float32) * shade[..., None]
        canvas.paint(frame.box(32, 7), foil, rough=0.012, height_m=height_m)
        canvas.take(frame.box(38, 11))


def tunnel_sites() -> Iterator[Polygon]:
    """With room for their shadows."""
    for origin, heading_deg, count in TUNNELS:
        yield Frame(origin, math.radians(heading_deg)).moved(0, 4.5 * (count - 1)).box(42, 9 * count + 8)


def _draw_car_park(canvas: Canvas, frame: Frame) -> None:
    canvas.paint(frame.box(54, 34) | frame.moved(-24, 22).box(6, 14), (112, 114, 117), rough=0.03)
    for across_m in (-14, -2.6, 2.6, 14):
        for along_m in np.arange(-20, 26, 2.5):
            bay = frame.moved(along_m, across_m, 90)
            canvas.paint(bay.moved(0, 1.25).box(5, 0.12), MARKING)
            if canvas.rng.random() < 0.55:
                draw_car(canvas, bay.moved(canvas.rng.normal(0, 0.2), 0, canvas.rng.choice((-2, 1, 181))))


def _draw_works(canvas: Canvas) -> None:
    frame = Frame(WORKS, math.radians(3))
    grow_grass(canvas, frame.moved(0, 4).box(150, 84))
    canvas.paint(
        frame.moved(0, -19).box(136, 36) | frame.moved(32, 2).box(72, 66), (168, 166, 158), rough=0.035
    )
    _draw_car_park(canvas, frame.moved(-36, 18))
    halls = ((-42, -19, (44, 20), (132, 138, 142)), (34, 16, (54, 26), (208, 210, 211)),
             (28, -24, (38, 16), (122, 136, 152)))  # fmt: skip
    for along_m, across_m, size_m, colour in halls:
        hall = frame.moved(along_m, across_m)
        _draw_roof(canvas, hall, size_m, np.array(colour, np.float32), 0.18)
        for skylight_m in np.arange(5 - size_m[0] / 2, size_m[0] / 2 - 3, 6):
            canvas.paint(hall.moved(skylight_m, 0).box(1.1, size_m[1] * 0.55), (178, 192, 202))
    for along_m in (12, 16, 28, 44, 48):
        canvas.paint(frame.moved(along_m, -4.5).box(2.5, 12), canvas.pick(SHEETING), height_m=3.8)  # trailers
    canvas.take(frame.box(138, 76))


def draw_buildings(canvas: Canvas) -> list[Position]:
    """Returns places for the gardens' trees."""
    _draw_works(canvas)
    for origin, heading_deg, count in TUNNELS:
        _draw_tunnels(canvas, Frame(origin, math.radians(heading_deg)), count)
    plots: list[Polygon] = []
    sides = [_draw_street(canvas, plots, *street, turn_deg) for street in STREETS for turn_deg in (0, 180)]
    return [tree for side in sides for tree in side]
