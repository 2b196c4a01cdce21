"""The outline of a sheet's valid pixels."""

import numpy as np
import shapely
from rasterio.features import shapes
from shapely.affinity import affine_transform
from shapely.geometry import MultiPolygon, Polygon, shape
from shapely.geometry.base import BaseGeometry

from processing.rasters.holes import hole_pixels
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Mask, RasterReader

TOLERANCE_PX = 1.0


def trace_footprint(reader: RasterReader, mask: ValidMask) -> MultiPolygon:
    """In the sheet's own coordinates. Specks smaller than a hole are ignored."""
    header = reader.header
    pieces: list[BaseGeometry] = []
    for window in reader.strips():
        if not len(mask.within(window.row_off, window.row_off + window.height)):
            pieces.append(shapely.box(0, window.row_off, window.width, window.row_off + window.height))
        elif (valid := mask.read(window)).any():
            pieces += _outlines(valid, window.row_off)
    parts = list(shapely.get_parts(shapely.union_all(pieces)))
    least_area = min(hole_pixels(header), max(part.area for part in parts))
    outline = MultiPolygon([_without_specks(part, least_area) for part in parts if part.area >= least_area])
    a, b, c, d, e, f = header.coefficients
    placed = affine_transform(outline.simplify(TOLERANCE_PX), [a, b, d, e, c, f])
    return MultiPolygon(list(shapely.get_parts(placed)))


def _outlines(valid: Mask, top: int) -> list[BaseGeometry]:
    # Tracing costs by the pixel, so a stretch of equal columns is traced as one.
    starts = np.flatnonzero(np.append(True, (valid[:, 1:] != valid[:, :-1]).any(axis=0)))
    edges = np.append(starts, valid.shape[1])
    narrow = np.ascontiguousarray(valid[:, starts])
    return [
        shapely.transform(
            shape(outline), lambda at: np.column_stack([edges[at[:, 0].astype(int)], at[:, 1] + top])
        )
        for outline, _ in shapes(narrow.view("uint8"), narrow)
    ]


def _without_specks(part: Polygon, least_area: float) -> Polygon:
    return Polygon(part.exterior, [ring for ring in part.interiors if Polygon(ring).area >= least_area])
