"""A layer's picture in a map view: from its sheets, or from far away from its overviews."""

import math
from functools import lru_cache

from django.db import transaction

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.rendering.mosaic import View, as_rgba, box_in, compose, render
from processing.rendering.quadtree import CELL_PX, rounded_out
from processing.rendering.sources import Bytes
from qc.layers import Layer, PlacedSheet
from qc.mosaics.overviews import OutOfTimeError, Overviews, overviews_of
from qc.mosaics.stamps import request_overviews

# Longer work on overviews is left to a job.
PATIENCE_SECONDS = 10


def draw(layer: Layer, crs: str, view: View) -> Bytes | None:
    """None where no sheet is in view. `crs` is the project's."""
    bounds = layer.bounds()
    if bounds is None:
        return None
    # Cut the view to the layer first: a view of the whole world has no box in a national grid.
    whole = box_in(bounds, crs, view.crs)
    pixel = (view.bounds[2] - view.bounds[0]) / view.width
    if all(map(math.isfinite, whole)):
        part = _common(whole, view.bounds)
        if part is None:
            return None
        within = crs_tools.reproject_bounds(part, view.crs, crs)
        pixel *= math.sqrt(_area(bounds) / _area(whole))
    else:
        within, pixel = bounds, math.inf
    overviews = overviews_of(layer)
    if overviews and pixel >= 2.0**overviews.lowest:
        return _from_overviews(overviews, view)
    if not all(map(math.isfinite, within)):
        within = bounds
    # By whole cells, so that one query serves all the tiles in one.
    near = _sheets_in(layer, rounded_out(within, CELL_PX * 2.0**overviews.lowest) if overviews else bounds)
    sheets = [sheet.image() for sheet in near if _common(sheet.bounds, within)]
    return render(sheets, view, layer.look) if sheets else None


def _from_overviews(overviews: Overviews, view: View) -> Bytes:
    look = overviews.layer.look
    try:
        return as_rgba(compose([overviews.raster(PATIENCE_SECONDS)], view, look), look)
    except OutOfTimeError:
        with transaction.atomic():
            request_overviews(overviews.delivery, overviews.name)
        raise


@lru_cache(maxsize=128)
def _sheets_in(layer: Layer, box: Bounds) -> list[PlacedSheet]:
    return list(layer.sheets(box))


def _common(first: Bounds, second: Bounds) -> Bounds | None:
    west, south = max(first[0], second[0]), max(first[1], second[1])
    east, north = min(first[2], second[2]), min(first[3], second[3])
    return (west, south, east, north) if west < east and south < north else None


def _area(box: Bounds) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
