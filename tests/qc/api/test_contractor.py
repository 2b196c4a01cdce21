from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from qc.models import Delivery, Event, Job, Membership, Seam, SheetVersion
from qc.operations import projects, transfers
from qc.operations.decisions import decide
from qc.operations.defects import answer_defect, mark_defect
from qc.operations.points import add_point, measure_point
from qc.operations.seams import observe_seam
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.qc.results import check_of, finish_all, said

POINT = {"type": "Point", "coordinates": [WEST + 30, NORTH - 20]}
MAY = [date(2024, 5, day) for day in range(1, 10)]


@pytest.fixture
def contractor(client_of):
    return client_of("contractor")


def fresh(version):
    return SheetVersion.objects.get(pk=version.pk)


def test_flight_dates_for_the_delivery_and_from_a_table_before_or_after_its_sheets(
    contractor, deliver, delivery
):
    base = f"/api/v1/deliveries/{delivery.pk}/"

    def table(text):
        return contractor.post(f"{base}flight-table/", {"file": SimpleUploadedFile("t.csv", text.encode())})

    def state(first, last):
        return contractor.put(f"{base}flight-dates/", {"flown_from": first, "flown_to": last}, format="json")

    a, b = deliver("a"), deliver("b", west=WEST + 64)
    standing = table("sheet,from,to\nA.tif,2024-05-03,2024-05-04\nN-34-139-A-c-1-1,2024-05-05\n").json()
    assert (standing["waiting"], standing["sheets_without_dates"]) == (["N-34-139-A-c-1-1"], ["b"])
    assert (fresh(a).flown, fresh(b).flown) == ((MAY[2], MAY[3]), None)
    assert deliver("7_81_N-34-139-A-c-1-1", west=WEST + 128).flown == (MAY[4], MAY[4])
    assert table("sheet,date\nb,2024-05-06\na,06/05/2024").status_code == 400
    assert fresh(b).flown is None

    for first, last in [("2024-05-09", "2024-05-01"), (None, "2024-05-01"), ("2999-01-01", None)]:
        assert state(first, last).status_code == 400
    standing = state("2024-05-01", "2024-05-09").json()
    assert (standing["waiting"], standing["sheets_without_dates"]) == ([], [])
    assert (fresh(a).flown, fresh(b).flown) == ((MAY[2], MAY[3]), (MAY[0], MAY[8]))
    contractor.delete(f"{base}flight-table/")
    assert fresh(a).flown == (MAY[0], MAY[8])

    Delivery.objects.update(signed_off=True)
    for refused in (table("sheet,date\nb,2024-05-06"), state("2024-05-02", None)):
        assert "signed off" in refused.json()["detail"]


@pytest.mark.parametrize("in_a_new_delivery", [False, True])
def test_a_redelivered_sheet_is_reviewed_anew_and_its_past_stays(
    contractor, deliver, delivery, project, people, in_a_new_delivery
):
    reviewer, old, neighbour = people["reviewer"], deliver("a"), deliver("b", west=WEST + 64)
    measure_point(add_point(project, reviewer, "p", WEST + 9, NORTH - 9), old, reviewer, WEST + 9, NORTH - 9)
    for joint in [(WEST + 64, NORTH - 9), (WEST + 64, NORTH - 50)]:
        observe_seam(Seam.objects.get(), reviewer, joint, joint)
    standing, closed = (mark_defect(old, reviewer, POINT, "smear", "major") for _ in range(2))
    answer_defect(closed, reviewer, "closed")
    decide(old, reviewer, "rejected", reason="Smeared")
    assert check_of(neighbour, "seams.count").verdict == "pass"

    def work():
        item = contractor.get("/api/v1/work/").json()["results"][-1]
        return [item[key] for key in ("to_redeliver", "defects_to_answer", "undated")]

    returned = f"/api/v1/deliveries/{delivery.pk}/returned-sheets/"
    [sheet] = contractor.get(returned).json()["results"]
    assert (sheet["decision"]["reason"], [each["id"] for each in sheet["failed_checks"]]) == (
        "Smeared",
        ["visual"],
    )
    assert work() == [1, 1, 2]
    as_decided = contractor.get(f"/api/v1/sheet-versions/{old.pk}/").json()["properties"]

    target = projects.create_delivery(project, None, "Second") if in_a_new_delivery else delivery
    new = deliver("a", texture(seed=9), to=target)
    assert (new.number, new.status, new.measurements.count()) == (2, "to_review", 0)
    assert check_of(new, "seams.count").blocks
    assert check_of(neighbour, "seams.count").blocks
    assert (new.open_major_defects, check_of(new, "visual").verdict) == (1, "fail")
    listed = contractor.get(f"/api/v1/deliveries/{target.pk}/defects/?state=redelivered").json()["results"]
    assert [each["id"] for each in listed] == [standing.pk]
    assert (work(), contractor.get(returned).json()["results"]) == ([0, 0, 2], [])
    assert Event.objects.filter(action="sheet.delivered").last().details["number"] == 2

    answer_defect(standing, reviewer, "closed")
    assert check_of(new, "visual").verdict == "not_measured"
    kept = contractor.get(f"/api/v1/sheet-versions/{old.pk}/").json()["properties"]
    assert [kept[key] for key in ("checks", "decisions")] == [
        as_decided[key] for key in ("checks", "decisions")
    ]
    versions = contractor.get(f"/api/v1/sheet-versions/{new.pk}/versions/").json()["results"]
    assert [(each["id"], each["delivery"]) for each in versions] == [
        (new.pk, target.pk),
        (old.pk, delivery.pk),
    ]
    assert versions[1]["decisions"][0]["reason"] == "Smeared"


def test_a_sign_off_refuses_files_and_loses_none(contractor, client_of, delivery, people, tmp_path):
    base, pixels = f"/api/v1/deliveries/{delivery.pk}/", texture()
    pixels[:, 20:50, 20:50] = 255
    content = write_sheet(tmp_path / "a.tif", pixels).read_bytes()

    def send():
        return contractor.post(f"{base}sheet-uploads/", {"file": SimpleUploadedFile("a.tif", content)})

    queued = Job.objects.get(pk=send().json()["id"])
    whole = transfers.begin(delivery, people["contractor"], "b.tif", len(content), 1)
    transfers.append(whole, 0, [content])
    Delivery.objects.update(signed_off=True)
    finish_all()
    assert "is signed off, so a.tif was not read" in said(queued)
    retry, hand_in = f"/api/v1/jobs/{queued.pk}/retries/", (f"{base}hand-ins/", {"uploads": [whole.pk]})
    announce = (f"{base}uploads/", {"path": "c.tif", "size_bytes": 1, "modified": 1})
    for refused in (
        send(),
        *(contractor.post(*call, format="json") for call in ([retry], hand_in, announce)),
    ):
        assert "signed off" in refused.json()["detail"]
    assert not SheetVersion.objects.exists()

    Delivery.objects.update(signed_off=False)
    assert client_of("agency").post(retry).status_code == 202
    contractor.post(*hand_in, format="json")
    # What counts is the role in which a file was sent.
    Membership.objects.filter(role="contractor").update(role="reviewer")
    finish_all()
    delivered = SheetVersion.objects.values_list("file_name", "uploaded_by__username", "uploaded_as")
    assert sorted(delivered) == [(name, "contractor", "contractor") for name in ("a.tif", "b.tif")]
    jobs = contractor.get(f"{base}jobs/").json()["results"]
    assert ["photometry.clipping" in job["result"]["failed"] for job in jobs] == [True, True]
    failing = contractor.get(f"{base}returned-sheets/").json()["results"]
    assert [(each["name"], each["decision"]) for each in failing] == [("a", None), ("b", None)]
