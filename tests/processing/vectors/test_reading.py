"""What holds for all three formats."""

import random
from contextlib import suppress

import pytest

from processing.errors import InputError
from processing.vectors.reading import read_layer
from tests.processing.vectors.writing import FORMATS, members, pack, write_gis

POINT = "POINT (500000.25 300000.5)"
LINE = "LINESTRING (500000 300000, 500010 300020)"
RING = "POLYGON ((0 0, 0 900, 900 900, 900 0, 0 0), (400 400, 600 400, 600 600, 400 400))"


@pytest.fixture(params=FORMATS)
def path(request, tmp_path):
    return tmp_path / f"a.{request.param}"


@pytest.mark.parametrize(("kind", "wkt"), [("points", POINT), ("lines", LINE), ("polygons", RING)])
def test_geometry_and_fields_come_back_whatever_the_name(path, kind, wkt):
    fields = {"nazwa": "Żółć 007", "count": 12, "h": 101.125}
    write_gis(path, [wkt], **{label: [value] for label, value in fields.items()})
    layer = read_layer(path.rename(path.with_name("a.txt")), kind)
    [feature] = layer.features
    assert (layer.crs, layer.warnings, feature.geometry.wkt) == ("EPSG:2180", (), wkt)
    assert {label: feature.properties[label] for label in fields} == fields


@pytest.mark.parametrize(
    ("declared", "wkt", "expected"),
    [
        ("EPSG:2178", "POINT (7500000 5790000)", "EPSG:2178"),
        ("EPSG:2178+9651", "POINT (7500000 5790000)", "EPSG:2178"),
        ("EPSG:2992", "POINT (636000 851000)", "EPSG:2992"),
        ("EPSG:4326", "POINT (21 52)", "EPSG:4326"),
        ("EPSG:4258", "POINT (21 52)", "EPSG:4258"),
        (None, POINT, None),
    ],
)
def test_the_declared_system(path, declared, wkt, expected):
    layer = read_layer(write_gis(path, [wkt], declared), "points")
    assert (layer.crs, layer.warnings, layer.features[0].geometry.wkt) == (expected, (), wkt)


def test_degrees_declared_over_metres_are_not_believed(path):
    layer = read_layer(write_gis(path, [POINT], "EPSG:4326"), "points")
    assert layer.crs is None
    assert "declares EPSG:4326, which was ignored" in str(*layer.warnings)


def test_a_feature_without_a_geometry_is_reported(path):
    layer = read_layer(write_gis(path, [POINT, None, POINT]), "points")
    assert [feature.number for feature in layer.features] == [1, 3]
    assert "without a geometry were left out (1): 2." in str(*layer.warnings)


@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg"])
def test_a_mixed_layer_gives_up_one_kind(tmp_path, name):
    path = write_gis(tmp_path / name, [LINE, f"GEOMETRYCOLLECTION ({LINE}, {POINT})"])
    layer = read_layer(path, "points")
    assert [feature.geometry.wkt for feature in layer.features] == [POINT]
    assert "another kind of geometry were left out (1): 1." in str(*layer.warnings)


@pytest.mark.parametrize("wkts", [[], [LINE]])
def test_no_points(path, wkts):
    with pytest.raises(InputError, match="has no points"):
        read_layer(write_gis(path, wkts), "points")


def test_impossible_coordinates(path):
    with pytest.raises(InputError, match="feature 2: the geometry is damaged or has impossible coordinates"):
        read_layer(write_gis(path, [POINT, "POINT (1e30 300000)"]), "points")


def test_a_file_cut_short(path):
    content = write_gis(path, [POINT]).read_bytes()
    path.write_bytes(content[: len(content) // 2])
    with pytest.raises(InputError, match="damaged"):
        read_layer(path, "points")


def test_a_table_is_no_layer(tmp_path):
    (tmp_path / "a.csv").write_text("id,e,n\n")
    with pytest.raises(InputError, match="is not GeoJSON, a GeoPackage or a zipped Shapefile"):
        read_layer(tmp_path / "a.csv", "points")


def test_a_damaged_file_is_read_or_refused(path):
    write_gis(path, [POINT] * 3, id=["a", "b", "ż"], h=[1.5, 2, 3])
    parts = members(path) if path.suffix == ".zip" else {"": path.read_bytes()}
    chance = random.Random(1)
    for _ in range(100):
        name = chance.choice(sorted(parts))
        content = bytearray(parts[name])
        for _ in range(1 + len(content) // 2000):
            content[chance.randrange(len(content))] = chance.randrange(256)
        if name:
            pack(path, {**parts, name: content})
        else:
            path.write_bytes(content)
        with suppress(InputError):
            read_layer(path, "points")
