import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from qc.models import Event, Seam, SeenArea
from qc.operations import points, projects, seams
from qc.operations.judging import rejudge
from qc.operations.looking import confirm_visual_check
from tests.imagery import NORTH, WEST, texture
from tests.qc.results import check_of

# A sheet is 64 m a side.
WESTERN_HALF = [WEST - 10, NORTH - 70, WEST + 32, NORTH + 10]
NORTHERN_HALF = [WEST, NORTH - 32, WEST + 64, NORTH]


def look(client, version, *views):
    return client.post(f"/api/v1/sheet-versions/{version.pk}/looking/", {"views": views}, format="json")


def visual(version):
    check = check_of(version, "visual")
    return check.verdict, check.value, str(check.note)


def test_the_visual_check_needs_the_share_a_confirmation_and_no_major_defect(
    project, deliver, client_of, people
):
    sheet, reviewer = deliver("a"), client_of("reviewer")
    projects.change_project(project, None, required_seen_share=0.75)
    confirm_visual_check(sheet, people["reviewer"])
    for _again in range(3):
        assert look(reviewer, sheet, WESTERN_HALF).json()["seen_share"] == 0.5
    assert visual(sheet) == ("not_measured", 0.5, "Too little of the sheet has been seen at 1:1.")

    tour = look(client_of("agency"), sheet, NORTHERN_HALF).json()
    assert (tour["seen_share"], tour["seen_by"]) == (0.75, ["reviewer", "agency"])
    assert visual(sheet) == ("pass", 0.75, "Seen at 1:1: 75 % of the sheet.")
    look(reviewer, sheet, NORTHERN_HALF)
    assert SeenArea.objects.count() == Event.objects.filter(action="sheet.viewed").count() == 2

    confirm_visual_check(sheet, people["reviewer"], False)
    assert visual(sheet) == ("not_measured", 0.75, "Nobody has confirmed it.")
    project.sheets.get().versions.update(open_major_defects=1)
    rejudge(project, [sheet.pk])
    assert visual(sheet) == ("fail", None, "Major defects that are open: 1.")


def test_only_a_screenful_of_an_open_current_version_is_recorded(delivery, deliver, client_of):
    old, reviewer = deliver("a"), client_of("reviewer")
    for view in ([WEST, NORTH - 64, WEST + 2100, NORTH], WESTERN_HALF[::-1], [1, 2, 3], [0, 0, "nan", 1]):
        assert look(reviewer, old, view).status_code == 400
    assert look(reviewer, old, WESTERN_HALF).status_code == 201

    new = deliver("a", texture(seed=5))
    assert "delivered again" in look(reviewer, old, NORTHERN_HALF).json()["detail"]
    delivery.signed_off = True
    delivery.save(update_fields=["signed_off"])
    assert "signed off" in look(reviewer, new, NORTHERN_HALF).json()["detail"]
    shares = [
        reviewer.get(f"/api/v1/sheet-versions/{v.pk}/looking/").json()["seen_share"] for v in (old, new)
    ]
    assert shares == [0.5, 0]


@pytest.fixture
def send_stops(project, client_of):
    def send(**places):
        rows = [f"{name},{WEST + east},{NORTH - south}" for name, (east, south) in places.items()]
        file = SimpleUploadedFile("bridges.csv", "\n".join(["id,easting,northing", *rows]).encode())
        form = {"file": file, "order": "", "source_crs": ""}
        return client_of("agency").post(f"/api/v1/projects/{project.pk}/stop-lists/", form)

    return send


def test_unseen_stops_hold_their_sheet_back(project, deliver, client_of, people, send_stops):
    first, reviewer = deliver("a"), client_of("reviewer")
    confirm_visual_check(first, people["reviewer"])
    look(reviewer, first, WESTERN_HALF)
    [warning] = send_stops(west=(10, 50), east=(50, 10), later=(100, 10)).json()["warnings"]
    assert warning.endswith("(1 of 3): later.")
    assert visual(first) == ("not_measured", None, "Stops not yet seen: 1 of 2.")
    tour = look(reviewer, first, NORTHERN_HALF).json()
    assert [(stop["name"], stop["seen"]) for stop in tour["stops"]] == [("west", True), ("east", True)]
    assert visual(first) == ("pass", "confirmed", "Seen at 1:1: 75 % of the sheet, and every stop (2).")

    second = deliver("b", west=WEST + 64)
    assert visual(second)[2] == "Stops not yet seen: 1 of 1."
    send_stops(moved=(50, 50))
    assert (visual(first)[2], visual(second)[2]) == (
        "Stops not yet seen: 1 of 1.",
        "Nobody has confirmed it.",
    )
    assert send_stops().status_code == 400
    [listed] = reviewer.get(f"/api/v1/projects/{project.pk}/stop-lists/").json()["results"]
    client_of("agency").delete(f"/api/v1/stop-lists/{listed['id']}/")
    assert visual(first)[0] == "pass"


def test_the_work_left_counts_this_sheets_points_and_edges(project, deliver, client_of, people):
    sheet, user = deliver("a"), people["reviewer"]
    deliver("b", west=WEST + 64)
    measured, unclear, excluded, _waiting, _elsewhere = (
        points.add_point(project, user, str(east), WEST + east, NORTH - 9) for east in (10, 20, 30, 40, 100)
    )

    def left():
        told = client_of("reviewer").get(f"/api/v1/sheet-versions/{sheet.pk}/work-left/").json()
        assert [told.pop(key) for key in ("findings", "findings_left", "inspecting")] == [0, 0, True]
        return told

    assert left() == {"points": 4, "points_left": 4, "edges": 1, "edges_left": 1}
    points.measure_point(measured, sheet, user, WEST + 10, NORTH - 9)
    points.declare_unidentifiable(unclear, sheet, user, "Under a car.")
    points.change_point(excluded, user, exclusion_reason="Moved.")
    for south in (9, 40):
        joint = WEST + 64, NORTH - south
        seams.observe_seam(Seam.objects.get(), user, joint, joint)
    assert left() == {"points": 3, "points_left": 1, "edges": 1, "edges_left": 0}
