"""The small picture on a sheet's record."""

import cv2

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.rendering.mosaic import View, render
from processing.rendering.sources import SheetImage

SIDE_PX = 400  # 200 dpi on the page
QUALITY = 80


def thumbnail_jpeg(image: SheetImage, crs: str, bounds: Bounds) -> bytes:
    """North up, in the proportions of the ground, on white."""
    west, south, east, north = bounds
    per_easting, per_northing = crs_tools.ground_scale(crs, (west + east) / 2, (south + north) / 2)
    sides_m = (east - west) * per_easting, (north - south) * per_northing
    width, height = (max(1, round(SIDE_PX * side / max(sides_m))) for side in sides_m)
    picture = render([image], View(crs, bounds, width, height))
    picture[picture[..., 3] == 0] = 255
    colours = cv2.cvtColor(picture, cv2.COLOR_RGBA2BGR)
    return cv2.imencode(".jpg", colours, [cv2.IMWRITE_JPEG_QUALITY, QUALITY])[1].tobytes()
