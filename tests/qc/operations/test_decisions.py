import pytest

from processing.errors import InputError
from qc.models import SheetVersion
from qc.operations import decisions, looking, projects
from tests.imagery import texture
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
