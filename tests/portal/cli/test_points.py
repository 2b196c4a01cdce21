import json

import pytest

from tests.commands import orthoqc
from tests.imagery import write_sheet
from tests.processing.vectors.writing import write_gis


@pytest.mark.parametrize("row", ["007 500010.25 299990.5 101.5", "007 299990.5 500010.25 101.5"])
def test_sheets_settle_the_column_order(tmp_path, row):
    (tmp_path / "p.txt").write_text(row)
    done = orthoqc("points", tmp_path / "p.txt", "--over", write_sheet(tmp_path / "a.tif"), "--json")
    document = json.loads(done.stdout)
    [point] = document["points"]
    assert (done.returncode, done.stderr) == (0, "")
    assert [point[key] for key in ("id", "easting", "northing", "height")] == [
        "007",
        500010.25,
        299990.5,
        101.5,
    ]
    assert document["warnings"]


def test_the_table(tmp_path):
    (tmp_path / "p.csv").write_text("id,easting,northing\n[b]1,7500010.25,5790020.5\n")
    done = orthoqc("points", tmp_path / "p.csv")
    assert (done.returncode, done.stdout.splitlines()[1].split()) == (0, ["[b]1", "7500010.25", "5790020.5"])


def test_a_missing_file(tmp_path):
    done = orthoqc("points", tmp_path / "p.csv", "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert "p.csv" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("ending", "declared", "stated"),
    [
        ("geojson", "EPSG:4258", []),
        ("gpkg", "EPSG:4326", ["--points-crs", 4258]),
        ("shp.zip", None, ["--points-crs", 4258]),
    ],
)
def test_a_gis_file_in_another_system(tmp_path, ending, declared, stated):
    path = write_gis(tmp_path / f"p.{ending}", ["POINT (19 52)"], declared, nr=["007"], opis=["słup"])
    done = orthoqc("points", path, "--crs", "EPSG:2180", *stated, "--json")
    document = json.loads(done.stdout)
    # On the central meridian: 0.9993 times GRS 80's arc of 5 763 343.550 m, less 5 300 000 m.
    expected = {
        "id": "007",
        "easting": 500000,
        "northing": 459309.2095,
        "height": None,
        "description": "słup",
    }
    assert (done.returncode, document["crs"], document["source_crs"]) == (0, "EPSG:2180", "EPSG:4258")
    assert document["points"] == [pytest.approx(expected, abs=0.001)]
    assert "no loss of accuracy" in document["warnings"][-1]
