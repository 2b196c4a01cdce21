from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from qc.models import Event, Project, ShareLink
from qc.operations import members
from tests.qc.accepting import accept


@pytest.fixture
def links(project):
    return f"/api/v1/projects/{project.pk}/links/"


@pytest.fixture
def make(links, client_of):
    return lambda maker="client", **values: client_of(maker).post(
        links, {"name": "GIS", **values}, format="json"
    )


def test_a_token_is_shown_once_and_never_stored(make, links, client_of):
    made = make(days=7).json()
    assert all(made["token"] in address for address in made["addresses"].values())
    assert made["token"] not in client_of("agency").get(links).content.decode()
    assert made["token"] not in repr([*ShareLink.objects.values(), *Event.objects.values()])
    link = ShareLink.objects.get()
    assert round((link.expires_at - link.created_at) / timedelta(days=1), 3) == 7


def test_the_agency_sees_and_revokes_all_and_others_their_own(make, links, client_of):
    own, other = make().json()["id"], make("reviewer").json()["id"]
    assert [link["id"] for link in client_of("client").get(links).json()["results"]] == [own]
    assert client_of("client").delete(f"/api/v1/links/{other}/").status_code == 403
    for name, link in (("client", own), ("agency", other), ("agency", other)):
        assert client_of(name).delete(f"/api/v1/links/{link}/").status_code == 204
    assert [link["state"] for link in client_of("agency").get(links).json()["results"]] == ["revoked"] * 2
    assert Event.objects.filter(action="link.revoked").count() == 2


def test_what_a_link_cannot_be(make):
    for values, cause in (
        ({"days": 0}, "1 to 730"),
        ({"days": 10**30}, "1 to 730"),
        ({"downloads": True}, "not allowed"),
    ):
        assert cause in make(**values).json()["detail"]


def test_each_way_of_ending_closes_every_address(make, client_of, project, people):
    def leave_and_return(_link):
        members.remove_member(project.memberships.get(role="client"), people["agency"])
        members.add_member(project, people["agency"], "client", "client")

    endings = [
        lambda link: client_of("agency").delete(f"/api/v1/links/{link}/"),
        lambda link: ShareLink.objects.filter(pk=link).update(expires_at=timezone.now()),
        leave_and_return,
        lambda _link: User.objects.filter(username="client").update(is_active=False),
    ]
    for end in endings:
        made = make().json()
        addresses = [made["addresses"][name] for name in ("viewer", "wmts", "stac")]
        addresses.append(f"/api/v1/shared/{made['token']}/accepted-sheets/")
        assert {client_of("stranger").get(address).status_code for address in addresses} == {200}
        end(made["id"])
        assert {client_of("agency").get(address).status_code for address in addresses} == {403}


def test_a_link_downloads_only_if_made_to_and_while_the_project_allows(make, client_of, deliver, people):
    sheet = accept(deliver("a"), people)
    Project.objects.update(client_downloads=True)
    tokens = [make("agency", downloads=downloads).json()["token"] for downloads in (False, True)]

    def statuses():
        paths = [f"/api/v1/shared/{token}/accepted-sheets/{sheet.pk}/files/a.tif" for token in tokens]
        answers = [client_of("stranger").get(path) for path in paths]
        return [(answer.status_code, answer.getvalue().startswith(b"II*")) for answer in answers]

    assert statuses() == [(403, False), (200, True)]
    Project.objects.update(client_downloads=False)
    assert statuses() == [(403, False)] * 2
