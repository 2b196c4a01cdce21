from datetime import date

import pytest
from django.db import connection
from django.db.models import F
from django.test.utils import CaptureQueriesContext

from qc.models import Delivery
from qc.operations import accuracy, members, projects, sharing
from qc.operations.points import add_point, measure_point
from tests.imagery import NORTH, WEST, texture
from tests.qc.accepting import accept


@pytest.fixture
def get(project, client_of):
    return lambda path: client_of("client").get(f"/api/v1/projects/{project.pk}/{path}").json()


def test_a_sheets_date_and_accuracy_are_missing_rather_than_wrong(get, deliver, project, delivery, people):
    def told():
        return get("accepted-sheets/")["features"][0]["properties"]

    def compute():
        Delivery.objects.update(accuracy=accuracy.assess(delivery), accuracy_computed=F("accuracy_requested"))

    sheet = accept(deliver("a"), people)
    compute()
    assert (told()["flown_from"], told()["accuracy"], told()["pixel_m"]) == (None, None, 0.25)
    Delivery.objects.update(flown_from=date(2021, 4, 30), flown_to=date(2021, 5, 2))
    assert (told()["flown_from"], told()["flown_to"]) == ("2021-04-30", "2021-05-02")

    for number, (east, north) in enumerate([(0.3, 0.4), (0, 0), (-0.6, -0.8)]):
        point = add_point(project, people["agency"], str(number), WEST + 9 + 9 * number, NORTH - 9)
        measure_point(point, sheet, people["agency"], point.easting + east, point.northing + north)
    compute()
    assert told()["accuracy"] == {
        "rmse_m": pytest.approx(0.645, abs=5e-4),
        "check_points": 3,
        "provisional": True,
    }
    Delivery.objects.update(accuracy_requested=F("accuracy_requested") + 1)
    assert told()["accuracy"] is None

    # The client still sees the first version, but the delivery's RMSE is now of the second.
    measure_point(point, deliver("a", texture(seed=5)), people["agency"], point.easting, point.northing)
    compute()
    assert told()["accuracy"] is None


def test_years_hold_each_sheets_last_accepted_version_and_cost_no_query_a_sheet(get, deliver, people):
    def ids(path):
        with CaptureQueriesContext(connection) as queries:
            found = [feature["id"] for feature in get(f"{path}accepted-sheets/")["features"]]
        return found, sum("qc_" in query["sql"] for query in queries)

    days = ["2020-05-01", "2020-06-01", "2023-05-01"]
    _, old, new = (accept(deliver("a", texture(seed=seed)), people, day) for seed, day in enumerate(days))
    undated = accept(deliver("b", west=WEST + 64), people)
    deliver("a", texture(seed=9))
    found, queries = zip(*map(ids, ["", "years/2020/", "years/2023/"]), strict=True)
    assert found == ([new.pk, undated.pk], [old.pk], [new.pk])
    assert len(set(queries)) == 1
    assert [mosaic["layer"] for mosaic in get("mosaics/")] == ["accepted", "year-2023", "year-2020"]


def test_other_contracts_are_offered_only_to_their_members_and_on_the_same_ground(
    get, deliver, project, people, client_of
):
    accept(deliver("a"), people, "2023-05-01")
    others = {}
    for name, crs, west in (("Earlier", 2180, WEST), ("Far", 2180, WEST + 999), ("Utm", 25834, WEST)):
        others[name] = projects.create_project(people["agency"], name, f"EPSG:{crs}")
        sheet = deliver(name, to=others[name].deliveries.get(), west=west, crs=f"EPSG:{crs}")
        accept(sheet, people, "2020-05-01")
    assert [mosaic["layer"] for mosaic in get("mosaics/")] == ["accepted", "year-2023"]
    for other in others.values():
        members.add_member(other, people["agency"], "client", "client")
    assert [mosaic["layer"] for mosaic in get("mosaics/")][2:] == [f"year-2020-of-{others['Earlier'].pk}"]
    _, token = sharing.create_link(project, people["client"], "GIS")
    assert len(client_of("client").get(f"/api/v1/shared/{token}/mosaics/").json()) == 2
