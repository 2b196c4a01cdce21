"""The GIS files that go with the sample's sheets."""

import json
from collections.abc import Mapping
from pathlib import Path

from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from .layout import COPSE, CROSS_ROAD, FOREST, MAIN_ROAD, RIVER, SOUTH_ROAD, TRACKS
from .sample import CRS, on_ground

STOPS = {
    "Bridge": (MAIN_ROAD & RIVER).centroid,
    "River valley": substring(RIVER, 330, 430),
    "Main crossroads": (MAIN_ROAD & CROSS_ROAD).centroid,
    "South crossroads": (SOUTH_ROAD & CROSS_ROAD).centroid,
    "Road past the works": substring(MAIN_ROAD, 520, 620),
}
SEAMLINES = {"Along the river": RIVER, "Along the road": CROSS_ROAD, "Along the track": TRACKS[-1]}
FORESTS = {"Forest": FOREST, "Copse": COPSE}


def write_geojson(path: Path, shapes: Mapping[str, BaseGeometry]) -> Path:
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": mapping(on_ground(shape))}
        for name, shape in shapes.items()
    ]
    crs = {"type": "name", "properties": {"name": CRS}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path
