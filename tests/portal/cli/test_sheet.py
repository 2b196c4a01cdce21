import json

from tests.commands import orthoqc


def test_json():
    assert json.loads(orthoqc("sheet", "7.173.21.06.3", "--json").stdout) == {
        "name": "7.173.21.06.3",
        "scale": 1000,
        "crs": "EPSG:2178",
        "corners": [[7500000, 5788500], [7500800, 5788500], [7500800, 5788000], [7500000, 5788000]],
    }


def test_a_name_typed_with_spaces():
    assert "N-34-64-D-d-4: 1:10000, EPSG:2180" in orthoqc("sheet", *["N", "-", "34", "064", "Dd", "4"]).stdout


def test_no_such_sheet():
    done = orthoqc("sheet", "N-34-145", "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert "names no sheet" in done.stderr
