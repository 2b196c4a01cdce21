import json

import pytest
import shapely
from pyproj import Transformer

from processing.errors import InputError
from processing.looking import stops
from processing.looking.stops import read_stops

SHEET = shapely.box(500_000, 299_000, 501_000, 300_000)
TO_DEGREES = Transformer.from_crs(2180, 4326, always_xy=True).transform


def geojson(tmp_path, *features):
    listed = [
        {
            "type": "Feature",
            "properties": properties,
            "geometry": shapely.transform(geometry, TO_DEGREES, interleaved=False).__geo_interface__,
        }
        for geometry, properties in features
    ]
    path = tmp_path / "stops.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": listed}))
    return path


def test_points_lines_and_polygons_come_from_one_file_with_or_without_names(tmp_path):
    shapes = [
        shapely.Point(500_100, 299_900),
        shapely.LineString([(500_200, 299_800), (500_300, 299_700)]),
        shapely.box(502_000, 299_000, 502_050, 299_050),
    ]
    fields = [{"id": 7, "nazwa": "Most\nŻelazny", "opis": "kolejowy"}, {"id": 8.0}, {}]
    path = geojson(tmp_path, *zip(shapes, fields, strict=True))
    places, warnings = read_stops(path, "EPSG:2180", [SHEET])
    assert [(p.name, p.description) for p in places] == [("Most Żelazny", "kolejowy"), ("8", ""), ("3", "")]
    assert all(p.geometry.hausdorff_distance(s) < 0.01 for p, s in zip(places, shapes, strict=True))
    assert list(map(str, warnings)) == ["stops.geojson: stops outside every sheet (1 of 3): 3."]


def test_a_polish_table_has_north_first(tmp_path):
    path = tmp_path / "mosty.csv"
    path.write_text("Nr;X;Y;Opis\nM1;299900,5;500100,25;wiadukt\n")
    [place], _warnings = read_stops(path, "EPSG:2180", [SHEET])
    assert (place.name, place.description, place.geometry.wkt) == (
        "M1",
        "wiadukt",
        "POINT (500100.25 299900.5)",
    )


def test_empty_and_overlong_files_are_refused(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="has no points, lines or polygons"):
        read_stops(geojson(tmp_path), "EPSG:2180")
    monkeypatch.setattr(stops, "MAX_STOPS", 1)
    with pytest.raises(InputError, match="has over 1 stops"):
        read_stops(geojson(tmp_path, (SHEET, {}), (SHEET, {})), "EPSG:2180")
