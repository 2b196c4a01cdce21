"""A sheet at 72 dpi of the map's scale (§33.2)."""

import io

from PIL import Image

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.rendering.mosaic import View, render
from processing.rendering.sources import SheetImage

DPI = 72
INCH_M = 0.0254
LONGEST_PX = 4000  # 1.4 m of paper
JPEG_QUALITY = 85


def quick_look(image: SheetImage, bounds: Bounds, crs: str, scale: int) -> bytes:
    """A JPEG, north up and on white. A sheet too large for it gets fewer dots, and the file says how many."""
    west, south, east, north = bounds
    across_m, along_m = crs_tools.ground_scale(crs, (west + east) / 2, (south + north) / 2)
    inches = [side_m / scale / INCH_M for side_m in ((east - west) * across_m, (north - south) * along_m)]
    dpi = min(DPI, LONGEST_PX / max(inches))
    width, height = (max(1, round(side * dpi)) for side in inches)
    picture = render([image], View(crs, bounds, width, height))
    picture[picture[..., 3] == 0] = 255
    file = io.BytesIO()
    Image.fromarray(picture[..., :3]).save(file, "JPEG", quality=JPEG_QUALITY, dpi=(dpi, dpi))
    return file.getvalue()
