import json

from tests.imagery import write_sheet


def test_sizes_are_reported_and_derived_files_deleted_and_rebuilt(portal, tmp_path):
    path = write_sheet(tmp_path / "a.tif")
    assert portal.run("import", path, "--project", "Stored", "--in-place").returncode == 0

    def sizes(*flags, status=0):
        result = portal.run("storage", "--project", "Stored", "--json", *flags)
        assert result.returncode == status, result.stderr
        return json.loads(result.stdout)["projects"][0]

    before = sizes()
    assert before["in_place_bytes"] == path.stat().st_size > before["derived_bytes"] > 0
    assert sizes("--delete-derived") == {**before, "derived_bytes": 0}
    assert sizes("--rebuild") == before
    path.unlink()
    assert sizes("--delete-derived", "--rebuild", status=1)["derived_bytes"] == 0
