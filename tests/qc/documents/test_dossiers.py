import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from processing.documents.outcome import outcome_of
from qc.documents.dossiers import dossier_of, for_reader
from qc.models import Seam
from qc.models.dossiers import Imprint
from qc.operations import decisions, defects, points, projects, seams
from qc.operations.sign_offs import reopen, sign_off
from tests.imagery import NORTH, WEST, texture
from tests.qc.accepting import accept
from tests.qc.results import finish_all

SPOT = {"type": "Point", "coordinates": [WEST + 70, NORTH - 20]}


@pytest.fixture
def reviewed(project, deliver, people):
    agency, reviewer = people["agency"], people["reviewer"]
    west, east = deliver("a"), deliver("b", west=WEST + 64)
    for name, north_m in (("kept", 9), ("wrong", 30)):
        point = points.add_point(project, agency, name, WEST + 12, NORTH - north_m)
        points.measure_point(point, west, agency, WEST + 12.3, NORTH - north_m - 0.4)
    points.change_point(point, agency, exclusion_reason="Moved")
    seams.waive_seam(Seam.objects.get(), reviewer, "A lake")
    defects.mark_defect(east, reviewer, SPOT, "smear", "major", "Drawn out")
    accept(west, people)
    decisions.decide(east, reviewer, "rejected", reason="Smeared")
    finish_all()


def test_it_names_the_author_of_each_waiver_and_exclusion(reviewed, delivery):
    dossier = dossier_of(delivery)
    assert (dossier["sign_off"], outcome_of(dossier)) == (None, "undecided")
    assert [(each["name"], each["by"], each["reason"]) for each in dossier["exclusions"]] == [
        ("wrong", "agency", "Moved")
    ]
    assert [(each["waiver"]["by"], each["waiver"]["reason"]) for each in dossier["seams"]] == [
        ("reviewer", "A lake")
    ]
    accepted, rejected = (sheet["decision"] for sheet in dossier["sheets"])
    assert (accepted["by"], accepted["waiver"], accepted["waived"]) == ("agency", "Urgent", ["visual"])
    assert (rejected["by"], rejected["reason"], rejected["waived"]) == ("reviewer", "Smeared", [])
    kept, wrong = dossier["points"]
    assert kept["residual"] == pytest.approx({"d_easting_m": 0.3, "d_northing_m": -0.4, "distance_m": 0.5})
    assert (wrong["counts"], wrong["residual"], wrong["marks"][0]["counts"]) == (False, None, False)


def test_what_was_signed_stays_until_it_is_reopened(reviewed, project, delivery, deliver, people):
    agency = people["agency"]
    sign_off(delivery, agency, waiver="Few points")
    signed = dossier_of(delivery)
    assert (outcome_of(signed), signed["late"]) == ("partly_accepted", False)

    projects.change_project(project, agency, name="Renamed", scale=500)
    Imprint.objects.create(project=project, items={"contract": "7/2026"})
    points.change_point(project.points.get(name="wrong"), agency, exclusion_reason="", description="Back")
    later = projects.create_delivery(project, agency, "Later")
    deliver("b", texture(seed=5), west=WEST + 64, to=later)
    finish_all()
    assert dossier_of(later)["defects"][0]["state"] == "redelivered"
    assert dossier_of(delivery) == signed

    reopen(delivery, agency, "A mistake")
    draft = dossier_of(delivery)
    assert (draft["sign_off"], draft["project"]["name"], draft["exclusions"]) == (None, "Renamed", [])


def test_a_sign_off_of_an_earlier_release_is_gathered_once(reviewed, project, delivery, people):
    sign_off(delivery, people["agency"], waiver="Few points")
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM qc_signeddossier")
    first = dossier_of(delivery)
    projects.change_project(project, people["agency"], name="Renamed")
    assert first["late"]
    assert dossier_of(delivery) == first


def test_a_reader_gets_only_the_positions_that_they_may_see(reviewed, project, delivery, people):
    dossier = dossier_of(delivery)
    told = {role: for_reader(dossier, project, people[role]) for role in ("agency", "reviewer", "contractor")}
    assert told["agency"]["points"][0]["position"] == [WEST + 12, NORTH - 9]
    assert [(each["position"], each["marks"]) for each in told["reviewer"]["points"]] == [(None, [])] * 2
    assert told["reviewer"]["accuracy"]["residuals"] == []
    assert (told["contractor"]["points"], told["contractor"]["exclusions"]) == ([], [])
    assert "kept" not in str(told["contractor"])


def test_more_sheets_take_no_more_queries(reviewed, delivery, deliver, people):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            dossier_of(delivery)
        return len(captured)

    few = queries()
    for number in (2, 3):
        accept(deliver(f"c{number}", texture(seed=number), west=WEST + 64 * number), people)
    assert queries() == few
