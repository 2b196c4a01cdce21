"""The picture of a defect, cut from its sheet."""

import math

import cv2
from shapely.geometry.base import BaseGeometry

from processing.crs import Bounds
from processing.rendering.mosaic import View, render
from processing.rendering.sources import SheetImage

SIDE_PX = 384
MARGIN_PX = 24


def frame(shape: BaseGeometry, corner: tuple[float, float], pixel: float) -> Bounds:
    """A square on the pixel grid that starts at `corner`: at 1:1, or halved until the shape fits."""
    west, south, east, north = shape.bounds
    needed = max(east - west, north - south) / pixel / (SIDE_PX - 2 * MARGIN_PX)
    side = SIDE_PX * pixel * 2 ** math.ceil(math.log2(max(1, needed)))
    left = corner[0] + round(((west + east - side) / 2 - corner[0]) / pixel) * pixel
    top = corner[1] + round(((south + north + side) / 2 - corner[1]) / pixel) * pixel
    return left, top - side, left + side, top


def cut(sheet: SheetImage, crs: str, bounds: Bounds) -> bytes:
    """A PNG with nothing drawn on it: lossy packing or a mark could hide the fault."""
    picture = render([sheet], View(crs, bounds, SIDE_PX, SIDE_PX))
    return cv2.imencode(".png", cv2.cvtColor(picture, cv2.COLOR_RGBA2BGRA))[1].tobytes()
