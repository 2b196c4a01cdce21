"""The sample's ground: hills and the river's valley, bent to pass through the targets' heights."""

from pathlib import Path

import numpy as np
import rasterio
import shapely
from affine import Affine
from numpy.typing import NDArray

from . import layout
from .sample import CRS, SEED, SOUTH_WEST, Sample

Floats = NDArray[np.float64]

STEP_M, MARGIN_M = 5, 60
HEIGHTS = "9651"  # PL-EVRF2007-NH
NODE_ERROR_M, SURVEY_ERROR_M = 0.03, 0.05
BEND_M = 45
# In the layout's metres: the void lies on B1, and the spike on A3.
VOID, SPIKE, SPIKE_M = (60, 70), (560, 420), 9
PROFILE = ((20, 290), (660, 215))
HILLS = ((300, 420, 70, 7), (560, 90, 90, 11), (650, 330, 55, 6), (10, 180, 60, 5), (400, 230, 110, -3))


def write_terrain(folder: Path, sample: Sample) -> tuple[Path, Path]:
    """The model, and the table of the profile."""
    random = np.random.default_rng(SEED)
    targets = np.unique([target.surveyed for target in sample.targets], axis=0) - SOUTH_WEST
    width, height = (int((sheets * layout.SHEET_M + 2 * MARGIN_M) / STEP_M) + 1 for sheets in (3, 2))
    north = height * STEP_M - MARGIN_M
    columns, rows = np.meshgrid(np.arange(width) + 0.5, np.arange(height) + 0.5)
    places = np.stack([columns * STEP_M - MARGIN_M, north - rows * STEP_M], axis=-1)
    heights = _ground(places, targets) + random.normal(0, NODE_ERROR_M, (height, width))
    heights[np.linalg.norm(places - VOID, axis=-1) < 14] = np.nan
    heights.flat[np.linalg.norm(places - SPIKE, axis=-1).argmin()] += SPIKE_M
    model, profile = folder / "terrain.tif", folder / "profile.csv"
    transform = Affine(STEP_M, 0, SOUTH_WEST[0] - MARGIN_M, 0, -STEP_M, SOUTH_WEST[1] + north)
    with rasterio.open(
        model, "w", "GTiff", width, height, 1, f"{CRS}+{HEIGHTS}", transform, "float32"
    ) as target:
        target.write(heights.astype(np.float32), 1)
    line = np.linspace(*PROFILE, 49)
    surveyed = _ground(line, targets) + random.normal(0, SURVEY_ERROR_M, len(line))
    table = np.column_stack([np.arange(len(line)) + 1, line + SOUTH_WEST, surveyed])
    np.savetxt(profile, table, "%d,%.2f,%.2f,%.2f", header="id,easting,northing,height", comments="")
    return model, profile


def _ground(places: Floats, targets: Floats) -> Floats:
    def nearness(these: Floats) -> Floats:
        squares: Floats = ((these[..., None, :] - targets) ** 2).sum(axis=-1)
        return np.exp(-squares / (2 * BEND_M**2))

    bend = nearness(places) @ np.linalg.solve(nearness(targets), _relief(targets))
    # The plane on which the targets were surveyed.
    ground: Floats = 104 + places @ (0.006, 0.002) + _relief(places) - bend
    return ground


def _relief(places: Floats) -> Floats:
    to_river = shapely.distance(shapely.points(places), layout.RIVER.simplify(0.5))
    relief: Floats = -4 * np.exp(-((to_river / 22) ** 2))
    for easting, northing, radius, height in HILLS:
        relief += height * np.exp(-((places - (easting, northing)) ** 2).sum(axis=-1) / radius**2)
    return relief
