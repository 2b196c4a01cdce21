"""A sheet's heights, as finely as paper can show them."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy import ndimage

from processing import crs as crs_tools
from processing.printing.frames import Frame
from processing.printing.paper import Paper
from processing.terrain.grid import Floats
from processing.terrain.model import SLOPE_BASE_M, TerrainModel

SPACING = 0.5  # between nodes
MOST_NODES = 1200  # a side
RIM_NODES = 24  # beyond the frame, so that smoothing does not end at it
ROWS_AT_ONCE = 128
# The steepest mean slope, in degrees, for each interval (§19.4). Where high mountains begin is ours.
INTERVALS_M = {2.5: 6, 5.0: 18, 10.0: 28, 20.0: 90}


@dataclass(frozen=True)
class Surface:
    xs: Floats  # of the nodes, on paper
    ys: Floats
    heights: Floats  # metres, smoothed; NaN where there is none
    lowest_m: float  # these four within the frame, before smoothing
    highest_m: float
    mean_m: float
    covered_share: float
    slope_deg: float

    @classmethod
    def of(cls, model: TerrainModel, frame: Frame, paper: Paper) -> Self | None:
        """None where the model has no height within the frame."""
        area = paper.shape(frame.area)
        left, top, right, bottom = area.bounds
        spacing = max(SPACING, max(right - left, bottom - top) / MOST_NODES)
        rim, spacing_m = RIM_NODES * spacing, spacing / paper.per_unit * crs_tools.unit_m(frame.crs)
        xs, ys = np.arange(left - rim, right + rim, spacing), np.arange(top - rim, bottom + rim, spacing)
        places = np.stack(np.meshgrid(xs, ys), axis=-1)
        strips = (paper.ground(places[row : row + ROWS_AT_ONCE]) for row in range(0, len(ys), ROWS_AT_ONCE))
        sampled = [model.sample(strip[..., 0], strip[..., 1], spacing_m) for strip in strips]
        heights, steps = map(np.concatenate, zip(*sampled, strict=True))
        inside = shapely.contains_xy(area, places[..., 0], places[..., 1])
        known = heights[inside & np.isfinite(heights)]
        if not known.size:
            return None
        # Enough to round the corners that a coarse grid leaves in a contour (§20.3).
        smooth = _smoothed(heights, min(RIM_NODES / 3, max(1, 0.5 * np.nanmedian(steps) / spacing_m)))
        stride = max(1, min(round(SLOPE_BASE_M / 2 / spacing_m), min(heights.shape) // 16))
        rises = np.hypot(*np.gradient(smooth[::stride, ::stride], stride * spacing_m))[
            inside[::stride, ::stride]
        ]
        slopes = np.degrees(np.arctan(rises[np.isfinite(rises)]))
        edge = paper.ground(shapely.get_coordinates(area.segmentize(spacing)))
        ends = np.concatenate([known, model.sample(edge[:, 0], edge[:, 1], spacing_m)[0]])
        figures = np.nanmin(ends), np.nanmax(ends), known.mean(), known.size / inside.sum()
        return cls(xs, ys, smooth, *map(float, figures), float(slopes.mean()) if slopes.size else 0)  # type: ignore[call-arg]

    @property
    def interval_m(self) -> float:
        return next(interval for interval, steepest in INTERVALS_M.items() if self.slope_deg <= steepest)

    def at(self, places: ArrayLike) -> Floats:
        x, y = np.moveaxis(np.asarray(places, float), -1, 0)
        spacing = self.xs[1] - self.xs[0]
        nodes = [(y - self.ys[0]) / spacing, (x - self.xs[0]) / spacing]
        return ndimage.map_coordinates(self.heights, nodes, order=1, cval=math.nan)


def _smoothed(heights: Floats, sigma: float) -> Floats:
    """Along each axis, by pairs of opposite nodes: a one-sided mean would move contours beside a void."""
    reach = math.ceil(2.5 * sigma)
    for _axis in range(2):
        padded = np.pad(heights, ((reach, reach), (0, 0)), constant_values=np.nan)
        total, weights = heights.copy(), np.ones(heights.shape)
        for away in range(1, reach + 1):
            pair = padded[reach - away :][: len(heights)] + padded[reach + away :][: len(heights)]
            weight = np.isfinite(pair) * math.exp(-0.5 * (away / sigma) ** 2)
            total += weight * np.nan_to_num(pair)
            weights += 2 * weight
        heights = (total / weights).T
    return heights
