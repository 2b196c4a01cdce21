import math

import pytest

from processing.errors import InputError
from processing.messages import Message
from qc.models import Event
from qc.operations import folders, points, projects
from tests.imagery import NORTH, WEST, texture
from tests.qc.results import check_of


@pytest.fixture
def measure(project, people):
    """Marks a point, which is made if need be, at the given residual."""

    def run(name, version, d_easting, d_northing, user="reviewer", **details):
        point = project.points.filter(name=name).first() or points.add_point(
            project, people["reviewer"], name, WEST + 50, NORTH - 30, **details
        )
        return points.measure_point(
            point, version, people[user], point.easting + d_easting, point.northing + d_northing
        )

    return run


def accuracy_of(delivery):
    folders.settle(delivery)
    return {**delivery.accuracy, "checks": {check["id"]: check for check in delivery.accuracy["checks"]}}


def test_the_worked_example(deliver, delivery, measure):
    sheet = deliver("a")
    for name, residual in zip("abc", [(0.3, 0.4), (0, 0), (-0.6, -0.8)], strict=True):
        measure(name, sheet, *residual)
    result = accuracy_of(delivery)
    figures = [result["statistics"][key] for key in ("rmse_easting_m", "rmse_northing_m", "rmse_m")]
    assert figures == pytest.approx([0.387, 0.516, 0.645], abs=5e-4)
    assert result["checks"]["accuracy.rmse"]["verdict"] == "fail"
    assert check_of(sheet, "accuracy.rmse").verdict == "warn"


def test_reviewers_average_within_a_sheet_but_sheets_never_cancel(deliver, delivery, measure):
    left, right = deliver("a"), deliver("b", west=WEST + 40)
    measure("p", left, 0.2, 0)
    measure("p", left, 0.4, 0, user="agency")
    measure("p", right, -0.5, 0)
    statistics = accuracy_of(delivery)["statistics"]
    assert statistics["n"] == 1
    assert statistics["rmse_m"] == pytest.approx(math.sqrt((0.3**2 + 0.5**2) / 2))


def test_marking_again_moves_the_mark_and_the_history_keeps_both(deliver, delivery, measure):
    sheet = deliver("a")
    assert measure("p", sheet, 3, 0) == measure("p", sheet, 0.1, 0)
    assert accuracy_of(delivery)["statistics"]["rmse_m"] == pytest.approx(0.1)
    assert Event.objects.filter(action="point.measured").count() == 2


def test_excluded_and_dependent_points_do_not_count(deliver, delivery, measure, people):
    sheet = deliver("a")
    measure("good", sheet, 0.3, 0)
    measure("from a map", sheet, 9, 0, source="topographic_map")
    points.change_point(measure("moved", sheet, 0, 0.9).point, people["reviewer"], exclusion_reason="Dug up")
    result = accuracy_of(delivery)
    assert (result["statistics"]["rmse_m"], result["excluded_points"]) == (pytest.approx(0.3), 1)
    assert result["rmse_with_excluded_m"] == pytest.approx(math.sqrt((0.09 + 0.81) / 2))


def test_too_few_points_leave_the_delivery_incomplete(deliver, delivery, measure):
    sheet = deliver("a")
    for name in "abcd":
        measure(name, sheet, 0.1, 0)
    assert accuracy_of(delivery)["verdict"] == "incomplete"
    measure("e", sheet, 0.1, 0)
    assert accuracy_of(delivery)["verdict"] == "pass"
    projects.change_delivery(delivery, None, source_photos=101)
    assert accuracy_of(delivery)["checks"]["accuracy.count"]["limit"] == 11


def test_the_points_own_error_binds_once_stated(deliver, delivery, measure):
    measure("p", deliver("a"), 0.1, 0, own_error_m=0.13)
    check = accuracy_of(delivery)["checks"]["accuracy.reference"]
    assert (check["limit"], check["verdict"]) == (0.12, "fail")


def test_a_redelivered_sheet_must_be_measured_again(deliver, delivery, measure):
    old = deliver("a")
    measure("p", old, 0.1, 0)
    deliver("a", texture(seed=1))
    assert accuracy_of(delivery)["statistics"] is None
    with pytest.raises(InputError, match="delivered again"):
        measure("p", old, 0.2, 0)


def test_a_mark_must_be_on_its_sheet(deliver, measure):
    with pytest.raises(InputError, match="not on sheet a"):
        measure("p", deliver("a"), 20, 0)


def test_residuals_are_in_metres_where_the_crs_is_in_feet(deliver, people):
    project = projects.create_project(None, "Feet", "EPSG:2994")
    sheet = deliver("a", to=project.deliveries.get(), crs="EPSG:2994", west=636_000, north=853_000, pixel=1)
    point = points.add_point(project, people["reviewer"], "p", 636_100, 852_900)
    mark = points.measure_point(point, sheet, people["reviewer"], 636_102, 852_899)
    assert (mark.d_easting_m, mark.d_northing_m) == pytest.approx((0.6096, -0.3048))


def test_a_polish_table_is_turned_by_the_footprints(deliver, delivery, project, tmp_path):
    deliver("a")
    table = tmp_path / "punkty.csv"
    table.write_text("Nr;X;Y\n007;299970,25;500010,5\n", encoding="cp1250")
    assert folders.import_points(delivery, None, table).error is None
    assert list(project.points.values_list("name", "easting", "northing")) == [("007", 500010.5, 299970.25)]


def test_a_new_table_moves_only_points_that_are_not_measured(
    deliver, delivery, project, measure, people, tmp_path
):
    measure("measured", deliver("a"), 0, 0)
    points.add_point(project, people["reviewer"], "fresh", WEST, NORTH)
    table = tmp_path / "points.csv"
    table.write_text("id,easting,northing\nmeasured,500001,299999\nfresh,500002,299998\n")
    job = folders.import_points(delivery, None, table)
    assert dict(project.points.values_list("name", "easting")) == {"measured": 500_050, "fresh": 500_002}
    assert str(Message.from_json(job.notes[1])).endswith("elsewhere: measured.")
