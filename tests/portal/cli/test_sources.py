"""`orthoqc check` with sources and patches."""

import json

import numpy as np
import pytest

from portal.cli.main import main
from tests.faults import blurred, levels, sharpened
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.photos import twins, write_photo

HEADER = "sheet,kind,easting,northing,size_px,photo,photo_column,photo_row,photo_size_px\n"


@pytest.fixture
def check(capsys):
    def run(*arguments):
        status = main(["check", *map(str, arguments), "--json"])
        printed = capsys.readouterr()
        return status, json.loads(printed.out)["sheets"] if status < 2 else printed.err

    return run


def verdicts(sheet):
    return {each["id"].removeprefix("photometry."): each["verdict"] for each in sheet["checks"]}


def pair(kind, column, row):
    (easting, northing), (across, down) = twins(column, row)
    return f"a,{kind},{easting},{northing},32,photo.png,{across},{down},44\n"


def test_a_source_among_the_sheets_is_compared_and_not_checked(tmp_path, check):
    write_sheet(tmp_path / "a.tif", blurred(texture()))
    status, [sheet] = check(tmp_path, "--source", write_sheet(tmp_path / "source.tif"))
    assert (status, verdicts(sheet)["contrast"]) == (1, "fail")
    assert sheet["source_comparison"]["shadows"]["change"] < -0.1
    assert sheet["contrast"]["sampled"]


def test_a_sheet_of_another_hue_stands_out_and_its_neighbours_do_not(tmp_path, check):
    for place, tint in enumerate([(30, 10, -30), (-20, 25, 30), (30, 10, -30), (28, 14, -30)]):
        pixels = levels(texture(64, 64, seed=place) / 4 + 96 + np.reshape(tint, (3, 1, 1)))
        write_sheet(tmp_path / f"{place}.tif", pixels, west=WEST + 16 * place)
    _status, sheets = check(tmp_path)
    assert [verdicts(sheet)["hue"] for sheet in sheets] == ["pass", "warn", "pass", "pass"]
    assert [sheet["stands_out"] for sheet in sheets] == [[], ["hue"], [], []]


@pytest.mark.parametrize(("fault", "verdict"), [(levels, "pass"), (sharpened, "fail")])
def test_pairs_of_patches_on_a_turned_and_larger_photo(tmp_path, check, fault, verdict):
    sheet = write_sheet(tmp_path / "a.tif", fault(texture()))
    table = tmp_path / "patches.csv"
    table.write_text(HEADER + pair("shadow", 70, 90) + pair("highlight", 180, 150))
    _status, [sheet] = check(
        sheet, "--source", write_photo(tmp_path / "photo.png", texture()), "--patches", table
    )
    assert verdicts(sheet)["contrast"] == verdict
    changes = [patch["contrast"]["change"] for patch in sheet["patches"]]
    assert all(abs(change) < 0.03 if verdict == "pass" else change > 0.2 for change in changes)


def test_the_jrcs_patches_from_a_spreadsheets_file(tmp_path, check):
    pixels = texture()
    pixels[:, 32:48, 32:48] = np.reshape([100, 101, 105], (3, 1, 1)) + np.tile([-10, 10], 8)
    rows = (f"A.TIF;{kind};{WEST + 10:.0f},0;{NORTH - 10:.0f},0;16\r\n" for kind in ("Neutral", "uniform"))
    table = tmp_path / "patches.csv"
    table.write_text("Sheet;Kind;Easting;Northing;Size px\r\n" + "".join(rows), encoding="utf-16")
    _status, [sheet] = check(
        write_sheet(tmp_path / "a.tif", pixels), "--patches", table, "--profile", "jrc-lpis"
    )
    found = {each["id"]: (each["value"], each["verdict"]) for each in sheet["checks"]}
    assert found["photometry.neutral"] == (pytest.approx(5 / 102), "warn")
    assert found["photometry.uniform"] == (10, "pass")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("b,neutral,500010,299990", "line 2: No file given is called “b”"),
        ("a,grey,500010,299990", "“grey” is none of"),
        ("a,neutral,500010,north", "northing needs a number"),
        ("a,neutral,500001,299990", "off the sheet's picture"),
        ("a,neutral,500010,299990,2", "5 to 256 px wide"),
        ('a,shadow,500010.5,299990,32,photo.png,"1,238",90,48', "decimals or thousands"),
        ("a,shadow,500010,299990", "needs its twin"),
        ("a,shadow,500010,299990,32,photo.png,900,90,48", "off the picture of photo.png"),
        ("a,shadow,500010,299990,32,photo.png,200,90,48", "do not show the same detail"),
    ],
)
def test_an_unusable_patch_is_refused_by_its_line(tmp_path, check, row, cause):
    (table := tmp_path / "patches.csv").write_text(HEADER + row)
    photo = write_photo(tmp_path / "photo.png", texture())
    status, said = check(write_sheet(tmp_path / "a.tif"), "--source", photo, "--patches", table)
    assert (status, cause in said) == (2, True), said


def test_a_damaged_source_is_named_and_fails_no_sheet(tmp_path, check):
    source = write_sheet(tmp_path / "source.tif")
    source.write_bytes(source.read_bytes()[:90_000])
    status, said = check(write_sheet(tmp_path / "a.tif"), "--source", source)
    assert (status, "source.tif is truncated" in said) == (2, True)
