import json
import os

import pytest

from tests.commands import orthoqc
from tests.imagery import WEST, texture, write_sheet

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
    assert document["seams"] == [{"sheets": ["a.tif", "b.tif"], "kind": "overlap"}]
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
