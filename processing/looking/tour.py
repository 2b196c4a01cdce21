"""The screens at 1:1 that show a sheet's picture, or a stop on it."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.looking.seen import Coverage, polygons_of

# Repeated from each neighbouring screen, so that nothing is seen only in halves.
SCREEN_MARGIN_PX = 32
# A bridge on the screen's very rim was not looked at.
STOP_MARGIN_PX = 32


@dataclass(frozen=True)
class Screen:
    centre: tuple[float, float]
    seen: bool


def screens_over(coverage: Coverage, area: BaseGeometry, width_px: int, height_px: int) -> list[Screen]:
    """Row by row, turning at each end, and leaving out screens that show nothing of `area`."""
    if area.is_empty:
        return []
    lattice = coverage.lattice
    left, top, right, bottom = area.bounds
    columns = _spans(left, right, width_px, lattice.cell_px)
    boxes = np.array(
        [
            shapely.box(start, upper, end, lower)
            for row, (upper, lower) in enumerate(_spans(top, bottom, height_px, lattice.cell_px))
            for start, end in (reversed(columns) if row % 2 else columns)
        ]
    )
    boxes = boxes[_overlap(area, boxes)]
    unseen = _overlap(polygons_of(area & coverage.unseen), boxes)
    centres = shapely.get_coordinates(lattice.on_ground(shapely.multipoints(shapely.centroid(boxes))))
    return [Screen(tuple(at), not lacks) for at, lacks in zip(centres.tolist(), unseen, strict=True)]


def stop_area(coverage: Coverage, stop: BaseGeometry) -> BaseGeometry:
    """What must be seen of this sheet for a stop. It is empty where the stop is not on the picture."""
    on_picture = coverage.lattice.in_cells(stop) & coverage.picture
    margin = STOP_MARGIN_PX / coverage.lattice.cell_px
    return polygons_of(on_picture.buffer(margin, quad_segs=2) & coverage.picture)


def is_seen(coverage: Coverage, area: BaseGeometry) -> bool:
    return not _overlap(coverage.unseen, np.array([area]))[0]


def _spans(start: float, end: float, screen_px: int, cell_px: int) -> list[tuple[int, int]]:
    """Equal runs of whole cells, each of which fits a screen."""
    first, last = math.floor(start), math.ceil(end)
    most = max(1, (screen_px - 2 * SCREEN_MARGIN_PX) // cell_px)
    count = math.ceil((last - first) / most)
    return list(pairwise(first + (last - first) * step // count for step in range(count + 1)))


def _overlap(area: BaseGeometry, others: np.ndarray) -> np.ndarray:
    shapely.prepare(area)
    return np.asarray(shapely.intersects(area, others) & ~shapely.touches(area, others))
