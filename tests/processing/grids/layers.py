"""Files of polygons."""

import json

from shapely.geometry import mapping


def write_layer(path, *features, epsg=2180):
    """Each feature is a geometry and its properties."""
    collection = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{epsg}"}},
        "features": [
            {"type": "Feature", "geometry": mapping(geometry), "properties": properties}
            for geometry, properties in features
        ],
    }
    path.write_text(json.dumps(collection))
    return path
