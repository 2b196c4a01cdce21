"""The relief inset: a mesh in parallel perspective, seen along azimuth 45° from 45° above (§20.6)."""

import math
from itertools import product

import numpy as np

from processing import crs as crs_tools
from processing.printing.drawing import BLACK, Drawing, Text
from processing.printing.frames import Frame
from processing.printing.paper import Paper
from processing.printing.surface import Surface
from processing.terrain.grid import Floats

WIDTH, HEIGHT = 56, 35
CELLS = 30
HALF = math.sqrt(0.5)  # the sine and cosine of both angles
RELIEF_SHARE = 0.2  # of the sheet's side, which the stretched heights should not pass
PLINTH_SHARE = 0.04
LOW, HIGH = np.array([200, 218, 176]), np.array([240, 214, 168])
LIGHT = np.array([-0.6, 0.35, 0.72])  # east, north, up
WEST_WALL, SOUTH_WALL, MESH = "#d9d2c3", "#b3aa97", "#7d745f"


def draw_block(surface: Surface, frame: Frame, paper: Paper) -> tuple[Drawing, int]:
    """And how many times its heights are stretched, from 1 to 5."""
    north_west, north_east, south_east, south_west = frame.corners
    down, across = np.meshgrid(*[np.linspace(0, 1, CELLS + 1)] * 2, indexing="ij")
    northern = north_west + across[..., None] * (north_east - north_west)
    southern = south_west + across[..., None] * (south_east - south_west)
    ground = northern + down[..., None] * (southern - northern)
    # Just within the frame, since a model may end with it.
    heights = surface.at(paper.place(ground + 0.01 * (frame.corners.mean(axis=0) - ground)))
    metres = (ground - south_west) * crs_tools.unit_m(frame.crs)
    side = math.sqrt(frame.outline.area) * crs_tools.unit_m(frame.crs)
    stretch = int(np.clip(RELIEF_SHARE * side / max(1, surface.highest_m - surface.lowest_m), 1, 5))
    nodes = np.dstack([metres, (heights - surface.lowest_m) * stretch + PLINTH_SHARE * side])
    tops, feet = _seen(nodes), _seen(np.dstack([metres, np.zeros_like(heights)]))
    both = np.concatenate([tops, feet]).reshape(-1, 2)
    least, most = np.nanmin(both, axis=0), np.nanmax(both, axis=0)
    size = min((WIDTH - 1, HEIGHT - 1) / (most - least))
    tops, feet = ((each - (least + most) / 2) * size + (WIDTH / 2, HEIGHT / 2) for each in (tops, feet))

    drawing = Drawing(WIDTH, HEIGHT)
    drawing.area([feet[[0, 0, -1, -1], [0, -1, -1, 0]]], "#f1f1f1", 0.08)
    for row, column in product(range(CELLS), reversed(range(CELLS))):  # from the far corner
        cell = [row, row, row + 1, row + 1], [column, column + 1, column + 1, column]
        if np.isfinite(heights[cell]).all():
            share = (heights[cell].mean() - surface.lowest_m) / max(1, surface.highest_m - surface.lowest_m)
            drawing.area([tops[cell]], _shade(nodes[cell], share), 0.04, MESH)
    for edge, colour in ((np.s_[:, 0], WEST_WALL), (np.s_[-1, :], SOUTH_WALL)):
        known = np.flatnonzero(np.isfinite(heights[edge]))
        for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
            if len(run) > 1:
                drawing.area([[*tops[edge][run], *feet[edge][run][::-1]]], colour, 0.1, MESH)
    _point_north(drawing)
    return drawing, stretch


def _seen(nodes: Floats) -> Floats:
    east, north, up = np.moveaxis(nodes, -1, 0)
    return np.dstack([(east - north) * HALF, -((east + north) * HALF + up) * HALF])


def _shade(corners: Floats, share: float) -> str:
    normal = np.cross(corners[3] - corners[1], corners[2] - corners[0])
    lit = 0.2 + 1.08 * max(0, normal @ LIGHT / np.linalg.norm(normal))
    return "#{:02x}{:02x}{:02x}".format(*np.clip((LOW + share * (HIGH - LOW)) * lit, 0, 255).astype(int))


def _point_north(drawing: Drawing) -> None:
    along = np.array([-HALF, -0.5]) / math.hypot(HALF, 0.5)
    tail, aside = np.array([11.0, HEIGHT - 1.0]), along[::-1] * (0.55, -0.55)
    tip = tail + 7 * along
    drawing.lines([[tail, tip - along]], 0.15)
    drawing.area([[tip, tip - 2.2 * along + aside, tip - 2.2 * along - aside]], BLACK)
    drawing.write(Text("N", *(tip + 1.8 * along)))
