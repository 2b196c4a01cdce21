"""One hand-over with every kind of fault, through `check` and through `import`."""

import json
import shutil
import subprocess

import pytest

from tests.commands import orthoqc
from tests.imagery import WEST, texture, write_sheet


@pytest.fixture
def archive(tmp_path):
    folder = tmp_path / "partia 1"
    folder.mkdir()
    for place, (name, seed) in enumerate({"a": 1, "copy": 1, "damaged": 2, "lost": 3}.items()):
        write_sheet(folder / f"{name}.tif", texture(seed=seed), west=WEST + 64 * place)
    subprocess.run("sha256sum *.tif > SHA256SUMS", shell=True, cwd=folder, check=True)
    (folder / "lost.tif").unlink()
    write_sheet(folder / "damaged.tif", texture(seed=4), west=WEST + 128)
    return shutil.make_archive(folder, "zip", tmp_path, folder.name)


def test_check_reports_each_fault(archive):
    result = orthoqc("check", archive, "--json")
    report = json.loads(result.stdout)
    findings = {
        (sheet["file"], check["id"], check["verdict"])
        for sheet in report["sheets"]
        for check in sheet["checks"]
        if check["verdict"] in ("fail", "warn")
    }
    assert findings == {
        ("a.tif", "file.duplicate", "warn"),
        ("copy.tif", "file.duplicate", "warn"),
        ("damaged.tif", "file.checksum", "fail"),
    }
    assert (result.returncode, report["warnings"]) == (1, ["Listed, and not delivered: lost.tif (1)."])


@pytest.mark.long
def test_import_reports_each_fault_and_a_second_run_changes_nothing(archive, tmp_path):
    def run():
        result = orthoqc("import", archive, "--project", "P", "--json", home=tmp_path / "home")
        assert result.returncode == 1
        files = json.loads(result.stdout)["files"]
        kept = {path: path.stat().st_mtime_ns for path in (tmp_path / "home").rglob("*.tif")}
        return {file["file"]: " ".join([file["error"] or "", *file["notes"]]) for file in files}, kept

    said, kept = run()
    assert "same picture as a.tif" in said["copy.tif"]
    assert "says: damaged.tif (1 of 3 files)" in said["SHA256SUMS"]
    assert "not delivered: lost.tif" in said["SHA256SUMS"]
    said, kept_again = run()
    assert "nothing changed" in said["a.tif"]
    assert kept_again == kept
