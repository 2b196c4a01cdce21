import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest
from django.db import connection
from shapely.geometry import box, mapping, shape

from qc.limits.changing import change_limits, order_under
from qc.limits.preview import preview_limits
from qc.models import Defect, Delivery, SeamObservation
from qc.models.inspection import Finding
from qc.operations import defects, forests, projects, rereading, seams
from qc.operations.work_left import work_left
from tests.imagery import NORTH, WEST
from tests.qc.inspection.planting import SECOND_WEST, SMEAR, moved, place, tall
from tests.qc.results import check_of, finish_all

# Two bad stretches, with sound matches between them.
TWO_STRETCHES = [0.1, 4, 4.2, 4.1, 0.2, 0.1, 2.5, 2.6, 0.1]


@pytest.fixture
def listed(client_of, delivery):
    client = client_of("contractor")

    def get(**asked):
        return client.get(f"/api/v1/deliveries/{delivery.pk}/findings/", asked).json()["results"]

    return get


@pytest.fixture
def decide(client_of):
    """Without an outcome, it takes the decision back."""
    clients = {name: client_of(name) for name in ("reviewer", "agency")}

    def send(finding, outcome=None, by="reviewer", **more):
        url = f"/api/v1/findings/{finding['id']}/decision/"
        if outcome is None:
            return clients[by].delete(url)
        return clients[by].post(url, {"outcome": outcome, **more}, format="json")

    return send


@pytest.fixture
def limit(project):
    return lambda overrides: change_limits(project, None, "gugik-2000", overrides)


def offsets(findings):
    return [round(each["figures"]["offset_px"], 6) for each in findings]


def test_one_queue_worst_first_whose_confirmations_say_who_proposed_them(
    inspected, listed, decide, client_of, project, delivery, tmp_path
):
    seam = inspected(TWO_STRETCHES, levels=14, suspects=[SMEAR, replace(SMEAR, kind="blur", score=0.1)])
    smear, large, small, tone, blur = queue = listed()
    assert [each["kind"] for each in queue] == ["smear", "offset", "offset", "tone_step", "blur"]
    assert listed(sheet=seam.second_id) == [large, small, tone]
    assert listed(kind="offset", page_size=1, page=2) == [small]

    assert decide(smear, "confirmed").status_code == 201
    defect = Defect.objects.get()
    assert (defect.kind, defect.severity, defect.user.username) == ("smear", "major", "reviewer")
    assert shape(defect.shape).equals(box(WEST + 5, NORTH - 30, WEST + 25, NORTH - 10))
    assert decide(blur, "dismissed", reason="A smooth roof").json()["user"] == "reviewer"
    assert [check_of(seam.first, each).verdict for each in ("visual", "inspection.suspects")] == [
        "fail",
        "pass",
    ]

    decide(large, "confirmed")
    seen = SeamObservation.objects.get()
    assert (seen.origin, seen.user.username, seen.d_easting_m) == (
        "matched",
        "reviewer",
        pytest.approx(1.05, 1e-3),
    )
    assert (seen.first_easting, seen.first_northing) == place(2)
    assert check_of(seam.second, "seams.offset").verdict == "fail"
    assert check_of(seam.second, "seams.matches").value == pytest.approx(2.6)
    assert listed(state="awaiting") == [small, tone]
    assert (work_left(seam.first).findings, work_left(seam.first).findings_left) == (5, 2)

    client = client_of("contractor")
    assert client.get(f"/api/v1/defects/{defect.pk}/").json()["origin"] == "proposed"
    (tmp_path / "d.gpkg").write_bytes(client.get(f"/api/v1/deliveries/{delivery.pk}/defects.gpkg").content)
    with closing(sqlite3.connect(tmp_path / "d.gpkg")) as package:
        rows = package.execute("select origin, marked_by from defect_areas").fetchall()
    assert rows == [("proposed", "reviewer")]
    history = client_of("agency").get(f"/api/v1/projects/{project.pk}/history/", {"user": "reviewer"}).json()
    assert ["machine" in each["sentence"] for each in history["results"]] == [True] * 5
    assert "Blur\nA smooth roof" in [each["note"] for each in history["results"]]


def test_a_decision_is_made_once_and_can_be_taken_back(inspected, listed, decide, people, delivery, deliver):
    seam = inspected([4], suspects=[SMEAR])
    smear, offset = queue = listed()

    def race(by):
        with closing(connection):
            return decide(smear, "confirmed", by).status_code

    with ThreadPoolExecutor() as pool:
        assert sorted(pool.map(race, ["reviewer", "agency"])) == [201, 409]
    decide(offset, "confirmed", "agency")
    assert decide(offset, "dismissed").status_code == 409
    assert decide(offset).status_code == 403
    assert [decide(each, by="agency").status_code for each in queue] == [204, 204]
    assert listed() == queue
    assert (Defect.objects.get().state, SeamObservation.objects.count()) == ("dismissed", 0)
    assert {check_of(seam.first, each).verdict for each in ("visual", "seams.offset")} == {"not_measured"}

    assert decide(smear, "confirmed", version=seam.second_id).status_code == 400
    answered = Defect.objects.get(pk=decide(smear, "confirmed", severity="minor").json()["defect"])
    defects.answer_defect(answered, people["contractor"], "fixed")
    assert "has been answered" in decide(smear).json()["detail"]

    Delivery.objects.update(signed_off=True)
    assert "signed off" in decide(offset, "dismissed").json()["detail"]
    Delivery.objects.update(signed_off=False)
    deliver("b", tall(3), west=SECOND_WEST)
    assert "delivered again" in decide(offset, "dismissed").json()["detail"]
    assert [each["state"] for each in listed()] == ["confirmed"]


def test_the_queue_follows_the_limits_and_a_decision_outlasts_them(
    inspected, listed, decide, limit, machine, project
):
    seam = inspected(TWO_STRETCHES, levels=14, suspects=[SMEAR])
    smear, large, small, tone = listed()
    for each in (smear, large, tone):
        decide(each, "dismissed")
    loose = {"seams.offset": {"limit": "2.6 px"}}
    assert preview_limits(project, order_under(project, "gugik-2000", loose)).sheets_otherwise_changed == 2
    assert listed(state="awaiting") == [small]
    limit(loose)
    assert listed(state="awaiting") == []
    assert check_of(seam.first, "seams.matches").verdict == "pass"
    limit({"seams.offset": {"limit": "2.59 px"}, "seams.tone": {"limit": 1}})
    assert offsets(listed(state="awaiting")) == [2.6]
    limit({"seams.matches": {"mode": "off"}})
    assert listed(state="awaiting") == []
    assert machine.read == ["a", "a/b", "b"]

    limit({})
    elsewhere = replace(SMEAR, box_px=(20, 400, 100, 480))
    machine.suspects = {"a.tif": [replace(SMEAR, box_px=(28, 40, 108, 128)), elsewhere]}
    rereading.reread_project(project, None)
    finish_all()
    assert machine.read[3:] == ["a", "a/b", "b"]
    assert [each["id"] for each in listed(state="dismissed")] == [each["id"] for each in (smear, large, tone)]
    assert [each["northing"] for each in listed(state="awaiting")] == [NORTH - 110, small["northing"]]


def test_a_spot_that_was_observed_by_hand_is_not_asked_about_again(inspected, listed, people):
    seam, user = inspected(TWO_STRETCHES), people["reviewer"]
    milder = seams.observe_seam(seam, user, place(2), moved(2, 0.3))
    assert offsets(listed(state="awaiting")) == [4.1, 2.6]
    seams.move_observation(milder, user, place(1), moved(1, 3.9))
    assert offsets(listed(state="awaiting")) == [2.6]
    [observed] = listed(state="observed")
    assert (observed["user"], observed["observation"]) == ("reviewer", milder.pk)
    seams.withdraw_observation(milder, user)
    assert offsets(listed(state="awaiting")) == [4.2, 2.6]


def test_matches_count_where_chosen_and_forest_only_warns(
    inspected, listed, limit, project, people, tmp_path
):
    seam = inspected([0.5, 1, None, 6])
    limit({"seams.count": {"matches_count": True}, "seams.matches": {"mode": "binding"}})
    assert (work_left(seam.first).edges_left, check_of(seam.first, "seams.matches").blocks) == (1, True)

    zone = tmp_path / "forest.geojson"
    zone.write_text(json.dumps(mapping(box(WEST, NORTH - 130, WEST + 99, NORTH - 100))))
    forests.import_forest_zones(project, people["agency"], zone, file_crs="EPSG:2180")
    assert work_left(seam.first).edges_left == 0
    checks = [check_of(seam.first, f"seams.{each}") for each in ("count", "offset", "matches")]
    assert [(each.verdict, each.value) for each in checks] == [("pass", 2), ("pass", 1), ("warn", 6)]
    assert listed()[0]["figures"]["in_forest"]

    forests.remove_forest_zones(project, people["agency"])
    assert check_of(seam.first, "seams.count").blocks


def test_a_tone_step_follows_the_bit_depth_and_fails_only_while_confirmed(
    inspected, listed, decide, limit, project, people
):
    seam = inspected(levels=20, deep=True)
    limit({"seams.tone": {"mode": "binding", "limit": "none", "brightness_levels": 5}})
    projects.change_project(project, None, bit_depth=12)
    assert (listed(), check_of(seam.first, "seams.tone").value) == ([], pytest.approx(20 * 255 / 4095))
    projects.change_project(project, None, bit_depth=8)
    assert check_of(seam.first, "seams.tone").verdict == "not_measured"

    decide(listed()[0], "confirmed", severity="minor", version=seam.first_id)
    defect = Finding.objects.get().defect
    assert (defect.version, defect.kind, defect.severity) == (seam.first, "tone_step", "minor")
    assert {check_of(side, "seams.tone").verdict for side in (seam.first, seam.second)} == {"fail"}
    defects.answer_defect(defect, people["reviewer"], "dismissed", "A field's boundary")
    assert (check_of(seam.second, "seams.tone").verdict, listed(state="awaiting")) == ("pass", [])
