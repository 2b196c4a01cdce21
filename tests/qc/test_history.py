import ast
import re
from datetime import date
from pathlib import Path

import pytest

from qc.history.sentences import SENTENCES, SUBJECTS
from qc.models import Event
from qc.models.append_only import AppendOnlyError
from qc.operations import assignments, decisions, projects
from tests.imagery import WEST


def test_no_event_can_be_changed_or_removed(project):
    event, before = Event.objects.first(), list(Event.objects.values())
    event.action = "forged"
    for tamper in (
        event.save,
        event.delete,
        Event.objects.all().delete,
        project.events.all().delete,
        lambda: project.events.update(action="forged"),
        lambda: Event.objects.bulk_update([event], ["action"]),
    ):
        with pytest.raises(AppendOnlyError):
            tamper()
    assert list(Event.objects.values()) == before


def test_the_history_reads_as_sentences_and_can_be_filtered(project, delivery, deliver, people, client_of):
    north, _south = deliver("north"), deliver("south", west=WEST + 1000)
    assignments.assign(project, people["agency"], [north.pk], assignee=people["reviewer"])
    decisions.decide(north, people["reviewer"], "rejected", reason="100% cloud")
    projects.change_delivery(delivery, people["agency"], name=delivery.name, due=date(2031, 5, 4))
    projects.change_project(project, people["agency"], scale=2000, required_seen_share=0.125)
    Event.record(project, None, "flight_plan.drawn_up", name="Strip 4")
    Event.record(project, None, "member.added")
    client, path = client_of("agency"), f"/api/v1/projects/{project.pk}/history/"

    def told(**search):
        return [(each["sentence"], each["note"]) for each in client.get(path, search).json()["results"]]

    assert told()[:4] == [
        ("Member added", ""),
        ("Flight plan drawn up: Strip 4", ""),
        ("The project's settings were changed.", "Share to be seen at 1:1: 12.5 %"),
        ("The settings of the delivery “Delivery 1” were changed.", "Due date: 2031-05-04"),
    ]
    assert told(sheet="NOR") == [
        ("Version 1 of sheet north was rejected.", "100% cloud"),
        ("Sheet north was assigned to reviewer.", ""),
        ("Version 1 of sheet north was delivered.", ""),
    ]
    assert told(user="reviewer") == told(action="sheet.decided") == told(sheet="north")[:1]
    assert (len(told(action="sheet")), len(told(delivery=delivery.pk))) == (4, 6)
    assert (told(until="2001-01-01"), told(since="2001-01-01", user="")) == ([], told())
    assert client.get(path, {"since": "soon"}).status_code == 400
    assert client.get(f"{path}filters/").json()["users"] == ["agency", "reviewer"]


def test_every_action_that_is_recorded_has_its_words():
    sources = Path(projects.__file__).parent.glob("*.py")
    calls = [node for path in sources for node in ast.walk(ast.parse(path.read_text()))]
    recording = [node for node in calls if isinstance(node, ast.Call) and "record" in ast.unparse(node.func)]
    actions = {
        action
        for call in recording
        for argument in call.args
        for action in re.findall(r"'([a-z_]+\.[a-z_]+)'", ast.unparse(argument))
    }
    assert {"sheet.decided", "point.excluded"} <= actions <= set(SENTENCES)
    assert {action.partition(".")[0] for action in SENTENCES} == set(SUBJECTS)
