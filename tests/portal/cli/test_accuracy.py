import json
import math

import pytest

from portal.cli.main import main
from processing.rules.profile import SHIPPED_PROFILES
from tests.commands import orthoqc
from tests.processing.vectors.writing import FORMATS, write_gis

HEADER = "id,easting,northing,measured_easting,measured_northing\n"


@pytest.fixture
def accuracy(tmp_path):
    def run(errors, *arguments):
        rows = (
            f"{name},7500000.1,5788000.1,{7500000.1 + e:.3f},{5788000.1 + n:.3f}\n" for name, e, n in errors
        )
        (tmp_path / "a.csv").write_text(HEADER + "".join(rows))
        return orthoqc("accuracy", tmp_path / "a.csv", *arguments)

    return run


def test_the_worked_example(accuracy):
    done = accuracy([("a", 0.3, 0.4), ("b", 0, 0), ("c", -0.6, -0.8)], "--json")
    document = json.loads(done.stdout)
    expected = {
        "n": 3,
        "rmse_easting_m": 0.387,
        "rmse_northing_m": 0.516,
        "rmse_m": 0.645,
        "mean_easting_m": -0.1,
        "mean_northing_m": -0.133,
        "std_easting_m": 0.458,
        "std_northing_m": 0.611,
        "max_m": 1,
        "nssda95_m": 1.106,
        "verdict": "incomplete",
    }
    assert (done.returncode, done.stderr) == (0, "")
    assert {key: document[key] for key in expected} == pytest.approx(expected, abs=5e-4)
    assert "accuracy.spread" not in [check["id"] for check in document["checks"]]


@pytest.mark.parametrize(
    ("north", "images", "verdict", "status"),
    [(0.24, 1, "pass", 0), (0.24, 10, "incomplete", 0), (0.241, 1, "fail", 1)],
)
def test_the_limit_holds_at_coordinates_in_the_millions(accuracy, north, images, verdict, status):
    done = accuracy(
        [(name, 0.18, north) for name in "abcde"], "--scale", 1000, "--images", images, "--pixel", 0.1
    )
    assert (done.returncode, done.stdout.splitlines()[-1]) == (status, f"Verdict: {verdict}")
    assert "0.180 m (1.80 px)" in done.stdout


def test_a_point_listed_twice_counts_once(accuracy):
    document = json.loads(accuracy([("a", 1, 0), ("a", -1, 0)], "--json").stdout)
    assert (document["n"], document["rmse_m"], document["std_easting_m"]) == (1, pytest.approx(1), None)


@pytest.mark.parametrize("errors", [[], [("a", float("nan"), 0)]])
def test_an_unusable_table(accuracy, errors):
    done = accuracy(errors, "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("orthoqc: a.csv")


@pytest.mark.parametrize("ending", FORMATS)
def test_the_worked_example_from_a_gis_file(tmp_path, ending):
    path = write_gis(
        tmp_path / f"a.{ending}",
        ["POINT (7500000 5788000)"] * 3,
        "EPSG:2178",
        id=["a", "b", "c"],
        measured_easting=[7500000.3, 7500000, 7499999.4],
        measured_northing=[5788000.4, 5788000, 5787999.2],
    )
    done = orthoqc("accuracy", path, "--json")
    document = json.loads(done.stdout)
    expected = {"n": 3, "rmse_m": 0.645, "mean_easting_m": -0.1, "mean_northing_m": -0.133, "max_m": 1}
    assert (done.returncode, document["warnings"]) == (0, [])
    assert {key: document[key] for key in expected} == pytest.approx(expected, abs=5e-4)


TABLE = """id;easting;northing;measured_easting;measured_northing;sheet;class;slope
a;1000;1000;1000,3;1000,4;A;kerb;1
b;2000;1000;2000;1000;A;kerb;
c;1000;2000;999,4;1999,2;A;kerb;1
c;1000;2000;1000,6;2000,8;B;;
d;2000;2000;2000,1;2000;B;manhole;7
d;2000;2000;2000,3;2000;B;manhole;7
"""


@pytest.fixture
def analysed(tmp_path, capsys):
    def run(*arguments):
        (tmp_path / "a.csv").write_text(TABLE)
        status = main(["accuracy", str(tmp_path / "a.csv"), *arguments])
        return status, capsys.readouterr().out

    return run


def test_figures_by_sheet_and_class(analysed):
    document = json.loads(analysed("--pixel", "0.5", "--json")[1])
    groups = {each["name"]: each for key in ("by_sheet", "by_class") for each in document[key]}
    expected = {"A": 0.645, "B": math.sqrt(1.04 / 2), "kerb": 0.645, "manhole": 0.2}
    assert {name: each["rmse_m"] for name, each in groups.items()} == pytest.approx(expected, abs=5e-4)
    assert (document["n"], groups["manhole"]["mean_easting_px"]) == (4, pytest.approx(0.4))


@pytest.mark.parametrize(("slope", "status"), [("1", 0), ("7", 1)])
def test_the_slope_flag_places_the_points_without_one(analysed, slope, status):
    # a and c alone give 0.79 m; with b, 0.645 m. The limit on flat ground is 0.7 m.
    assert analysed("--profile", "pl-2011", "--pixel", "0.35", "--slope", slope)[0] == status


def test_the_surveys_error_flag(analysed):
    terms = "--profile", "asprs-2023", "--set", "accuracy.rmse.limit=1m", "--survey-error", "0,3", "--json"
    document = json.loads(analysed(*terms)[1])
    assert document["checks"][0]["value"] == pytest.approx(math.sqrt(1.29 / 4 + 0.09))
    assert "only 4" in document["statements"]["asprs"]


@pytest.mark.parametrize("profile", SHIPPED_PROFILES)
def test_every_profile_reports_everything(analysed, profile):
    text = analysed("--profile", profile)[1]
    assert all(part in text for part in ("CE90", "NSSDA: Tested", "ASPRS: Tested", "Rotation", "manhole"))
