from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from processing.errors import InputError
from qc.access import role_in
from qc.models import Event, Invitation
from qc.operations import invitations, members

PASSWORD = "meadow-lantern-42"


def newcomer(name, password=PASSWORD):
    return {"username": name, "password1": password, "password2": password}


@pytest.fixture
def invited(project, client_of):
    body = {"role": "reviewer", "email": "new@example.org"}
    return client_of("agency").post(f"/api/v1/projects/{project.pk}/invitations/", body, format="json").json()


def test_a_newcomer_sets_their_own_password_and_the_link_works_once(project, invited, client_of):
    link, visitor = invited["link"], client_of("stranger")
    stored = str([*Invitation.objects.values(), *Event.objects.values()])
    assert (invited["mailed"], link.split("/")[-2] in stored) == (None, False)
    assert b"too common" in visitor.post(link, newcomer("new", "password")).content
    assert b"already exists" in visitor.post(link, newcomer("Agency")).content

    assert visitor.post(link, newcomer("new"), follow=True).redirect_chain[-1][0] == "/queue/"
    account = User.objects.get(username="new")
    assert account.check_password(PASSWORD)
    assert (role_in(project, account), account.email) == ("reviewer", "new@example.org")
    assert client_of("stranger").post(link, newcomer("second")).status_code == 410
    assert client_of("stranger").get("/join/guess/").status_code == 404


def test_an_account_joins_unless_it_is_a_member(project, invited, client_of, people):
    assert b"already a member" in client_of("client").post(invited["link"]).content
    client_of("outsider").get(invited["link"])
    assert role_in(project, people["outsider"]) is None
    client_of("outsider").post(invited["link"])
    assert [role_in(project, people[name]) for name in ("client", "outsider")] == ["client", "reviewer"]


@pytest.mark.parametrize("end", ["revoked", "expired", "inviter leaves"])
def test_a_closed_invitation_lets_nobody_in(project, invited, client_of, people, end):
    opened_before = Invitation.objects.get()
    if end == "revoked":
        client_of("agency").delete(f"/api/v1/invitations/{invited['id']}/")
    elif end == "expired":
        Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    else:
        members.add_member(project, None, "outsider", "agency")
        members.remove_member(project.memberships.get(user=people["agency"]), people["outsider"])
    assert client_of("stranger").post(invited["link"], newcomer("late")).status_code == 410
    with pytest.raises(InputError, match="This invitation has"):
        invitations.accept(opened_before, User(username="late"))
    assert not User.objects.filter(username="late").exists()
