"""Steps in height where two files meet, such as two height datums leave."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from processing import crs as crs_tools
from processing.terrain.grid import Floats, Grid

SAMPLES = 200
# Over a shorter edge, or at a corner, one bump of the ground would pass for a constant step.
LEAST_CELLS = 20
LEAST_OFFSET_M = 0.01


@dataclass(frozen=True)
class Joint:
    first: str
    second: str
    offset_m: float  # the median of the second's heights less the first's
    scatter_m: float  # a standard deviation that a few cliffs do not sway
    bounds: crs_tools.Bounds


def find_joints(grids: Sequence[Grid], folder: Path, crs: str) -> list[Joint]:
    """Only those with an offset. Files that abut are each carried on, in a straight line, to their edge."""
    reaches = np.array([_reach(grid, crs) for grid in grids], dtype=object)
    joints = []
    for one, other in shapely.STRtree(reaches).query(reaches, "intersects").T:
        shared = reaches[one].intersection(reaches[other])
        cell = max(math.sqrt(reaches[at].area / grids[at].width / grids[at].height) for at in (one, other))
        if one >= other or not shared.area:
            continue
        rim, shares = shared.convex_hull.boundary, np.linspace(0, 1, SAMPLES, endpoint=False)
        places = shapely.get_coordinates(shapely.line_interpolate_point(rim, shares, normalized=True))
        # Overlapping files are compared further in too: their rims may be empty.
        places = np.concatenate([places, (places + places.mean(axis=0)) / 2, (places + places[::-1]) / 2])
        steps = _heights(grids[other], folder, crs, places) - _heights(grids[one], folder, crs, places)
        known = np.isfinite(steps)
        spread = np.ptp(places[known], axis=0).max() if known.any() else 0
        steps = steps[known]
        if spread >= LEAST_CELLS * cell and abs(offset := float(np.median(steps))) >= LEAST_OFFSET_M:
            scatter = 1.4826 * float(np.median(abs(steps - offset)))
            joints.append(Joint(grids[one].name, grids[other].name, round(offset, 3), scatter, shared.bounds))
    return joints


def _reach(grid: Grid, crs: str) -> shapely.Geometry:
    """Its cells and a little more, so that files that abut share a strip."""
    rim = 0.1
    corners = shapely.box(-rim, -rim, grid.width + rim, grid.height + rim).exterior.coords
    return crs_tools.reproject(
        shapely.Polygon([grid.transform * (column, row) for column, row in corners]), grid.crs, crs
    )


def _heights(grid: Grid, folder: Path, crs: str, places: Floats) -> Floats:
    columns, rows = ~grid.transform * crs_tools.transformer(crs, grid.crs).transform(*places.T)
    top = np.clip(np.floor(rows - 0.5), 0, grid.height - 2).astype(int)
    left = np.clip(np.floor(columns - 0.5), 0, grid.width - 2).astype(int)
    down, right, nodes = rows - 0.5 - top, columns - 0.5 - left, grid.nodes(folder)
    upper, lower = (nodes[row, left] * (1 - right) + nodes[row, left + 1] * right for row in (top, top + 1))
    heights: Floats = upper * (1 - down) + lower * down
    return heights
