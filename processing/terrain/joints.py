"""Steps in height where two files meet, such as two height datums leave."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from processing import crs as crs_tools
from processing.terrain.grid import Floats, Grid

SAMPLES = 200
LEAST_SAMPLES = 10
LEAST_OFFSET_M = 0.01


@dataclass(frozen=True)
class Joint:
    first: str
    second: str
    offset_m: float  # the median of the second's heights less the first's
    scatter_m: float  # a standard deviation that a few cliffs do not sway
    bounds: tuple[float, ...]


def find_joints(grids: Sequence[Grid], folder: Path, crs: str) -> list[Joint]:
    """Only those with an offset. Files that abut are each carried on, in a straight line, to their edge."""
    reaches = np.array([_reach(grid, crs) for grid in grids], dtype=object)
    joints = []
    for one, other in shapely.STRtree(reaches).query(reaches, "intersects").T:
        shared = reaches[one].intersection(reaches[other])
        if one >= other or not shared.area:
            continue
        rim = shared.envelope if shared.geom_type != "Polygon" else shared
        along = shapely.line_interpolate_point(rim.exterior, np.linspace(0, 1, SAMPLES, endpoint=False), True)
        places = shapely.get_coordinates(along)
        # Overlapping files are compared further in too: their rims may be empty.
        places = np.concatenate([places, (places + places.mean(axis=0)) / 2, (places + places[::-1]) / 2])
        steps = _heights(grids[other], folder, crs, places) - _heights(grids[one], folder, crs, places)
        steps = steps[np.isfinite(steps)]
        if steps.size >= LEAST_SAMPLES and abs(offset := float(np.median(steps))) >= LEAST_OFFSET_M:
            scatter = 1.4826 * float(np.median(abs(steps - offset)))
            joints.append(Joint(grids[one].name, grids[other].name, round(offset, 3), scatter, shared.bounds))
    return joints


def _reach(grid: Grid, crs: str) -> shapely.Geometry:
    """Its cells and a little more, so that files that abut share a strip."""
    rim = 0.1
    corners = shapely.box(-rim, -rim, grid.width + rim, grid.height + rim).exterior.coords
    return crs_tools.reproject(shapely.Polygon([grid.transform * each for each in corners]), grid.crs, crs)


def _heights(grid: Grid, folder: Path, crs: str, places: Floats) -> Floats:
    columns, rows = ~grid.transform * crs_tools.transformer(crs, grid.crs).transform(*places.T)
    top = np.clip(np.floor(rows - 0.5), 0, grid.height - 2).astype(int)
    left = np.clip(np.floor(columns - 0.5), 0, grid.width - 2).astype(int)
    down, right, nodes = rows - 0.5 - top, columns - 0.5 - left, grid.nodes(folder)
    upper, lower = (nodes[row, left] * (1 - right) + nodes[row, left + 1] * right for row in (top, top + 1))
    heights: Floats = upper * (1 - down) + lower * down
    return heights
