import random
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from processing.errors import InputError
from processing.points import limits
from processing.points.reading import read_measured_points, read_points
from processing.vectors import limits as file_limits

START = "id,easting,northing,height\nP1,500000.5,300000.5,99.5\n"
SPACED = "id e n h opis\nP1 500000.5 300000.5 99.5\nP2 500001.5 300001.5 99.5\n"


def refusal(path):
    with pytest.raises(InputError) as caught:
        read_points(path, crs="EPSG:2180", order="easting_first")
    text = str(caught.value)
    assert text.startswith(path.name)
    assert str(path.parent) not in text
    return text


@pytest.fixture
def path(tmp_path):
    return tmp_path / "points.csv"


@pytest.mark.parametrize("value", ["NaN", "inf", "1e999", "n/a", "50000O.5", "1_000", "5.0.0", "#DIV/0!"])
def test_bad_number_is_located(path, value):
    path.write_text(f"{START}\nP2,500001.5,{value},99\n")
    assert f"line 4, column 3: “{value}”" in refusal(path)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (START + "P2,500001.5\n", "line 3, column 3: a coordinate is missing"),
        (START + "P2,,,\n", "line 3, column 2: a coordinate is missing"),
        (START + "P2,500001.5,300001.5,NaN\n", "line 3, column 4: “NaN”"),
        (START + ",500001.5,300001.5\n", "line 3, column 1: the point has no name"),
        (START + "P" * 101 + ",500001.5,300001.5\n", "over 100 characters"),
        (START + "P\x072,500001.5,300001.5\n", "control character"),
        (START + "P1,500000.6,300000.5,99.5\n", "line 3: point “P1” is also on line 2"),
        (START + "P1,500000.5,300000.5,99.6\n", "line 3: point “P1” is also on line 2"),
        (START + "Razem,500000.5,300000.5\n", "summary"),
        (START + "P2,500000,5,300000,5\n", "line 3, column 5: “5” has no label"),
        (START + "P2,500000,5,300000\n", "line 3, column 3: “5” is too small"),
        (START + 'P2,"500,123",300000.5\n', "decimals or thousands"),
        ('id,e,n\nP1,"500,123","300,456"\n', "decimals or thousands"),
        ("id;e;n\nP1;500.123;300.456,5\n", "decimals or thousands"),
        ("P0,500000.5,300000.5\n" + START, "line 1: “P0 500000.5 300000.5” looks like a point"),
        ("e,n,id\n500000,300000,P1\n#REF!,300001,P2\n", "line 3, column 1: “#REF!”"),
        ('id,e,n,opis\nP1,500000,300000,"kerb\nP2,500001,300001,wall\n', "line 2: a quotation mark"),
        ('"P1","500000","300000","kerb\n"P2","500001","300001","wall"\n', "line 1: a quotation mark"),
        ('id,e,n,opis\nP1,500000,300000,"a\nb"\nP2,x,300001\n', "line 4, column 2"),
        (SPACED + "P3 300002.5 99.5\n", "line 4, column 3: “99.5” is too small"),
        (SPACED + "GCP 3 500002.5 300002.5\n", "line 4, column 2: “3” is too small"),
        (SPACED + "P3 500002.5 300002.5 NaN\n", "line 4, column 4: “NaN”"),
        ("id e n h opis\nP1 500 000.5 300 000.5\n", "column 2: “500” may be only the thousands"),
        ("id e n h opis\nP1 7 500 010.5 5 790 020.5\n", "column 2: “7” may be only the thousands"),
        ("P1;5OOOOO.5;300000.5\nP2;500001.5;300001.5\n", "line 1, column 2: “5OOOOO.5”"),
        ("Data;2024;12\nP1;500000;300000\nP2;500001;300001\n", "line 1, column 2: “2024”"),
        ("P1,500000,12,300000,34\n", "Add a header"),
        ("P1 500 000.12 300 000.34\n", "Add a header"),
        ("100001 500000 300000\n", "Add a header"),
        ("500000.5 300000.5 99.5\n", "Add a header"),
        ("id,easting,height\nP1,500000,99\n", "no column northing"),
        ("easting,northing\n500000,300000\n", "no column id"),
        ("id,x,y,x\nP1,500000,300000,500001\n", "column 4: “x” repeats"),
        ("id,E [ft],N [ft]\nP1,500000,300000\n", "is in ft"),
        ("id,lon,lat\nP1,21.5,52.5\n", "is in deg"),
        ("id,easting,northing\n", "no rows"),
        ("", "no rows"),
    ],
)
def test_faulty_table(path, text, expected):
    path.write_text(text)
    assert expected in refusal(path)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b'{"type": "FeatureCollection", "features": []}', "has no points"),
        (b"SQLite format 3\0" + bytes(100), "GeoPackage"),
        (b"\0\0\x27\x0a" + bytes(100), "Shapefile"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "old or password-protected"),
        (b"PK\x03\x04" + bytes(100), "damaged"),
        (random.Random(1).randbytes(5000), "neither text nor a workbook"),
        (START.encode() + "Żółć".encode() + b"\xf3,1,2", "line 3: the text is damaged"),
        (b"\xef\xbb\xbf" + START.encode() + b"P\xf3,1,2", "line 3: the text is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats(path, content, expected):
    path.write_bytes(content)
    assert expected in refusal(path)


def test_missing_file_and_folder(path):
    assert "does not exist" in refusal(path)
    path.mkdir()
    assert "folder" in refusal(path)


def test_file_size_limit(path):
    with path.open("wb") as file:
        file.truncate(file_limits.MAX_FILE_BYTES + 1)
    assert "larger than 50 MB" in refusal(path)


def test_point_limit(path):
    path.write_text("id,e,n\n" + "P,1,2\n" * 200_001)
    assert "more than 200000 points" in refusal(path)


def test_a_table_at_the_point_limit_is_read(path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_POINTS", 2)
    path.write_text(START + "P2,500001.5,300001.5\n")
    assert len(read_points(path).points) == 2


@pytest.mark.parametrize(("sign", "count"), [("\n", 1_100_001), (",", 100_001)])
def test_line_limits(path, sign, count):
    path.write_text(START + sign * count)
    assert "too many rows or columns" in refusal(path)


PIECES = ["id", "x", "y", "e", "n", "h", "P1", "7", "500000.5", "300000", "1,234", "#", '"', "(", "\0"]


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(st.tuples(st.sampled_from(PIECES), st.sampled_from(",,;\t  \n")), max_size=20))
def test_any_text_is_read_or_refused(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "any.txt"
    path.write_text("".join(map("".join, pieces)))
    with suppress(InputError):
        read_points(path, order="easting_first")
    with suppress(InputError):
        read_measured_points(path)


def test_text_needs_no_heavy_library(path):
    path.write_text(START)
    script = (
        "import sys, pathlib; from processing.points.reading import read_points;"
        "read_points(pathlib.Path(sys.argv[1]));"
        "assert not {'openpyxl', 'django', 'numba', 'rasterio'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, path], check=True, cwd=Path(__file__).parents[3])
