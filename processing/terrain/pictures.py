"""Drawing a model: its hillshade, and the displacement that its error causes."""

import io
import math
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np
import rasterio
from affine import Affine
from numpy.typing import NDArray
from PIL import Image
from rasterio.windows import Window, bounds

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.terrain.displacement import ErrorModel
from processing.terrain.grid import Floats, Progress
from processing.terrain.model import TerrainModel
from processing.terrain.survey import Survey

Drawing = Callable[[Bounds, int, int], Floats]

# The light of every map: from the north-west, 45° high. Eastward, northward and upward.
LIGHT = (-0.5, 0.5, math.sqrt(0.5))
# Up to each share of the limit; the last is over it. They differ in lightness as well as hue.
SHARES_OF_LIMIT = (0.25, 0.5, 0.75, 1.0)
COLOURS = ((49, 104, 176), (110, 174, 214), (214, 232, 224), (250, 206, 98), (206, 52, 44))
TILE = 512


def hillshade(
    model: TerrainModel, window: Bounds, width: int, height: int, exaggeration: float = 1
) -> Floats:
    """From 0 in shadow to 1 where the ground faces the light; NaN where there is no model."""
    eastings, northings, spacing_m = model.lattice(window, width, height)
    eastward, northward, steps = model.gradients(eastings, northings, 0, spacing_m)
    eastward, northward = (np.nan_to_num(rise) * exaggeration for rise in (eastward, northward))
    light = (LIGHT[2] - LIGHT[0] * eastward - LIGHT[1] * northward) / np.sqrt(1 + eastward**2 + northward**2)
    return np.where(np.isnan(steps), np.nan, np.maximum(light, 0))


def displacement(model: TerrainModel, errors: ErrorModel, window: Bounds, width: int, height: int) -> Floats:
    """In metres on the ground."""
    return errors.shifts_m(*model.slopes_deg(*model.lattice(window, width, height)))


def hillshade_png(shade: Floats) -> bytes:
    return _png(np.rint(np.nan_to_num(shade) * 255).astype(np.uint8)[..., None], shade)


def displacement_png(shifts_m: Floats, limit_m: float) -> bytes:
    classes = np.searchsorted(np.multiply(SHARES_OF_LIMIT, limit_m), np.nan_to_num(shifts_m))
    return _png(np.array(COLOURS, np.uint8)[classes], shifts_m)


def write_geotiff(path: Path, survey: Survey, draw: Drawing, *, shade: bool, progress: Progress) -> None:
    """At the model's finest step. A shade runs from 1 to 255, as GDAL's does; anything else is float."""
    crs, (west, south, east, north) = survey.model.crs, survey.outline.bounds
    step = min(survey.model.layers[0].cell_m) / min(crs_tools.ground_scale(crs, west, north))
    width, height = (max(1, math.ceil(side / step - 1e-6)) for side in (east - west, north - south))
    transform = Affine(step, 0, west, 0, -step, north)
    kind = {"dtype": "uint8", "nodata": 0} if shade else {"dtype": "float32", "nodata": math.nan}
    layout = {"tiled": True, "compress": "deflate", "bigtiff": "if_safer", "sparse_ok": True}
    path.write_bytes(b"")  # so that a folder that is not there is an ordinary error
    with (
        rasterio.Env(GDAL_CACHEMAX=64 * 1024**2),
        rasterio.open(
            path.absolute(), "w", "GTiff", width, height, 1, crs, transform, **kind, **layout
        ) as target,
    ):
        for top, left in product(range(0, height, TILE), range(0, width, TILE)):
            window = Window(left, top, min(TILE, width - left), min(TILE, height - top))
            values = draw(bounds(window, transform), window.width, window.height)
            values = np.nan_to_num(np.rint(1 + 254 * values)) if shade else values
            target.write(values.astype(target.dtypes[0]), 1, window=window)
            progress(top / height)


def _png(colours: NDArray[np.uint8], values: Floats) -> bytes:
    opacity = np.where(np.isnan(values), 0, 255).astype(np.uint8)
    Image.fromarray(np.dstack([colours, opacity])).save(content := io.BytesIO(), "PNG", compress_level=1)
    return content.getvalue()
