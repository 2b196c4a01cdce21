import json

import pytest
from shapely.geometry import box, mapping

from processing.errors import InputError
from qc.operations import completeness, plans, projects
from tests.imagery import texture
from tests.qc.results import check_of, finish_all

# 7.173.21.06.3 is 800 x 500 m from this corner; .4 lies east of it, and .1 and .2 north.
EAST, SOUTH = 7_500_000, 5_788_000
SHEET = {"crs": "EPSG:2178", "pixel": 3.125}


@pytest.fixture
def project(people):
    return projects.create_project(people["agency"], "Test", "EPSG:2178", scale=1000)


def polygons(path, **boxes):
    features = [
        {"type": "Feature", "properties": {"godlo": name}, "geometry": mapping(box(*bounds))}
        for name, bounds in boxes.items()
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def standing(project):
    finish_all()
    found = completeness.assess(project)
    return [cell.name for cell in found.missing], {str(v.sheet): v.place for v in found.irregular}


@pytest.mark.parametrize("plan_first", [True, False])
def test_each_fault_is_found_whether_plan_or_sheets_came_first(project, deliver, tmp_path, plan_first):
    def order():
        plans.choose_grid(project, None, "pl-2000")
        area = polygons(tmp_path / "area.geojson", a=(EAST, SOUTH, EAST + 2400, SOUTH + 1000))
        plans.set_area(project, None, area)

    def sheet(name, column, row, rows=160):
        pixels = texture(rows, 256, seed=10 * column + row + 9)
        return deliver(name, pixels, west=EAST + 800 * column, north=SOUTH + 500 * (row + 1), **SHEET)

    if plan_first:
        order()
    good = sheet("76767_1155451_7.173.21.06.3", 0, 0)
    short = sheet("7.173.21.06.4", 1, 0, rows=150)
    sheet("north-west", 0, 1)
    sheet("7.173.21.07.1", 1, 1)
    sheet("7.173.21.11.1", 0, -1)
    if not plan_first:
        order()
    assert standing(project) == (
        ["7.173.21.07.1", "7.173.21.07.3"],
        {
            "7.173.21.06.4": "not_filled",
            "north-west": "misnamed",
            "7.173.21.07.1": "misplaced",
            "7.173.21.11.1": "unexpected",
        },
    )
    assert check_of(good, "coverage.fill").verdict == "pass"
    fill = check_of(short, "coverage.fill")
    assert (fill.verdict, fill.value) == ("fail", pytest.approx(150 / 160))

    plans.choose_grid(project, None, "")
    assert standing(project) == ([], {"7.173.21.11.1": "unexpected"})


def test_a_project_may_have_an_index_of_its_own(project, deliver, tmp_path):
    cells = {
        "A1": (EAST, SOUTH, EAST + 800, SOUTH + 800),
        "A2": (EAST + 800, SOUTH, EAST + 1600, SOUTH + 800),
    }
    plans.upload_index(project, None, polygons(tmp_path / "index.geojson", **cells))
    deliver("A1", west=EAST, north=SOUTH + 800, **SHEET)
    assert standing(project) == (["A2"], {})


def test_a_sheet_far_from_the_area_fails_its_coordinate_system(project, deliver, tmp_path):
    far = deliver("far", west=EAST + 60_000, north=SOUTH, **SHEET)
    assert check_of(far, "file.crs").verdict == "pass"
    plans.set_area(project, None, polygons(tmp_path / "a.geojson", a=(EAST, SOUTH, EAST + 9, SOUTH + 9)))
    finish_all()
    assert check_of(far, "file.crs").verdict == "fail"


def test_a_scale_that_the_grid_lacks_changes_nothing(project):
    with pytest.raises(InputError, match="2000"):
        plans.choose_grid(project, None, "pl-2000", 1234)
    project.refresh_from_db()
    assert project.index == ""
