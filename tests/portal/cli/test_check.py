import json
import os

import pytest
import shapely

from tests.commands import orthoqc
from tests.imagery import WEST, texture, write_sheet
from tests.processing.grids.layers import write_layer

CHECK_KEYS = {"id", "value", "limit", "unit", "verdict", "source"}


def test_json(tmp_path):
    write_sheet(tmp_path / "a.tif", texture(bands=4), photometric="minisblack")
    write_sheet(tmp_path / "b.tif", west=WEST + 60, crs=None)
    done = orthoqc("check", tmp_path, "--crs", "2180", "--json", home=tmp_path / "home")
    assert (done.returncode, done.stderr) == (0, "")
    assert not (tmp_path / "home").exists()
    document = json.loads(done.stdout)
    first, second = document["sheets"]
    assert document["verdict"] == "incomplete"
    assert [(s["sheets"], s["kind"]) for s in document["seams"]] == [(["a.tif", "b.tif"], "overlap")]
    expected = {
        "file": "a.tif",
        "error": None,
        "crs": "EPSG:2180",
        "bounds": [500_000, 299_936, 500_064, 300_000],
        "pixel_m": 0.25,
        "bands": ["red", "green", "blue", "nir"],
        "valid_pixels": 65536,
    }
    assert {key: first[key] for key in expected} == expected
    assert second["crs"] == "EPSG:2180"
    nir = first["photometry"]["nir"]
    assert set(nir) >= {"mean", "std", "useful_range", "clipped_low", "clipped_high", "gaps"}
    assert nir["mean"] == pytest.approx(texture(bands=4)[3].mean())
    assert all(set(check) >= CHECK_KEYS for check in document["checks"] + first["checks"])


def test_a_bad_file_fails_and_the_others_are_checked(tmp_path):
    (tmp_path / "a.tif").touch()
    write_sheet(tmp_path / "b.tif")
    done = orthoqc("check", tmp_path, "--json")
    document = json.loads(done.stdout)
    assert (done.returncode, done.stderr, document["verdict"]) == (1, "", "fail")
    assert [(s["error"], s["valid_pixels"]) for s in document["sheets"]] == [
        ("a.tif is empty.", None),
        (None, 65536),
    ]


def test_the_table_shows_any_name_and_follows_the_profile(tmp_path):
    write_sheet(tmp_path / "[bold]a.tif", texture() & 0xFE)
    (tmp_path / os.fsdecode(b"\xa3.tif")).touch()
    (tmp_path / "p.toml").write_text('photometry.gaps.mode = "advisory"')
    done = orthoqc("check", tmp_path, "--profile", tmp_path / "p.toml")
    assert (done.returncode, done.stderr) == (1, "")
    assert "[bold]a.tif: incomplete" in done.stdout
    assert "warn" in next(line for line in done.stdout.splitlines() if "photometry.gaps" in line)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "No images"),
        (["missing.tif"], "missing.tif does not exist"),
        (["--crs", "EPSG:0"], "EPSG:0"),
        (["--scale", "0"], "--scale"),
        (["--profile", "nope"], "gugik-2000"),
    ],
)
def test_unusable_arguments(tmp_path, arguments, cause):
    done = orthoqc("check", tmp_path, *arguments, "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


def test_a_grid_and_an_area(tmp_path):
    for name, west in (
        ("1_2_7.173.21.01.1_RGB", 7_500_000),
        ("wrong", 7_500_800),
        ("7.173.21.02.2", 6_502_400),
    ):
        write_sheet(tmp_path / f"{name}.tif", texture(100, 160), west, 5_790_000, 5, "EPSG:2178")
    ordered = shapely.box(7_500_000, 5_789_500, 7_502_000, 5_790_000)
    area = write_layer(tmp_path / "area.geojson", (ordered, {}), epsg=2178)
    options = ["--grid", "pl-2000", "--grid-scale", 1000, "--area", area]
    bands = ["--bands", "red,green,nir", "--read-bands", "nir,red,green"]
    document = json.loads(orthoqc("check", tmp_path, *options, *bands, "--json").stdout)
    assert document["missing"] == ["7.173.21.02.1"]
    assert [(sheet["place"], sheet["cell"]) for sheet in document["sheets"]] == [
        ("ok", "7.173.21.01.1"),
        ("misplaced", None),
        ("misnamed", "7.173.21.01.2"),
    ]
    verdicts = {check["id"]: check["verdict"] for check in document["sheets"][0]["checks"]}
    assert {verdicts[check_id] for check_id in ("file.bands", "file.name", "coverage.fill")} == {"pass"}


def test_an_own_index_lists_what_is_missing(tmp_path):
    write_sheet(tmp_path / "K1.tif")
    cells = [
        (shapely.box(WEST + 64 * n, 299_936, WEST + 64 * n + 64, 300_000), {"name": f"K{n + 1}"})
        for n in (0, 1)
    ]
    done = orthoqc("check", tmp_path, "--index", write_layer(tmp_path / "index.geojson", *cells))
    assert done.returncode == 0
    assert "Missing sheets: 1\nK2\n" in done.stdout
