import json
import math

import numpy as np
import pytest
import rasterio

from portal.cli.main import main
from tests.imagery import NORTH, WEST, write_sheet
from tests.terrain import LEFT, TOP, nodes, plane, write_heights, write_text, write_tiff, xyz_lines

PLACES = [(WEST + 10 * step, NORTH - 9) for step in range(1, 6)]


def run(capsys, *arguments):
    status = main(["terrain", *map(str, arguments)])
    return status, *capsys.readouterr()


def test_a_polish_grid_is_judged_under_its_sheet_and_drawn(tmp_path, capsys):
    heights = plane(*nodes())
    heights[50, 50] += 5
    model = write_text(tmp_path / "nmt.xyz", xyz_lines(heights, "{n} {e} {h:.3f}"))
    table = write_heights(tmp_path / "heights.csv", PLACES, errors=0.3)
    given = [model, "--over", write_sheet(tmp_path / "a.tif"), "--scale", 2000, "--datum", "kron86"]
    given += ["--points", table, "--section", table, "--focal-length", 280]
    drawn = ["--hillshade", tmp_path / "shade.tif", "--displacement", tmp_path / "shift.tif"]

    status, out, _err = run(capsys, *given, *drawn, "--json")
    document = json.loads(out)
    assert (status, document["verdict"]) == (0, "warn")
    values = {
        check["id"].removeprefix("terrain."): check["value"] for check in document["sheets"][0]["checks"]
    }
    assert values.pop("datum") == "PL-KRON86-NH"
    assert values == pytest.approx(
        {"extent": 60, "grid": 2, "voids": 0, "spikes": 5, "rmse": 0.3, "profile": 0.3}
    )
    assert document["displacement"]["measured_maximum_m"] == pytest.approx(0.15)
    with rasterio.open(tmp_path / "shift.tif") as shift, rasterio.open(tmp_path / "shade.tif") as shade:
        assert (shift.crs, shift.bounds) == ("EPSG:2180", (LEFT, TOP - 184, LEFT + 184, TOP))
        assert np.median(shift.read(1)) == pytest.approx(math.hypot(0.3, 0.02 * 2) / 2)
        assert np.unique(shade.read(1)[:40]).tolist() == [179]  # 1 + 254 (cos 45° - 0.005) / hypot(1, 0.05)

    status, out, _err = run(capsys, *given, "--set", "terrain.rmse.contour_interval=0.5m")
    assert status == 1
    assert "Spike of +5.00 m at easting 500041, northing 299959" in out


def test_without_sheets_the_whole_model_is_judged(tmp_path, capsys):
    heights = plane(*nodes())
    heights[3, 3] = np.nan
    status, out, _err = run(capsys, write_tiff(tmp_path / "a.tif", heights))
    assert status == 1
    assert "Void of 4 m² at easting 499947, northing 300053" in out
    assert "There is no sheet to compare" in out


def test_unusable_input_names_its_cause(tmp_path, capsys):
    model = write_tiff(tmp_path / "a.tif", plane(*nodes()))
    flat = write_text(tmp_path / "flat.csv", f"id,easting,northing\n1,{WEST},{NORTH}")
    for arguments, cause in (
        ([tmp_path / "none.asc"], "does not exist"),
        ([write_tiff(tmp_path / "b.tif", plane(*nodes()), crs=None)], "names no coordinate system"),
        ([model, "--points", flat], "has a height"),
        ([model, "--datum", "2180"], "not a system of heights"),
        ([model, "--hillshade", model], "is among the input"),
        ([model, "--hillshade", tmp_path / "no" / "shade.tif"], "No such file"),
    ):
        status, out, err = run(capsys, *arguments)
        assert (status, out, cause in err) == (2, "", True), err


def test_check_takes_the_record_and_a_model_that_lies_among_the_sheets(tmp_path, capsys):
    write_sheet(tmp_path / "a.tif")
    model = write_tiff(tmp_path / "nmt.tif", plane(*nodes()))
    record = write_text(
        tmp_path / "r.toml", 'photo_count = 240\nresampling = "nearest"\nfocal_length_mm = 280'
    )
    check = ["check", str(tmp_path), "--record", str(record), "--scale", "2000"]
    main([*check, "--terrain", str(model), "--set", "terrain.grid.limit=7px", "--json"])
    document = json.loads(capsys.readouterr().out)
    [sheet] = document["sheets"]
    checks = {each["id"]: each for each in document["checks"] + sheet["checks"]}
    assert (checks["accuracy.count"]["limit"], checks["terrain.extent"]["value"]) == (24, 60)
    assert [checks[each]["verdict"] for each in ("production.resampling", "terrain.grid")] == ["warn", "warn"]
    assert (
        json.loads(run(capsys, model, "--record", record, "--json")[1])["displacement"]["focal_length_mm"]
        == 280
    )
    for more, cause in (
        (["--datum", "9651"], "need --terrain"),
        (["--terrain", str(tmp_path)], "names the sheets"),
    ):
        assert (main(check + more), cause in capsys.readouterr().err) == (2, True)


def test_a_height_s_labelled_unit_holds(tmp_path, capsys):
    table = write_text(tmp_path / "h.csv", f"id,easting,northing,Z [ft]\n1,{WEST},{NORTH},{199.7 / 0.3048}")
    _status, out, _err = run(
        capsys, write_tiff(tmp_path / "a.tif", plane(*nodes())), "--points", table, "--json"
    )
    assert json.loads(out)["height_errors"]["rmse_m"] == pytest.approx(0.3)
