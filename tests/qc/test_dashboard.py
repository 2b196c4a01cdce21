import json
from datetime import timedelta
from unittest import mock

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from shapely.geometry import box, mapping

from qc.operations import assignments, decisions, defects, members, plans, projects
from tests.imagery import NORTH, WEST, texture


def days_ago(days):
    return mock.patch("django.utils.timezone.now", return_value=timezone.now() - timedelta(days=days))


def test_the_figures_of_a_worked_example(project, delivery, deliver, people, client_of, tmp_path):
    """Sheets are 64 m square. `b` overlaps `a` by 16 m; `a` is accepted twice; `c` and `d` are rejected."""
    reviewer, today, client = people["reviewer"], timezone.localdate(), client_of("agency")
    burnt = texture(seed=5)
    burnt[0, 100:120, 100:150] = 255

    def figures():
        with CaptureQueriesContext(connection) as queries:
            return client.get(f"/api/v1/projects/{project.pk}/dashboard/").json(), len(queries)

    with days_ago(5):
        a, b = deliver("a"), deliver("b", west=WEST + 48)
        decisions.decide(a, reviewer, "accepted", waiver="Fine")
    _early, few_queries = figures()
    with days_ago(2):
        c, d = deliver("c", burnt, west=WEST + 1000), deliver("d", west=WEST + 2000)
        decisions.decide(b, reviewer, "accepted", waiver="Fine")
        spot = {"type": "Point", "coordinates": [WEST + 1030, NORTH - 27]}
        defects.mark_defect(c, reviewer, spot, "glare", "major")
        decisions.decide(c, reviewer, "rejected", reason="Too bright")
        decisions.decide(c, reviewer, "rejected", reason="Far too bright")
        decisions.decide(d, people["agency"], "rejected", reason="Wrong  season.")
    decisions.decide(deliver("a", texture(seed=1)), reviewer, "accepted", waiver="Fine")
    again, late = deliver("c", texture(seed=2), west=WEST + 1000), deliver("e", west=WEST + 3000)
    assignments.assign(project, None, [again.pk], assignee=reviewer, due=today)
    assignments.assign(project, None, [late.pk, b.pk], assignee=reviewer, due=today - timedelta(days=1))
    projects.change_delivery(delivery, None, due=today - timedelta(days=1))

    shown, queries = figures()
    assert queries <= few_queries
    assert shown["accepted_m2"] == pytest.approx(64 * (64 + 48))
    assert shown["counts"] == {"accepted": 2, "rejected": 1, "to_review": 2}
    assert [
        (day["date"], day["accepted"], day["rejected"], day["to_review"]) for day in shown["progress"]
    ] == [
        (str(today - timedelta(days=5)), 1, 0, 1),
        (str(today - timedelta(days=2)), 2, 2, 0),
        (str(today), 2, 1, 2),
    ]
    assert [(cause["kind"], cause["title"], cause["sheets"]) for cause in shown["causes"]] == [
        ("check", "photometry.clipping", 1),
        ("defect", "Glare", 1),
        ("reason", "Wrong season", 1),
    ]
    assert [tuple(each.values())[:5] for each in shown["reviewers"]] == [
        ("agency", 0, 0, 0, 1),
        ("reviewer", 2, 1, 3, 2),
    ]
    assert [each["name"] for each in shown["overdue_sheets"] + shown["overdue_deliveries"]] == [
        "e",
        "Delivery 1",
    ]

    area = tmp_path / "area.geojson"
    crs = {"type": "name", "properties": {"name": "EPSG:2180"}}
    outline = {
        "type": "Feature",
        "properties": {},
        "geometry": mapping(box(WEST, NORTH - 10, WEST + 500, NORTH)),
    }
    area.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": [outline]}))
    plans.set_area(project, None, area)
    [mine] = figures()[0]["projects"]
    assert (mine["ordered_m2"], mine["accepted_of_ordered_m2"]) == pytest.approx((5000, 1120))
    drawn = client.get(f"/api/v1/projects/{project.pk}/status-map/").json()
    assert {each["name"]: each["status"] for each in drawn}["c"] == "to_review"


def test_the_overall_dashboard_holds_only_projects_that_one_manages(project, deliver, people, client_of):
    other = projects.create_project(people["outsider"], "Other", "EPSG:2180")
    members.add_member(other, None, "agency", "contractor")
    for sheet in (deliver("a"), deliver("b", to=other.deliveries.get())):
        decisions.decide(sheet, people["reviewer"], "accepted", waiver="Fine")

    def accepted(name):
        shown = client_of(name).get("/api/v1/dashboard/").json()
        return [each["name"] for each in shown["projects"]], shown["accepted_m2"], shown["counts"]["accepted"]

    assert (accepted("agency"), accepted("client")) == ((["Test"], 64 * 64, 1), ([], 0, 0))
    members.change_role(other.memberships.get(user=people["agency"]), people["outsider"], "agency")
    assert accepted("agency") == (["Other", "Test"], 2 * 64 * 64, 2)


def test_a_sheet_is_overdue_alike_in_queue_list_and_dashboard(project, delivery, deliver, people, client_of):
    today = timezone.localdate()
    plain, extended = deliver("a"), deliver("b")
    assignments.assign(project, None, [plain.pk], assignee=people["reviewer"])
    assignments.assign(project, None, [extended.pk], assignee=people["reviewer"], due=today)
    projects.change_delivery(delivery, None, due=today - timedelta(days=1))
    queue = client_of("reviewer").get("/api/v1/queue/").json()["results"]
    dues = {sheet["name"]: sheet["due"] for sheet in queue}
    agency = client_of("agency")
    shown = agency.get(f"/api/v1/projects/{project.pk}/dashboard/").json()
    assert [sheet["name"] for sheet in queue if sheet["overdue"]] == ["a"]
    assert [(sheet["name"], sheet["due"]) for sheet in shown["overdue_sheets"]] == [("a", dues["a"])]
    assert shown["reviewers"][0]["overdue"] == 1
    listed = agency.get(f"/api/v1/deliveries/{delivery.pk}/sheets/").json()["features"]
    assert {each["properties"]["name"]: each["properties"]["due"] for each in listed} == dues
