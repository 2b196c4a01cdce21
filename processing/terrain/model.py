"""A terrain model as one surface: heights and slopes at any place, whichever file holds them."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.terrain.grid import Floats, Grid, Progress
from processing.terrain.layers import Layer, join
from processing.terrain.moving import moved, moved_for_drawing

INDEX = "model.json"
# A slope is that of the land, not of a kerb or a ditch, so it is taken over this much ground at least.
SLOPE_BASE_M = 20.0
WINDOW = 1024  # nodes a side that are read at once
ON_NODE = 1e-6
# Each has two arms. The second reaches over the strip between grids that share no nodes.
CROSSES = (np.array([(1.0, 0.0), (0.0, 1.0)]), np.array([(4.0, 4.0), (-4.0, 4.0)]))


@dataclass(frozen=True)
class TerrainModel:
    """Places are in `crs`, whatever the files' own systems; heights are metres, NaN where there is none."""

    crs: str
    layers: Sequence[Layer]

    @classmethod
    def build(cls, grids: Sequence[Grid], source: Path, folder: Path, crs: str, progress: Progress) -> Self:
        layers = join(grids, source, folder, progress)
        listed = [{**asdict(layer), "folder": layer.folder.name} for layer in layers]
        (folder / INDEX).write_text(json.dumps({"crs": crs, "layers": listed}))
        return cls(crs, layers)

    @classmethod
    def open(cls, folder: Path) -> Self:
        stored = json.loads((folder / INDEX).read_text())
        layers = [
            Layer(
                folder / each["folder"],
                each["crs"],
                tuple(each["coefficients"]),
                each["width"],
                each["height"],
            )
            for each in stored["layers"]
        ]
        return cls(stored["crs"], layers)

    def window(self, bounds: Bounds, width: int, height: int) -> Floats:
        """Heights at the centres of that many cells, from north to south; averaged where cells are large."""
        eastings, northings, spacing_m = self.lattice(bounds, width, height)
        return self.sample(eastings, northings, spacing_m, to_rim=True)[0]

    def heights_at(self, eastings: Floats, northings: Floats) -> Floats:
        """Bilinear between the four nodes around each place, all of which must have a height."""
        return self.sample(eastings, northings)[0]

    def lattice(self, bounds: Bounds, width: int, height: int) -> tuple[Floats, Floats, float]:
        """The centres of a window's cells, and the metres between them."""
        west, south, east, north = bounds
        across, down = (east - west) / width, (north - south) / height
        eastings, northings = np.meshgrid(
            west + (np.arange(width) + 0.5) * across, north - (np.arange(height) + 0.5) * down
        )
        # The same for every window, or neighbouring ones might be drawn from different levels.
        return eastings, northings, min(across, down) * self._unit_m()

    def sample(
        self, eastings: Floats, northings: Floats, spacing_m: float = 0, *, to_rim: bool = False
    ) -> tuple[Floats, Floats]:
        """Heights, and the step of the grid that gave each. With `to_rim`, outer nodes fill their cells."""
        flat_east, flat_north = np.ravel(eastings), np.ravel(northings)
        heights, steps = np.full(flat_east.size, np.nan), np.full(flat_east.size, np.nan)
        rims, rim_steps = heights.copy(), steps.copy()
        for layer in self.layers:
            lacking = np.flatnonzero(np.isnan(heights))
            places = flat_east[lacking], flat_north[lacking]
            if not crs_tools.same(self.crs, layer.crs):
                places = (moved_for_drawing if spacing_m else moved)(self.crs, layer.crs, *places)
            level = min(layer.levels - 1, int(math.log2(max(1.0, spacing_m / layer.step_m))))
            values, whole = _interpolate(layer, level, *places)
            heights[lacking[whole]], steps[lacking[whole]] = values[whole], layer.step_m
            rim = ~whole & np.isfinite(values) & np.isnan(rims[lacking])
            rims[lacking[rim]], rim_steps[lacking[rim]] = values[rim], layer.step_m
        if to_rim:
            steps = np.where(np.isnan(heights), rim_steps, steps)
            heights = np.where(np.isnan(heights), rims, heights)
        return heights.reshape(np.shape(eastings)), steps.reshape(np.shape(eastings))

    def gradients(
        self, eastings: Floats, northings: Floats, base_m: float, spacing_m: float = 0
    ) -> tuple[Floats, Floats, Floats]:
        """The rise a metre eastward and northward, over `base_m` or the step if longer; and the step."""
        own, steps = self.sample(eastings, northings, spacing_m, to_rim=True)
        reach = np.fmax(steps, max(base_m, spacing_m)) / 2
        rises = np.full((2, *own.shape), np.nan)
        for arms in CROSSES:
            lacking = np.isfinite(own) & np.isnan(rises).any(axis=0)
            if lacking.any():
                places = eastings[lacking], northings[lacking]
                rises[:, lacking] = self._rises(*places, reach[lacking], arms, spacing_m)
        return rises[0], rises[1], steps

    def slopes_deg(self, eastings: Floats, northings: Floats, spacing_m: float = 0) -> tuple[Floats, Floats]:
        """And the grid's step at each place."""
        eastward, northward, steps = self.gradients(eastings, northings, SLOPE_BASE_M, spacing_m)
        return np.degrees(np.arctan(np.hypot(eastward, northward))), steps

    def _rises(
        self, eastings: Floats, northings: Floats, reach_m: Floats, arms: Floats, spacing_m: float
    ) -> Floats:
        """From the heights at the ends of a cross."""
        middle = float(np.median(eastings)), float(np.median(northings))
        east, north = (reach_m / metres for metres in crs_tools.ground_scale(self.crs, *middle))
        ends = np.concatenate([[(0, 0)], -arms, arms])
        heights = self.sample(eastings + ends[:, :1] * east, northings + ends[:, 1:] * north, spacing_m)[0]
        own, before, after = heights[0], heights[1:3], heights[3:]
        one_sided = np.where(np.isnan(after), own - before, after - own)
        along = np.where(np.isnan(after - before), one_sided, (after - before) / 2) / reach_m
        rises: Floats = np.einsum("ab,bn->an", np.linalg.inv(arms), along)
        return rises

    def _unit_m(self) -> float:
        layer = self.layers[0]
        middle = layer.transform * (layer.width / 2, layer.height / 2)
        return min(
            crs_tools.ground_scale(self.crs, *crs_tools.transformer(layer.crs, self.crs).transform(*middle))
        )


def _interpolate(
    layer: Layer, level: int, eastings: Floats, northings: Floats
) -> tuple[Floats, NDArray[np.bool_]]:
    """A value wherever the nearest node has a height, and whether all the nodes around have one."""
    with np.errstate(invalid="ignore"):  # a place that the layer's system does not reach
        columns, rows = ~layer.transform * (eastings, northings)
    values, whole = np.full(rows.size, np.nan), np.zeros(rows.size, bool)
    inside = np.flatnonzero((columns >= 0) & (columns <= layer.width) & (rows >= 0) & (rows <= layer.height))
    rows, columns = rows[inside] / 2**level - 0.5, columns[inside] / 2**level - 0.5
    tops, lefts = np.floor(rows).astype(np.int64), np.floor(columns).astype(np.int64)
    windows = (tops + 1) // WINDOW * 2**31 + (lefts + 1) // WINDOW
    by_window = np.argsort(windows, kind="stable")
    for part in np.split(by_window, np.flatnonzero(np.diff(windows[by_window])) + 1) if inside.size else ():
        top, left = int(tops[part].min()), int(lefts[part].min())
        row, column = tops[part] - top, lefts[part] - left
        nodes = layer.read(top, left, int(row.max()) + 2, int(column.max()) + 2, level)
        down, right = rows[part] - tops[part], columns[part] - lefts[part]
        corners = np.stack([nodes[row + below, column + beside] for below in (0, 1) for beside in (0, 1)])
        weights = np.stack([(1 - down) * (1 - right), (1 - down) * right, down * (1 - right), down * right])
        known = np.where(np.isnan(corners), 0, weights)
        total = known.sum(axis=0)
        nearest = known.max(axis=0) >= weights.max(axis=0)
        values[inside[part]] = (known * np.nan_to_num(corners)).sum(axis=0) / np.where(nearest, total, np.nan)
        whole[inside[part]] = total > 1 - ON_NODE
    return values, whole
