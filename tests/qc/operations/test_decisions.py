from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from processing.errors import InputError
from qc.models import SheetVersion
from qc.operations import assignments, decisions, defects, looking, members, projects
from qc.operations.queue import queue_of
from tests.imagery import NORTH, WEST, texture
from tests.qc.results import check_of


@pytest.fixture
def reviewer(people):
    return people["reviewer"]


def published():
    return list(SheetVersion.objects.filter(published=True))


def test_a_good_sheet_is_accepted_once_somebody_has_looked(deliver, reviewer):
    sheet = deliver("a")
    with pytest.raises(InputError, match=r"written waiver.*: visual\.$"):
        decisions.decide(sheet, reviewer, "accepted")
    looking.confirm_visual_check(sheet, reviewer)
    decisions.decide(sheet, reviewer, "accepted")
    assert published() == [sheet]


def test_accepting_over_a_failed_check_needs_a_written_waiver(deliver, reviewer):
    pixels = texture()
    pixels[0, 100:120, 100:150] = 255
    sheet = deliver("a", pixels)
    looking.confirm_visual_check(sheet, reviewer)
    with pytest.raises(InputError, match=r"photometry\.clipping"):
        decisions.decide(sheet, reviewer, "accepted", waiver=" \n")
    assert published() == []
    decisions.decide(sheet, reviewer, "accepted", waiver="One metal roof")
    assert published() == [sheet]


def test_rejecting_needs_a_reason_and_takes_the_sheet_out_of_the_mosaic(deliver, reviewer):
    sheet = deliver("a")
    decisions.decide(sheet, reviewer, "accepted", waiver="Urgent")
    with pytest.raises(InputError, match="needs a reason"):
        decisions.decide(sheet, reviewer, "rejected")
    decisions.decide(sheet, reviewer, "rejected", reason="Bent bridge")
    assert published() == []
    assert [decision.outcome for decision in sheet.decisions.all()] == ["rejected", "accepted"]


def test_clients_keep_the_accepted_version_until_its_successor_is_accepted(deliver, reviewer):
    old = deliver("a")
    decisions.decide(old, reviewer, "accepted", waiver="Urgent")
    new = deliver("a", texture(seed=1))
    assert (new.status, published()) == ("to_review", [old])
    decisions.decide(new, reviewer, "accepted", waiver="Urgent")
    assert published() == [new]


def test_nobody_decides_on_a_state_that_they_did_not_see(deliver, people):
    sheet = deliver("a")
    seen = sheet.state_token
    decisions.decide(sheet, people["agency"], "rejected", reason="Cloud", state_token=seen)
    with pytest.raises(decisions.StaleDecisionError):
        decisions.decide(sheet, people["reviewer"], "accepted", waiver="Fine", state_token=seen)


def test_new_terms_rejudge_the_sheet_and_leave_the_decision_as_it_stood(deliver, project, reviewer):
    sheet = deliver("a")
    decision = decisions.decide(sheet, reviewer, "accepted", waiver="Urgent")
    projects.change_project(project, None, scale=1000)
    decision.refresh_from_db()
    now = check_of(sheet, "file.class")
    then = next(check for check in decision.checks if check["id"] == "file.class")
    assert (now.value, now.verdict) == (0.25, "fail")
    assert (then["value"], then["verdict"], decision.order["scale"]) == (0.13, "pass", 2000)


def test_nobody_decides_on_what_they_uploaded_as_contractor(project, deliver, people):
    sheet, uploader = deliver("a"), people["contractor"]
    SheetVersion.objects.update(uploaded_by=uploader, uploaded_as="contractor")
    members.change_role(project.memberships.get(user=uploader), people["agency"], "agency")
    with pytest.raises(InputError, match="You uploaded this sheet"):
        decisions.decide(SheetVersion.objects.get(), uploader, "accepted", waiver="Mine")
    decisions.decide(sheet, people["agency"], "accepted", waiver="Not mine")


def test_an_image_stays_its_contractors_work_when_it_is_sent_again(project, deliver, people, client_of):
    uploader, agency = people["contractor"], people["agency"]
    spot = {"type": "Point", "coordinates": [WEST + 9, NORTH - 9]}
    defect = defects.mark_defect(deliver("a"), agency, spot, "smear", "major")
    SheetVersion.objects.update(uploaded_by=uploader, uploaded_as="contractor")
    members.change_role(project.memberships.get(user=uploader), agency, "reviewer")
    later = projects.create_delivery(project, agency, "Later")
    same = deliver("a", to=later)
    with pytest.raises(InputError, match="You uploaded this sheet"):
        decisions.decide(same, uploader, "accepted", waiver="Mine")
    with pytest.raises(InputError, match="another must judge"):
        defects.answer_defect(defect, uploader, "closed")
    assert client_of("contractor").get(f"/api/v1/defects/{defect.pk}/").json()["allowed"] == []
    assert not queue_of(uploader, assigned=False)
    assert not assignments.assign(project, agency, [same.pk], assignee=uploader).done
    decisions.decide(deliver("a", texture(seed=1), to=later), uploader, "accepted", waiver="Not mine")


@pytest.mark.parametrize("with_token", [True, False])
def test_of_two_people_deciding_at_once_one_is_told(deliver, client_of, with_token):
    sheet, start = deliver("a"), Barrier(2)
    token = {"state_token": sheet.state_token} if with_token else {}

    def post(client, outcome):
        body = {"outcome": outcome, "reason": "Cloud", "waiver": "Fine", **token}
        start.wait()
        response = client.post(f"/api/v1/sheet-versions/{sheet.pk}/decisions/", body, format="json")
        connection.close()
        return response

    with ThreadPoolExecutor(2) as pool:
        answers = pool.map(post, map(client_of, ("agency", "reviewer")), ("accepted", "rejected"))
    won, lost = sorted(answers, key=lambda response: response.status_code)
    assert (won.status_code, lost.status_code, sheet.decisions.count()) == (201, 409, 1)
    assert SheetVersion.objects.get().status == won.json()["outcome"]
    assert (won.json()["version"], won.json()["state_token"]) == (sheet.pk, token.get("state_token", ""))


def test_many_sheets_are_decided_each_on_the_state_that_was_seen(
    project, delivery, deliver, people, client_of
):
    clean, unseen, overtaken = (deliver(name, west=WEST + 1000 * ord(name)) for name in "abc")
    looking.confirm_visual_check(clean, people["agency"])
    client = client_of("reviewer")
    states = client.get(f"/api/v1/deliveries/{delivery.pk}/sheet-states/").json()["results"]
    assert [state["blocking"] for state in states] == [[], ["visual"], ["visual"]]
    decisions.decide(overtaken, people["agency"], "rejected", reason="Cloud")

    body = {"versions": states, "outcome": "accepted", "waiver": "Sampled"}
    batch = client.post(f"/api/v1/projects/{project.pk}/decisions/", body, format="json").json()
    assert batch["done"] == [clean.pk, unseen.pk]
    assert [(each["name"], "changed meanwhile" in each["detail"]) for each in batch["refused"]] == [
        ("c", True)
    ]
    assert [sheet.decisions.get().waiver for sheet in (clean, unseen)] == ["", "Sampled"]
