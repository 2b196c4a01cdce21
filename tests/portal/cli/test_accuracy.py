import json

import pytest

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
