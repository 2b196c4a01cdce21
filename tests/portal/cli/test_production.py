import json

import pytest

from portal.cli.main import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(line):
        status = main(line.split())
        out, error = capsys.readouterr()
        return status, json.loads(out) if "--json" in line and out else out + error

    return command


def test_a_template_is_filled_in_and_judged(run, tmp_path):
    assert run("record r.toml --template")[0] == 0
    path = tmp_path / "r.toml"
    path.write_text(path.read_text().replace("# scan_pixel_um = 0", "scan_pixel_um = 35"))
    (tmp_path / "p.csv").write_text("photo,date,sheets\n1,2024-04-01,a\n2,2024-09-01,a\n3,2024-09-01,b\n")
    assert run("record r.toml --template")[0] == 2

    status, result = run("record r.toml --photos p.csv --json")
    checks = {check["id"]: check for check in result["checks"]}
    assert (status, result["verdict"], result["photos_used"]) == (0, "warn", 3)
    assert (checks["production.dates"]["value"], checks["production.dates"]["sheets"]) == (153, ["a"])
    assert checks["production.targets"]["verdict"] == "not_measured"
    status, text = run("record r.toml --set production.scan_coarsest.mode=binding")
    assert (status, "Verdict: fail" in text) == (1, True)
    assert run("record r.toml --profile nssda --json")[1]["verdict"] == "incomplete"

    path.write_text("scan_pixle_um = 35")
    status, text = run("record r.toml")
    assert (status, "“scan_pixle_um”" in text) == (2, True)


def test_the_budget_from_flags_and_from_a_record(run, tmp_path):
    status, result = run(
        "budget --scale 1000 --focal-length 150 --terrain-error 5 --measured-rmse 0,2 --json"
    )
    assert (status, round(result["total"]["max_map_mm"], 1)) == (0, 4.7)
    assert result["benchmarks"] == {
        "rmse_limit_m": 0.3,
        "loosest_rmse_limit_m": None,
        "max_limit_m": 0.6,
        "measured_rmse_m": 0.2,
    }

    (tmp_path / "r.json").write_text('{"flying_height_m": 4500, "photo_scale": 13000}')
    _status, text = run(
        "budget --scale 5000 --record r.json --photo-scale 26000 --radius 100 --building-height 9"
    )
    assert "Maxima at the frame's corner" in text
    assert "0.865 m" in text
    assert "5.200 m deep" in text  # 9 m, 2600 m from the nadir, seen from 4500 m


@pytest.mark.parametrize(
    ("terms", "limits_m", "said"),
    [
        ("pl-2011", [None, None], "the pixel size is not stated"),
        ("pl-2011 --pixel 0.25", [0.5, 0.75], "on some slopes only"),
        ("pl-2011 --pixel 0.25 --set accuracy.rmse.slope_deg=4", [0.625, None], "stay within"),
        ("pl-2011 --pixel 0.1", [0.2, 0.3], "is over the RMSE's limit"),
        ("asprs-2023", [None, None], "leaves the RMSE's limit to the contract"),
        ("asprs-2023 --set accuracy.rmse.limit=0.6m", [0.6, None], "stay within"),
        ("nssda", [None, None], "leaves the RMSE's limit to the contract"),
    ],
)
def test_the_budget_stands_beside_any_profiles_limit(run, terms, limits_m, said):
    _status, result = run(f"budget --software-error 0.6 --json --profile {terms}")
    assert [result["benchmarks"][key] for key in ("rmse_limit_m", "loosest_rmse_limit_m")] == pytest.approx(
        limits_m
    )
    assert said in result["comparison"]
