"""Squares of a mosaic's own pixels around a seamline, and on which side of it each pixel lies."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from rasterio.windows import Window
from scipy import ndimage
from shapely.geometry.base import BaseGeometry

from processing.inspection.joining.crossings import REACH_PX, WINDOW_PX
from processing.inspection.joining.strips import Levels, Run
from processing.inspection.picture import Grid
from processing.photometry.luminance import luminance

HALF_PX = WINDOW_PX // 2 + 8
STEP_PX = 0.5  # between the points of the line
FILL_REACH_PX = 3


def patches(run: Run, line: BaseGeometry, centres: Sequence[int]) -> Iterator[tuple[Levels, Grid]]:
    """Brightness, and the distance from the line towards the second side: NaN on fill and far away."""
    picture = run.grid
    around = shapely.multipoints([run.place(centre) for centre in centres])
    line = shapely.clip_by_rect(line, *around.envelope.buffer(3 * HALF_PX * picture.pixel).bounds)
    line = shapely.transform(
        shapely.line_merge(line), lambda points: np.column_stack(picture.to_pixels(*points.T))
    )
    for centre in centres:
        middle = np.array(picture.to_pixels(*run.place(centre)))
        left, top = (int(each) - HALF_PX for each in middle)
        pixels, valid = picture.read(Window(left, top, 2 * HALF_PX, 2 * HALF_PX))
        parts = shapely.get_parts(
            shapely.clip_by_rect(line, left, top, left + 2 * HALF_PX, top + 2 * HALF_PX)
        )
        aside = np.full(valid.shape, np.nan)
        if len(parts):
            nearest = parts[shapely.distance(parts, shapely.Point(middle)).argmin()]
            points = shapely.get_coordinates(shapely.segmentize(nearest, STEP_PX)) - (left, top)
            aside = _aside(points, run.across)
        aside[~ndimage.minimum_filter(valid, 2 * FILL_REACH_PX + 1)] = np.nan
        yield luminance(pixels.astype(np.float32), picture.shown), aside


def _aside(points: Grid, across: Grid) -> Grid:
    normals = np.gradient(points, axis=0)[:, ::-1] * (-1, 1)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-9
    in_middle = np.linalg.norm(points - HALF_PX, axis=1) < REACH_PX
    normals *= np.sign(normals[in_middle].sum(axis=0) @ across)
    numbers = np.full((2 * HALF_PX, 2 * HALF_PX), -1)
    columns, rows = points.astype(int).clip(0, 2 * HALF_PX - 1).T
    numbers[rows, columns] = np.arange(len(points))
    distances, places = ndimage.distance_transform_edt(numbers < 0, return_indices=True)
    nearest = numbers[*places]
    pixels = np.indices(numbers.shape)[::-1].transpose(1, 2, 0) + 0.5
    aside = ((pixels - points[nearest]) * normals[nearest]).sum(axis=2)
    return np.where(distances < REACH_PX + FILL_REACH_PX, aside, np.nan)
