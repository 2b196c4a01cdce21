"""What `orthoqc check` reports of planted faults."""

import json

import numpy as np
import pytest
import shapely
from scipy import ndimage
from skimage.color import rgb2lab

from portal.cli.main import main
from processing.sheets import inspecting
from tests.faults import levels
from tests.imagery import NORTH, PIXEL, WEST, write_sheet

SIDE = 384


@pytest.fixture(scope="module")
def ground():
    """Detail of every size, alike in all bands."""
    rng = np.random.default_rng(6)
    octaves = sum(
        sigma * ndimage.gaussian_filter(rng.normal(size=(SIDE, 640)), sigma) for sigma in (0.7, 2, 5)
    )
    return levels(120 + 28 * octaves / octaves.std() + np.reshape([8, 0, -8], (3, 1, 1)))


@pytest.fixture
def check(capsys):
    def run(*arguments):
        status = main(["check", *map(str, arguments), "--json"])
        return status, json.loads(capsys.readouterr().out)

    return run


def verdicts(sheet):
    return {check["id"]: check["verdict"] for check in sheet["checks"]}


def pair(folder, ground, overlap_px, east_px=0.0, north_px=0.0, brighter=0):
    write_sheet(folder / "a.tif", ground[:, :, : 320 + overlap_px])
    west, north = WEST + (320 + east_px) * PIXEL, NORTH + north_px * PIXEL
    write_sheet(folder / "b.tif", levels(ground[:, :, 320:] + float(brighter)), west, north)
    return folder


def test_a_shifted_and_brighter_sheet_only_warns(tmp_path, ground, check):
    status, document = check(pair(tmp_path, ground, 96, east_px=3.3, north_px=-4.6, brighter=20))

    [seam] = document["seams"]
    assert len(seam["matches"]) >= 3
    for match in seam["matches"]:
        assert (match["d_easting_m"], match["d_northing_m"]) == pytest.approx((0.825, -1.15), abs=0.025)
        assert WEST + 80 < match["easting"] < WEST + 105
    before, after = (rgb2lab(np.moveaxis(levels(ground + float(step)), 0, -1)) for step in (0, 20))
    assert seam["delta_e"] == pytest.approx(np.linalg.norm(after - before, axis=-1).mean(), abs=0.5)
    for found in map(verdicts, document["sheets"]):
        assert (found["seams.matches"], found["seams.tone"]) == ("warn", "warn")
        assert (found["seams.count"], found["seams.offset"]) == ("not_measured", "not_measured")
    assert (status, document["verdict"]) == (0, "incomplete")


def test_across_a_butt_joint_nothing_is_stated(tmp_path, ground, check):
    [seam] = check(pair(tmp_path, ground, 0, north_px=2.5))[1]["seams"]

    assert (seam["kind"], {match["d_easting_m"] for match in seam["matches"]}) == ("butt", {None})
    assert np.median([match["d_northing_m"] for match in seam["matches"]]) == pytest.approx(0.625, abs=0.075)


@pytest.mark.parametrize(("north_px", "verdict"), [(1.5, "pass"), (2.5, "not_measured")])
def test_matches_count_where_the_contract_says_so_and_all_are_within(
    tmp_path, ground, check, north_px, verdict
):
    _status, document = check(
        pair(tmp_path, ground, 96, 0, north_px), "--set", "seams.count.matches_count=true"
    )

    found = verdicts(document["sheets"][0])
    assert (found["seams.count"], found["seams.offset"]) == (verdict, verdict)


def test_a_seamline_is_matched_within_its_sheet(tmp_path, ground, check):
    cut = ground.copy()
    cut[:, :, 300:] = np.roll(ground, 4, axis=1)[:, :, 300:]
    write_sheet(tmp_path / "a.tif", cut)
    line = shapely.LineString([(WEST + 75, NORTH), (WEST + 75, NORTH - SIDE * PIXEL)])
    (tmp_path / "lines.geojson").write_text(shapely.to_geojson(line))

    [seam] = check(tmp_path / "a.tif", "--seamlines", tmp_path / "lines.geojson")[1]["seams"]

    assert (seam["sheets"], seam["kind"], seam["number"]) == (["a.tif", "a.tif"], "seamline", 1)
    assert np.median([match["d_northing_m"] for match in seam["matches"]]) == pytest.approx(-1, abs=0.075)


def test_a_reference_among_the_sheets_is_no_sheet_and_gives_no_check_points(tmp_path, ground, check):
    write_sheet(tmp_path / "a.tif", ground[:, :, :SIDE], WEST + 0.6, NORTH - 0.35)
    write_sheet(tmp_path / "far.tif", ground, WEST + 5000)
    reference = write_sheet(tmp_path / "reference.tif", ground)

    document = check("--reference", reference, tmp_path, "--scale", 2000)[1]

    near, far = document["sheets"]
    assert len(near["reference_matches"]) >= 4
    for match in near["reference_matches"]:
        assert (match["d_easting_m"], match["d_northing_m"]) == pytest.approx((0.6, -0.35), abs=0.025)
    assert [verdicts(sheet)["inspection.reference"] for sheet in (near, far)] == ["warn", "not_measured"]
    assert (far["reference_matches"], verdicts(document)["accuracy.rmse"]) == ([], "not_measured")


def test_a_suspect_is_placed_on_the_ground_and_named_in_the_table(tmp_path, ground, check, capsys):
    smeared = ground.copy()
    smeared[:, 100:228, 400:528] = ground[:, 100:101, 400:528]
    write_sheet(tmp_path / "a.tif", smeared)

    [sheet] = check(tmp_path)[1]["sheets"]

    [suspect] = sheet["suspects"]
    assert (suspect["kind"], verdicts(sheet)["inspection.suspects"]) == ("smear", "warn")
    assert suspect["bounds"] == pytest.approx([WEST + 100, NORTH - 57, WEST + 132, NORTH - 25], abs=6)
    main(["check", str(tmp_path)])
    assert "Suspect: smear" in capsys.readouterr().out
    [skipped] = check(tmp_path, "--no-inspection")[1]["sheets"]
    assert (skipped["suspects"], verdicts(skipped)["inspection.suspects"]) == ([], "not_measured")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--reference", "none.tif"], "none.tif does not exist"),
        (["--reference", "empty.tif"], "empty.tif is empty"),
        (["--reference", "a.tif", "--no-inspection"], "cannot go with"),
        (["--seamlines", "none.dxf"], "none.dxf is not a file"),
    ],
)
def test_unusable_input_is_named(tmp_path, monkeypatch, capsys, flags, cause):
    monkeypatch.chdir(tmp_path)
    write_sheet(tmp_path / "a.tif")
    (tmp_path / "empty.tif").touch()

    assert main(["check", "a.tif", *flags]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize("overlap_px", [0, 96])
def test_the_order_of_the_files_changes_only_the_signs(tmp_path, ground, check, overlap_px):
    files = sorted(pair(tmp_path, ground, overlap_px, north_px=2.5, brighter=20).glob("*.tif"))
    [forth], [back] = (check(*each)[1]["seams"] for each in (files, files[::-1]))

    assert (back["sheets"], back["tried"]) == (["b.tif", "a.tif"], forth["tried"])
    assert (back["delta_e"], back["brightness_levels"]) == (forth["delta_e"], -forth["brightness_levels"])
    assert np.median([match["d_northing_m"] for match in back["matches"]]) == pytest.approx(-0.625, abs=0.075)
    for one, other in zip(forth["matches"], back["matches"], strict=True):
        assert other["d_northing_m"] == -one["d_northing_m"]
        assert other["northing"] - one["northing"] == pytest.approx(one["d_northing_m"], abs=0.01)


def test_a_failure_of_the_inspection_is_said_and_the_other_checks_are_made(
    tmp_path, ground, check, monkeypatch
):
    for name in ("find_suspects", "inspect_seam", "match_reference"):
        monkeypatch.setattr(inspecting, name, lambda *_: 1 / 0)
    reference = write_sheet(tmp_path / "old.tif", ground)
    status, document = check(pair(tmp_path, ground, 96), "--reference", reference)

    found = {each["id"]: each for each in document["sheets"][0]["checks"]}
    for check_id in ("inspection.suspects", "inspection.reference"):
        assert found[check_id]["note"] == "a.tif could not be inspected (ZeroDivisionError)."
    assert found["seams.matches"]["note"] == "Edges whose files could not be read: 1."
    assert "a.tif / b.tif could not be inspected (ZeroDivisionError)." in document["warnings"]
    assert (status, found["photometry.clipping"]["value"] is not None) == (0, True)
