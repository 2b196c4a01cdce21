"""The tile grids. A tile keeps its address as sheets are added."""

import math
from typing import Any

from processing import crs as crs_tools
from qc.layers import service_code
from qc.models.projects import PixelGrid

TILE_PX = 256
GLOBAL_LEVELS = 24
NATIVE_REACH_M = 1_000_000  # from the first sheet, each way
LEVELS_BEYOND_NATIVE = 2


def tile_grids(crs: str, grid: PixelGrid | None) -> dict[str, dict[str, Any]]:
    grids: dict[str, dict[str, Any]] = {
        "webmercator": {"srs": "EPSG:3857", "origin": "nw", "num_levels": GLOBAL_LEVELS},
        "wgs84": {"srs": "EPSG:4326", "origin": "nw", "min_res": 180 / TILE_PX, "num_levels": GLOBAL_LEVELS},
    }
    native = {"native": _native(crs, grid)} if grid else {}
    # GDAL opens the first grid, and against the WMTS standard takes feet for metres.
    return grids | native if crs_tools.unit_m(crs) < 1 else native | grids


def _native(crs: str, grid: PixelGrid) -> dict[str, Any]:
    """Its third finest level is the first sheet's own pixel grid."""
    tile = TILE_PX * grid["pixel"]
    doublings = max(0, math.ceil(math.log2(NATIVE_REACH_M / crs_tools.unit_m(crs) / tile)))
    reach = tile * 2**doublings
    easting, northing = grid["easting"], grid["northing"]
    return {
        "srs": service_code(crs),
        "origin": "nw",
        "bbox": [easting - reach, northing - reach, easting + reach, northing + reach],
        "res": [grid["pixel"] * 2.0**power for power in range(doublings + 1, -LEVELS_BEYOND_NATIVE - 1, -1)],
    }
