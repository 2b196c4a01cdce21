"""Three suspects on a sheet, which is delivered again."""

import pytest

from processing.inspection.suspects.records import Suspect
from qc.jobs.runner import finish_jobs
from qc.models import Defect, Job
from qc.models.inspection import Finding
from qc.operations import defects, findings, rereading
from tests.imagery import texture
from tests.qc.results import check_of, finish_all

GROUND = texture()
SUSPECTS = [
    Suspect("smear", (10, 10, 80, 80), 0.9),
    Suspect("blur", (170, 10, 240, 80), 0.8),
    Suspect("cloud", (10, 170, 80, 240), 0.7),
]
RETOUCHED = GROUND.copy()
RETOUCHED[:, 200:203, 40:43] += 1  # within the cloud


@pytest.fixture
def settled(deliver, machine, people):
    """The smear is confirmed, and the others are dismissed."""
    machine.suspects = {"a.tif": SUSPECTS}
    deliver("a", GROUND)
    finish_all()
    smear, *others = Finding.objects.all()
    findings.confirm_finding(smear, people["reviewer"])
    for each in others:
        findings.dismiss_finding(each, people["reviewer"])


def states(version):
    return list(Finding.objects.filter(first=version).values_list("state", flat=True))


@pytest.mark.parametrize("sooner", [Job.Kind.INSPECTION, Job.Kind.CHANGES])
def test_a_decision_stands_where_the_pixels_are_the_same(settled, deliver, project, client_of, sooner):
    second = deliver("a", RETOUCHED)
    finish_jobs(list(Job.objects.filter(kind=sooner, state=Job.State.QUEUED)))
    finish_all()

    assert states(second) == ["confirmed", "dismissed", "awaiting"]
    smear = Finding.objects.get(first=second, kind="smear")
    assert (smear.user.username, smear.defect) == ("reviewer", Defect.objects.get())
    assert (check_of(second, "inspection.suspects").value, check_of(second, "visual").verdict) == (1, "fail")
    history = client_of("agency").get(f"/api/v1/projects/{project.pk}/history/").content.decode()
    assert "from version 1 of sheet a to version 2, where the pixels are the same. Findings: 2." in history


def test_no_decision_outlasts_a_change_to_the_whole_sheet(settled, deliver):
    second = deliver("a", GROUND + 1)
    finish_all()
    assert states(second) == ["awaiting"] * 3


def test_what_was_closed_as_mended_or_taken_back_is_asked_again(settled, deliver, project, people):
    defects.answer_defect(Defect.objects.get(), people["contractor"], "fixed", "Mended.")
    defects.answer_defect(Defect.objects.get(), people["reviewer"], "closed")
    second = deliver("a", RETOUCHED)
    finish_all()
    assert states(second) == ["awaiting", "dismissed", "awaiting"]

    findings.reopen_finding(Finding.objects.get(first=second, kind="blur"), people["reviewer"])
    rereading.reread_project(project, None)
    finish_all()
    assert states(second) == ["awaiting"] * 3
