from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from qc.models import Sheet, SheetVersion
from qc.operations import members
from qc.operations.assignments import assign
from tests.imagery import texture


def standing():
    return list(Sheet.objects.order_by("name").values_list("assignee__username", "due"))


def test_sheets_are_assigned_and_those_refused_are_named(project, deliver, people, client_of):
    old, own = deliver("a"), deliver("b")
    new = deliver("a", texture(seed=1))
    SheetVersion.objects.filter(pk=own.pk).update(uploaded_by=people["reviewer"], uploaded_as="contractor")

    def post(**body):
        return client_of("agency").post(f"/api/v1/projects/{project.pk}/assignments/", body, format="json")

    batch = post(versions=[old.pk, own.pk, new.pk, 9999], assignee="reviewer", due="2031-05-04").json()
    assert batch["done"] == [new.pk]
    assert [(each["name"], each["detail"]) for each in batch["refused"]] == [
        ("a", "a has been delivered again. Work on its newest version."),
        ("b", "reviewer uploaded this sheet as the contractor, and cannot decide on it."),
        ("", "This project has no such sheet."),
    ]
    assert standing() == [("reviewer", date(2031, 5, 4)), (None, None)]

    for name in ("contractor", "outsider", "nobody"):
        assert "is not a reviewer" in post(versions=[new.pk], assignee=name).json()["detail"]
    assert post(versions=[new.pk]).status_code == 400
    assert post(versions=[new.pk] * 1001, due=None).status_code == 400
    post(versions=[new.pk], due=None)
    assert standing()[0] == ("reviewer", None)


@pytest.mark.parametrize(("role", "holder"), [(None, None), ("client", None), ("agency", "reviewer")])
def test_a_member_who_may_no_longer_review_frees_their_sheets(project, deliver, people, role, holder):
    assign(project, None, [deliver("a").pk], assignee=people["reviewer"], due=date(2031, 5, 4))
    membership = project.memberships.get(role="reviewer")
    if role:
        members.change_role(membership, people["agency"], role)
    else:
        members.remove_member(membership, people["agency"])
    assert standing() == [(holder, date(2031, 5, 4))]


def test_assigning_takes_no_more_queries_for_more_sheets(project, deliver, people):
    ids, counts = [deliver(name, texture(64, 64, seed=ord(name))).pk for name in "abcd"], []
    for chosen in (ids[:1], ids[1:]):
        with CaptureQueriesContext(connection) as queries:
            assign(project, None, chosen, assignee=people["reviewer"], due=date(2031, 5, 4))
        counts.append(len(queries))
    assert counts[0] == counts[1]
