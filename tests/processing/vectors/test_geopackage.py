import sqlite3
import struct
from contextlib import closing

import pytest

from processing.errors import InputError
from processing.vectors.reading import read_layer
from tests.processing.vectors.writing import write_gis

POINT = "POINT (500000.25 300000.5)"
# OGC 12-128, 2.1.3: magic, version, flags (little-endian, no envelope), system.
HEADER = b"GP\0\1" + struct.pack("<i", 2180)


def add_layer(path, name, wkt=POINT, kind="Point"):
    return write_gis(path, [wkt], kind=kind, options={"layer": name, "SPATIAL_INDEX": "NO"}, nr=["007"])


def execute(path, statement, *values):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute(statement, values)


@pytest.fixture
def path(tmp_path):
    return add_layer(tmp_path / "osnowa #1 ż?.gpkg", "punkty")


def test_the_one_layer_of_points_is_chosen(path):
    add_layer(path, "drogi", "LINESTRING (0 0, 500 500)", "LineString")
    write_gis(path, [], kind="Point", options={"layer": "pusta"})
    assert [feature.geometry.wkt for feature in read_layer(path, "points").features] == [POINT]
    assert list(path.parent.iterdir()) == [path]


def test_several_layers_of_points(path):
    with pytest.raises(InputError, match="several layers of points: kontrolne, punkty"):
        read_layer(add_layer(path, "kontrolne"), "points")


def test_big_endian_with_an_envelope(path):
    header = b"GP\0\2" + struct.pack(">i4d", 2180, 500001, 500001, 300002, 300002)
    execute(path, "UPDATE punkty SET geom = ?", header + struct.pack(">bI2d", 0, 1, 500001, 300002))
    assert read_layer(path, "points").features[0].geometry.wkt == "POINT (500001 300002)"


@pytest.mark.parametrize(
    ("blob", "expected"),
    [
        (HEADER + struct.pack("<bId", 1, 1, 500000), "the geometry is damaged"),
        (POINT, "the geometry is damaged"),
        (HEADER + struct.pack("<bII6d", 1, 8, 3, 0, 0, 1, 1, 2, 0), "arcs are not supported"),
    ],
)
def test_an_unusable_geometry(path, blob, expected):
    execute(path, "UPDATE punkty SET geom = ?", blob)
    with pytest.raises(InputError, match=f"feature 1: {expected}"):
        read_layer(path, "points")


def test_a_system_without_a_code_is_told_by_its_definition(path):
    execute(path, "UPDATE gpkg_spatial_ref_sys SET organization = 'NONE', organization_coordsys_id = 100000")
    assert read_layer(path, "points").crs == "EPSG:2180"


def test_a_view_is_not_run(path):
    execute(path, "ALTER TABLE punkty RENAME TO stored")
    execute(path, "CREATE VIEW punkty AS SELECT * FROM stored")
    with pytest.raises(InputError, match="has a view for a layer"):
        read_layer(path, "points")


def test_edits_left_in_the_journal_are_reported(path):
    with closing(sqlite3.connect(path, isolation_level=None)) as editor:
        editor.executescript("PRAGMA journal_mode = WAL; UPDATE punkty SET nr = '008'")
        assert "is open in another program" in str(*read_layer(path, "points").warnings)
