import zipfile

import pytest

from processing.errors import InputError
from processing.vectors.reading import read_layer
from tests.processing.vectors.writing import members, pack, write_gis

POINTS = ["POINT (500000.25 300000.5)", "POINT (500001 300002)"]
NAMES = ["Żółć", "środek"]
# Offsets in a dBASE header.
HEADER_LENGTH, LANGUAGE = 8, 29


@pytest.fixture
def parts(tmp_path):
    return members(write_gis(tmp_path / "a.shp.zip", POINTS, nr=NAMES))


@pytest.fixture
def read(tmp_path):
    return lambda parts, *method: read_layer(pack(tmp_path / "b.zip", parts, *method), "points")


def contents(layer):
    return [(feature.properties["nr"], feature.geometry.wkt) for feature in layer.features]


def without(parts, name):
    return {other: content for other, content in parts.items() if other != name}


@pytest.mark.parametrize(
    "repack",
    [
        lambda parts: {name.upper(): content for name, content in parts.items()},
        lambda parts: {f"Osnowa ż/{name}": content for name, content in parts.items()},
        lambda parts: {**parts, "__MACOSX/._a.shp": b"\0\5", "read me.txt": b""},
        lambda parts: without(parts, "a.shx"),
        lambda parts: without(parts, "a.cpg"),
        lambda parts: {**parts, "a.prj": b"\xef\xbb\xbf" + parts["a.prj"] + b"\r\n"},
    ],
    ids=["capitals", "folder", "other files", "no index", "no code page", "prj from Notepad"],
)
def test_ways_of_packing(read, parts, repack):
    layer = read(repack(parts))
    assert (contents(layer), layer.crs, layer.warnings) == (
        [*zip(NAMES, POINTS, strict=True)],
        "EPSG:2180",
        (),
    )


@pytest.mark.parametrize(
    ("encoding", "code_page", "language", "warnings"),
    [
        ("CP1250", b"1250", 0, 0),
        ("CP1250", b"ANSI 1250\r\n", 0, 0),
        ("ISO-8859-2", b"88592", 0, 0),
        ("CP1250", b"", 0xC8, 0),
        ("CP852", b"", 0x64, 0),
        ("CP1250", b"", 0x57, 1),
        ("CP1250", b"UTF-8", 0, 1),
    ],
)
def test_code_pages(tmp_path, read, encoding, code_page, language, warnings):
    parts = members(write_gis(tmp_path / "a.shp.zip", POINTS, options={"encoding": encoding}, nr=NAMES))
    table = bytearray(parts["a.dbf"])
    table[LANGUAGE] = language
    layer = read({**parts, "a.dbf": table, "a.cpg": code_page})
    assert ([name for name, _ in contents(layer)], len(layer.warnings)) == (NAMES, warnings)


def test_a_deleted_record_takes_its_shape_with_it(read, parts):
    table = bytearray(parts["a.dbf"])
    table[int.from_bytes(table[HEADER_LENGTH : HEADER_LENGTH + 2], "little")] = ord("*")
    assert contents(read({**parts, "a.dbf": table})) == [(NAMES[1], POINTS[1])]


@pytest.mark.parametrize(
    ("repack", "expected"),
    [
        (lambda parts: without(parts, "a.dbf"), "lacks a.dbf"),
        (lambda parts: {**parts, "a.shp": parts["a.shp"][:-10]}, "a.shp is damaged"),
        (lambda parts: {**parts, "a.shx": parts["a.shx"][:-8]}, "do not belong together"),
        (lambda parts: {**parts, "a.dbf": parts["a.dbf"][:-78]}, "a.shp is damaged"),
        (lambda parts: {**parts, "b.shp": parts["a.shp"]}, "several layers of points: a.shp, b.shp"),
    ],
)
def test_faulty_archives(read, parts, repack, expected):
    with pytest.raises(InputError, match=expected):
        read(repack(parts))


def test_a_compression_without_a_bound(read, parts):
    with pytest.raises(InputError, match="Pack it again as an ordinary ZIP"):
        read(parts, zipfile.ZIP_BZIP2)


def test_one_part_alone(tmp_path, parts):
    (tmp_path / "a.shp").write_bytes(parts["a.shp"])
    with pytest.raises(InputError, match="is one part of a Shapefile"):
        read_layer(tmp_path / "a.shp", "points")
