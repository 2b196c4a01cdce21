"""`orthoqc profile`, and `check` beside the portal under a project's exported profile."""

import json

import numpy as np
import pytest

from portal.cli.main import main
from qc.models import Project, SheetVersion
from tests.imagery import NORTH, WEST, texture, write_sheet


@pytest.fixture
def run(capsys):
    def command(*arguments):
        status = main([str(each) for each in arguments])
        printed = capsys.readouterr()
        return status, json.loads(printed.out) if "--json" in arguments and printed.out else printed

    return command


@pytest.fixture
def handover(tmp_path):
    """A JPEG sheet, with its terrain model and production record in the same folder."""
    folder = tmp_path / "handover"
    folder.mkdir()
    write_sheet(folder / "sheet.tif", texture(), compress="jpeg")
    heights = np.full((1, 100, 100), 120, np.float32)
    heights[0, 40, 40] = 150
    write_sheet(folder / "terrain.tif", heights, west=WEST - 60, north=NORTH + 60, pixel=2)
    (tmp_path / "record.toml").write_text('resampling = "nearest"\nphotos_used = 150\n')
    return [folder, "--record", tmp_path / "record.toml", "--terrain", folder / "terrain.tif"]


def test_every_profile_says_how_well_it_is_sourced(run):
    profiles = {each["name"]: each["sourcing"] for each in run("profile", "--json")[1]["profiles"]}
    assert list(profiles) == ["gugik-2000", "pl-2011", "jrc-lpis", "asprs-2023", "nssda"]
    assert "repealed" in profiles["pl-2011"]
    assert "Second-hand" in profiles["nssda"]


def test_a_written_profile_reads_back_with_its_changes(run, tmp_path):
    changes = ["--set", "photometry.clipping.under_share=0,01", "--set", "accuracy.rmse.limit=0.2m"]
    run("profile", "pl-2011", *changes, "--output", tmp_path / "ours.toml")
    found = run("profile", tmp_path / "ours.toml", "--json")[1]
    expected = {"accuracy.rmse": {"limit": "0.2 m"}, "photometry.clipping": {"under_share": 0.01}}
    assert (found["extends"], found["overrides"]) == ("pl-2011", expected)


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("[photometry.cliping]", "“photometry.cliping”"),
        ('extends = "pl-2023"', "“pl-2023”"),
        ("[terms]\nskala = 5000", "“terms.skala”"),
        ("[terms]\nscale = 0", "“terms.scale” cannot be 0"),
        ('"accuracy.rmse" = "1 m"', "“accuracy.rmse” is a check"),
    ],
)
def test_a_mistake_in_a_file_is_named(run, tmp_path, text, named):
    (tmp_path / "ours.toml").write_text(text)
    status, printed = run("check", tmp_path, "--profile", tmp_path / "ours.toml")
    assert (status, named in printed.err, "ours.toml" in printed.err) == (2, True, True)


def test_check_judges_as_the_portal_does_by_the_projects_file(people, run, handover, tmp_path, monkeypatch):
    monkeypatch.setattr("portal.cli.database.open_database", lambda: None)
    (tmp_path / "first.toml").write_text("[terms]\nscale = 2000\nlossy_allowed = false\n")
    assert run("import", *handover, "--project", "Valley", "--profile", tmp_path / "first.toml")[0] == 0
    changes = ["--project", "Valley", "--set", "file.compression.mode=advisory", "--set", "visual.mode=off"]

    [turning] = run("profile", *changes, "--json")[1]["sheets"]
    assert (turning["before"], turning["after"], Project.objects.get().overrides) == ("fail", "warn", {})
    run("profile", *changes, "--save")
    run("profile", "--project", "Valley", "--output", tmp_path / "valley.toml")
    document = run("check", *handover, "--profile", tmp_path / "valley.toml", "--json")[1]

    [sheet] = document["sheets"]
    found = {each["id"]: (each["verdict"], each["value"], each["limit"]) for each in sheet["checks"]}
    assert found == {
        each.id: (each.verdict, each.value, each.limit) for each in SheetVersion.objects.get().checks
    }
    assert found["file.class"] == ("pass", 0.13, 0.13)
    assert [found[each][0] for each in ("file.compression", "production.resampling", "terrain.spikes")] == [
        "warn"
    ] * 3
    assert next(each["limit"] for each in document["checks"] if each["id"] == "accuracy.count") == 15
    status, printed = run("import", handover[0] / "sheet.tif", "--project", "Valley", "--profile", "nssda")
    assert (status, "has other limits" in printed.err) == (2, True)
