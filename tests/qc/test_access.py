"""Every route, for a stranger, an outsider and each role. A new route fails until it is listed here."""

import re

import pytest
from django.urls import URLResolver, get_resolver

from qc.models import Job, Seam
from qc.operations import points, seams, transfers
from qc.operations.projects import create_project
from tests.imagery import NORTH, WEST

AGENCY = {"agency"}
REVIEWERS = AGENCY | {"reviewer"}
SUPPLIERS = AGENCY | {"contractor"}
STAFF = REVIEWERS | SUPPLIERS
MEMBERS = STAFF | {"client"}
USERS = MEMBERS | {"outsider"}
ANYBODY = USERS | {"stranger"}

ALLOWED = {
    "healthz": {"GET": ANYBODY},
    "login/": {"GET": ANYBODY},
    "password/": {"GET": USERS},
    "translations.js": {"GET": USERS},
    "": {"GET": USERS},
    "projects/new/": {"GET": AGENCY},
    "projects/<int:pk>/": {"GET": MEMBERS},
    "projects/<int:pk>/settings/": {"GET": AGENCY},
    "projects/<int:pk>/browse/": {"GET": MEMBERS},
    "deliveries/<int:pk>/": {"GET": STAFF},
    "deliveries/<int:pk>/files/": {"GET": STAFF},
    "deliveries/<int:pk>/points/": {"GET": REVIEWERS},
    "deliveries/<int:pk>/seams/": {"GET": STAFF},
    "deliveries/<int:pk>/index/": {"GET": STAFF},
    "deliveries/<int:pk>/sheets/<int:version>/": {"GET": STAFF},
    "api/v1/schema/": {"GET": USERS},
    "api/v1/projects/": {"GET": USERS, "POST": AGENCY},
    "api/v1/projects/<int:pk>/": {"GET": MEMBERS, "PATCH": AGENCY},
    "api/v1/projects/<int:pk>/members/": {"GET": AGENCY, "POST": AGENCY},
    "api/v1/projects/<int:pk>/deliveries/": {"GET": STAFF, "POST": AGENCY},
    "api/v1/projects/<int:pk>/points/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/projects/<int:pk>/accepted-sheets/": {"GET": MEMBERS},
    "api/v1/projects/<int:pk>/grid/": {"PUT": AGENCY},
    "api/v1/projects/<int:pk>/index/": {"PUT": AGENCY},
    "api/v1/projects/<int:pk>/area/": {"PUT": AGENCY, "DELETE": AGENCY},
    "api/v1/projects/<int:pk>/completeness/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/uploads/": {"GET": STAFF, "POST": STAFF},
    "api/v1/deliveries/<int:pk>/hand-ins/": {"POST": STAFF},
    # The agency's own upload here.
    "api/v1/uploads/<int:pk>/points/": {"GET": AGENCY, "POST": AGENCY},
    "api/v1/uploads/<int:pk>/": {"GET": AGENCY, "PATCH": AGENCY, "DELETE": AGENCY},
    "api/v1/members/<int:pk>/": {"PUT": AGENCY, "DELETE": AGENCY},
    "api/v1/deliveries/<int:pk>/": {"GET": STAFF, "PATCH": AGENCY},
    "api/v1/deliveries/<int:pk>/sheet-uploads/": {"POST": SUPPLIERS},
    "api/v1/deliveries/<int:pk>/point-uploads/": {"POST": REVIEWERS},
    "api/v1/deliveries/<int:pk>/jobs/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/sheets/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/measurements/": {"GET": REVIEWERS, "POST": REVIEWERS},
    "api/v1/deliveries/<int:pk>/accuracy/": {"GET": STAFF},
    "api/v1/deliveries/<int:pk>/seams/": {"GET": STAFF},
    "api/v1/jobs/<int:pk>/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/original/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/photometry/": {"GET": STAFF},
    "api/v1/sheet-versions/<int:pk>/visual-check/": {"PUT": REVIEWERS},
    "api/v1/sheet-versions/<int:pk>/decisions/": {"POST": REVIEWERS},
    "api/v1/points/<int:pk>/": {"PATCH": REVIEWERS},
    # Both are the agency's own here, which a reviewer may not withdraw.
    "api/v1/measurements/<int:pk>/": {"DELETE": AGENCY},
    "api/v1/observations/<int:pk>/": {"DELETE": AGENCY},
    "api/v1/seams/<int:pk>/observations/": {"POST": REVIEWERS},
    "api/v1/seams/<int:pk>/waiver/": {"PUT": REVIEWERS},
}
# Tiles have their own matrix in tests/portal/maps; logging out would end the session under test.
ELSEWHERE = {"maps/<slug:slug>/<path:service>", "logout/"}
# The agency comes last, since its DELETE takes the thing away.
VISITORS = ["stranger", "outsider", "client", "contractor", "reviewer", "agency"]


def routes(patterns, prefix=""):
    for entry in patterns:
        route = prefix + str(entry.pattern)
        yield from routes(entry.url_patterns, route) if isinstance(entry, URLResolver) else [route]


@pytest.fixture
def things(project, delivery, deliver, people):
    sheet = deliver("a")
    deliver("b", west=WEST + 64)
    seam, agency, joint = Seam.objects.get(), people["agency"], (WEST + 64, NORTH - 9)
    point = points.add_point(project, agency, "p", WEST + 12.345, NORTH - 9)
    return {
        "projects": project,
        "deliveries": delivery,
        "members": project.memberships.get(role="agency"),
        "jobs": Job.objects.filter(kind="sheet").first(),
        "sheet-versions": sheet,
        "points": point,
        "uploads": transfers.begin(delivery, agency, "points.csv", 0, 0),
        "measurements": points.measure_point(point, sheet, agency, WEST + 12, NORTH - 9),
        "seams": seam,
        "observations": seams.observe_seam(seam, agency, joint, joint),
    }


def address(route, things):
    route = route.replace("<int:version>", str(things["sheet-versions"].pk))
    return "/" + re.sub(r"([\w-]+)/<int:pk>", lambda match: f"{match[1]}/{things[match[1]].pk}", route)


def let_in(response):
    response.close()
    assert response.status_code < 500
    sent_to_login = response.status_code == 302 and response["Location"].startswith("/login/")
    return not sent_to_login and response.status_code not in (401, 403, 404, 405)


def test_every_route_has_its_rights_stated():
    assert set(routes(get_resolver().url_patterns)) == set(ALLOWED) | ELSEWHERE


def test_each_route_lets_in_exactly_those_stated(things, client_of):
    clients = {name: client_of(name) for name in VISITORS}
    for route, allowed in ALLOWED.items():
        for method in ("GET", "POST", "PUT", "PATCH", "DELETE") if route.startswith("api") else allowed:
            url = address(route, things)
            admitted = {name for name, client in clients.items() if let_in(client.generic(method, url))}
            assert admitted == allowed.get(method, set()), f"{method} {route}"


def test_an_outsider_sees_no_project(things, client_of):
    assert client_of("outsider").get("/api/v1/projects/").json()["results"] == []


def test_a_client_learns_nothing_of_deliveries(things, client_of):
    [project] = client_of("client").get("/api/v1/projects/").json()["results"]
    assert (project["rights"], project["newest_delivery"]) == (["browse"], None)
    assert (
        client_of("client").get(f"/api/v1/projects/{project['id']}/accepted-sheets/").json()["features"] == []
    )


def test_the_contractor_never_reads_a_check_points_coordinates(things, client_of, delivery):
    quoting = {"template": "line 2: 500012.345", "values": {}}
    table_job = delivery.jobs.create(kind="points", state="failed", error=quoting)
    readable = [route for route, allowed in ALLOWED.items() if "contractor" in allowed.get("GET", ())]
    urls = [*(address(route, things) for route in readable), f"/api/v1/jobs/{table_job.pk}/"]
    for url in urls:
        assert b"500012." not in client_of("contractor").get(url).getvalue(), url


def test_a_point_of_another_project_cannot_be_measured(things, client_of, people, delivery):
    foreign = points.add_point(
        create_project(None, "Other", "EPSG:2180"), people["outsider"], "q", WEST + 9, NORTH - 9
    )
    mark = {
        "point": foreign.pk,
        "version": things["sheet-versions"].pk,
        "easting": WEST + 9,
        "northing": NORTH - 9,
    }
    response = client_of("reviewer").post(
        f"/api/v1/deliveries/{delivery.pk}/measurements/", mark, format="json"
    )
    assert response.status_code == 404
