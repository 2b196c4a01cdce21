import json

import pytest

from processing.errors import InputError
from processing.vectors.reading import read_layer

POINT = {"type": "Point", "coordinates": [500000.25, 300000.5]}
FEATURE = {"type": "Feature", "geometry": POINT, "properties": {"opis": "słup"}}


@pytest.fixture
def read(tmp_path):
    def run(document, encoding="utf-8"):
        text = document if isinstance(document, str) else json.dumps(document, ensure_ascii=False)
        (tmp_path / "a.json").write_text(text, encoding)
        return read_layer(tmp_path / "a.json", "points")

    return run


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_encodings(read, encoding):
    layer = read(FEATURE, encoding)
    assert layer.features[0].properties == {"opis": "słup"}
    assert bool(layer.warnings) == (encoding == "cp1250")


@pytest.mark.parametrize(
    ("position", "wkt", "crs"),
    [
        ([21, 52], "POINT (21 52)", "EPSG:4326"),
        ([21, 52, None], "POINT (21 52)", "EPSG:4326"),
        ([500000, 300000, 99.5, 7], "POINT Z (500000 300000 99.5)", None),
    ],
)
def test_without_a_system_only_degrees_are_wgs_84(read, position, wkt, crs):
    layer = read({"type": "Point", "coordinates": position})
    assert (layer.features[0].geometry.wkt, layer.crs) == (wkt, crs)


@pytest.mark.parametrize(
    "member",
    [
        "EPSG:2180",
        {"type": "EPSG", "properties": {"code": 2180}},
        {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG:6.6:2180"}},
        {"type": "name", "properties": {"name": "urn:ogc:def:crs,crs:EPSG::2180,crs:EPSG::9651"}},
        {"type": "name", "properties": {"name": "EPSG:2180+9651"}},
    ],
)
def test_spellings_of_a_system(read, member):
    assert read({**FEATURE, "crs": member}).crs == "EPSG:2180"


@pytest.mark.parametrize("member", ["EPSG:999999", "PUWG", {"type": "link", "properties": {"href": "a.prj"}}])
def test_a_system_that_is_not_understood(read, member):
    layer = read({**FEATURE, "crs": member})
    assert layer.crs is None
    assert "declares a coordinate system that is not understood" in str(*layer.warnings)


@pytest.mark.parametrize("position", [[1], ["500000", "300000"], [True, 2], [float("nan"), 2], [10**400, 2]])
def test_a_bad_position_names_its_feature(read, position):
    bad = {**FEATURE, "geometry": {"type": "Point", "coordinates": position}}
    with pytest.raises(InputError, match="feature 2: the geometry is damaged"):
        read({"type": "FeatureCollection", "features": [FEATURE, bad]})


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        ('{"type":\n  oops}', "line 2, column 3: the JSON is damaged"),
        ([{"id": 1, "x": 2, "y": 3}], "is JSON but not GeoJSON"),
        ({"features": [{"attributes": {}, "geometry": {"x": 1, "y": 2}}]}, "is JSON but not GeoJSON"),
        (f"{json.dumps(FEATURE)}\n" * 2, "line 2: a second JSON document begins"),
    ],
)
def test_other_json(read, document, expected):
    with pytest.raises(InputError, match=expected):
        read(document)
