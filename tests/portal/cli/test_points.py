import json

import pytest

from tests.commands import orthoqc
from tests.imagery import write_sheet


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
