"""A grid's .prj file: WKT, or the keywords that ArcGIS writes beside an ASCII grid."""

import re
import uuid
from pathlib import Path

from rasterio.io import MemoryFile

from processing.rasters import sidecars
from processing.terrain.grid import UNITS_M

KEYWORDS = re.compile(r"(?i)\s*projection[ \t]+\w")
HEIGHT_UNIT = re.compile(r"(?im)^\s*zunits[ \t]+(meters|feet)\b")
ONE_NODE = b"ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n0\n"


def read_projection(path: Path | None) -> tuple[str | None, float | None]:
    """The system's text, and the metres in a unit of height where only the keywords tell them."""
    text = sidecars.read_text(path) if path else None
    if not (text and KEYWORDS.match(text)):
        return text, None
    # GDAL reads the keywords only from beside a grid.
    folder = uuid.uuid4().hex
    with (
        MemoryFile(text.strip().encode(), folder, "grid.prj"),
        MemoryFile(ONE_NODE, folder, "grid.asc") as grid,
        grid.open(driver="AAIGrid") as dataset,
    ):
        system = dataset.crs.to_wkt() if dataset.crs else text
    unit = HEIGHT_UNIT.search(text)
    return system, UNITS_M["m" if unit[1].lower() == "meters" else "ftUS"] if unit else None
