"""Roads, tracks, the bridge, and the cars on them."""

import numpy as np
import shapely

from .canvas import Canvas, Frame, window_of
from .fields import grow_grass
from .layout import COVERS, CROSS_ROAD, MAIN_ROAD, RIVER, SIDE_STREET, SOUTH_ROAD, TRACKS

# Centre line, half width in metres, and colour; a road lies over those before it.
ROADS = (
    (SIDE_STREET, 2.3, (116, 116, 115)),
    (SOUTH_ROAD, 2.5, (134, 134, 133)),
    (CROSS_ROAD, 2.9, (122, 123, 124)),
    (MAIN_ROAD, 3.7, (104, 106, 109)),
)
MARKING = (222, 222, 218)
CONCRETE = (188, 185, 177)
CARS = ((228, 229, 230), (176, 180, 186), (46, 48, 54), (92, 97, 105), (152, 48, 46), (52, 76, 126))


def draw_car(canvas: Canvas, frame: Frame) -> None:
    colour, length_m = canvas.pick(CARS), canvas.rng.uniform(3.2, 3.9)
    canvas.paint(frame.box(length_m, 1).buffer(0.4, 2), colour, height_m=0.9)
    canvas.paint(frame.moved(-0.35, 0).box(2.7, 1.45), (44, 52, 60))
    canvas.paint(frame.moved(-0.5, 0).box(1.5, 1.3), colour * 1.03, height_m=1.4)


def _draw_track(canvas: Canvas, track: shapely.LineString) -> None:
    grow_grass(canvas, track.buffer(3.6))
    canvas.paint(track.buffer(1.8), (150, 144, 112), rough=0.08, opacity=0.7, soft_px=1.5)
    canvas.paint(track.buffer(1.3) - track.buffer(0.35), (200, 189, 164), rough=0.05, soft_px=0.8)
    canvas.take(track.buffer(2.5))


def _draw_asphalt(canvas: Canvas) -> None:
    for line, half_m, _ in ROADS:
        canvas.paint(line.buffer(half_m + 1.1), (176, 170, 153), rough=0.06, soft_px=1.2)
    _draw_bridge(canvas)
    for line, half_m, colour in ROADS:
        canvas.paint(line.buffer(half_m, cap_style="flat"), colour)
        for distance_m in canvas.rng.uniform(0, line.length - 1, 7):
            repair = Frame.on(line, distance_m).moved(0, canvas.rng.choice((-0.5, 0.5)) * half_m)
            canvas.paint(repair.box(canvas.rng.uniform(2, 12), half_m * 0.8), (78, 80, 84), opacity=0.3)


def _draw_bridge(canvas: Canvas) -> None:
    frame = Frame.on(MAIN_ROAD, MAIN_ROAD.project((MAIN_ROAD & RIVER).centroid))
    along_m, _ = frame.grid(window_of(frame.box(30, 12)))
    clearance_m = np.clip((15 - np.abs(along_m)) / 2, 0, 4.5)
    canvas.paint(frame.box(30, 12), CONCRETE, height_m=clearance_m)
    for side in (-1, 1):
        canvas.paint(frame.moved(0, side * 5.7).box(30, 0.3), (84, 110, 134))
    canvas.take(frame.box(44, 30))


def _draw_markings(canvas: Canvas) -> None:
    edges = MAIN_ROAD.buffer(3.45) - MAIN_ROAD.buffer(3.33)
    canvas.paint(edges - CROSS_ROAD.buffer(5) - SIDE_STREET.buffer(4), MARKING, opacity=0.6)
    canvas.paint(CROSS_ROAD.buffer(0.09) - MAIN_ROAD.buffer(7) - SOUTH_ROAD.buffer(5), MARKING)
    for distance_m in np.arange(0, MAIN_ROAD.length - 3, 8):
        canvas.paint(Frame.on(MAIN_ROAD, distance_m).box(3, 0.15), MARKING)
    junction_m = MAIN_ROAD.project((MAIN_ROAD & CROSS_ROAD).centroid)
    for offset_m in (-11, 11):
        for across_m in range(-3, 4):
            canvas.paint(Frame.on(MAIN_ROAD, junction_m + offset_m).moved(0, across_m).box(4, 0.5), MARKING)


def draw_roads(canvas: Canvas) -> None:
    for line, half_m, _ in ROADS:
        grow_grass(canvas, line.buffer(half_m + 4))
        canvas.take(line.buffer(half_m + 1.5))
    for track in TRACKS:
        _draw_track(canvas, track)
    _draw_asphalt(canvas)
    _draw_markings(canvas)
    for line, half_m, _ in ROADS:
        for distance_m in np.arange(20, line.length - 40, 330 / half_m):
            frame = Frame.on(line, distance_m + canvas.rng.uniform(0, 35))
            frame = frame.moved(0, 0, canvas.rng.choice((0, 180))).moved(0, -half_m / 2)
            if frame.box(5, 2).distance(shapely.MultiPoint(COVERS)) > 4:
                draw_car(canvas, frame)
