"""The whole landscape, with the marks that reviewers measure, as a camera would see it."""

from collections.abc import Iterable

import numpy as np
from scipy.special import erf
from shapely import Point

from .buildings import draw_buildings, tunnel_sites
from .canvas import Canvas, Raster, blur, to_pixels, window_of
from .fields import draw_fields, draw_river
from .layout import COVERS, TARGETS, Position
from .light import cast_shadows
from .roads import draw_roads
from .trees import draw_trees

LENS_BLUR_PX = 0.55
SATURATION = 0.82  # haze mutes the colours
GAIN = 1.08
DROUGHT = np.array(((0.35, 0.8, -0.13), (0, 1, 0), (0, 0, 0.94)))  # turns green to straw


def _bar(offsets_px: Raster, width_px: float) -> Raster:
    """A bar's soft profile. Being analytic, it keeps its centre between pixels."""
    ends = erf((offsets_px + width_px / 2) / 0.55) - erf((offsets_px - width_px / 2) / 0.55)
    return np.asarray(ends / 2, np.float32)


def _draw_target(canvas: Canvas, position: Position) -> None:
    window, (column, row) = window_of(Point(position).buffer(1.6)), to_pixels(position)
    east_px, south_px = np.r_[window[1]] + 0.5 - column, np.r_[window[0]][:, None] + 0.5 - row
    plate, wide, tall, hub = (
        (_bar(east_px, width_px) * _bar(south_px, height_px))[..., None]
        for width_px, height_px in ((9, 9), (5.6, 1.6), (1.6, 5.6), (1.6, 1.6))
    )
    canvas.colour[window] = canvas.colour[window] * (1 - plate) + 34 * plate + 190 * (wide + tall - hub)


def _photograph(canvas: Canvas, season: Raster) -> Raster:
    mixing = GAIN * (SATURATION * np.eye(3) + (1 - SATURATION) * np.array((0.55, 0.35, 0.1))) @ season
    return blur(canvas.colour @ mixing.T.astype(np.float32), LENS_BLUR_PX)


def render_scene(rng: np.random.Generator, targets: Iterable[Position]) -> tuple[Raster, Raster]:
    """Today's light, and that of a dry summer before the foil tunnels were built."""
    canvas = Canvas(rng)
    for position in (*TARGETS, *COVERS):
        canvas.take(Point(position).buffer(9))
    draw_fields(canvas)
    draw_river(canvas)
    draw_roads(canvas)
    unbuilt = [(site, canvas.colour[window_of(site)].copy()) for site in tunnel_sites()]
    draw_trees(canvas, gardens=draw_buildings(canvas))
    for position in COVERS:
        canvas.paint(Point(position).buffer(0.85), (214, 212, 204))
        canvas.paint(Point(position).buffer(0.4), (48, 46, 46))
    cast_shadows(canvas)
    for position in targets:
        _draw_target(canvas, position)
    today = _photograph(canvas, np.eye(3))
    for site, field in unbuilt:
        canvas.paint(site, field, rough=0)
    return today, _photograph(canvas, DROUGHT)
