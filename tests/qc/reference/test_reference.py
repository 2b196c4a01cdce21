"""A reference is the sheet's own picture, placed elsewhere by a known amount."""

from functools import partial

import cv2
import numpy as np
import pytest

from qc.jobs.runner import finish_jobs
from qc.models import CheckPoint, Delivery, Job, Measurement, SheetVersion
from qc.operations import members, points, projects
from qc.reference.matching import catch_up, follow
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.qc.results import check_of, finish_all, said

GROUND = texture(128, 128, seed=1)  # 32 m a side
CHECK = "inspection.reference"


@pytest.fixture
def api(client_of, delivery):
    client = client_of("reviewer")
    client.read = lambda path: client.get(f"/api/v1/deliveries/{delivery.pk}/{path}").json()
    return client


@pytest.fixture
def refer(api, delivery, tmp_path):
    """Sends a reference from which the sheet lies so far east and north."""

    def send(name="old", east=0.0, north=0.0, cut=False, **options):
        path = write_sheet(tmp_path / f"{name}.tif", GROUND, WEST - east, NORTH - north, **options)
        if cut:
            path.write_bytes(path.read_bytes()[:20_000])
        with path.open("rb") as file:
            sent = api.post(f"/api/v1/deliveries/{delivery.pk}/references/", {"file": file})
        job = Job.objects.get(pk=sent.json()["id"])
        finish_jobs([job])
        return job

    return send


def test_offsets_are_the_sheet_less_the_reference_and_no_check_points(
    project, delivery, deliver, refer, api, people
):
    sheet, far = deliver("a", GROUND), deliver("b", texture(32, 32), west=WEST + 500)
    point = points.add_point(project, people["agency"], "p", WEST + 9, NORTH - 9)
    points.measure_point(point, sheet, people["agency"], WEST + 9.1, NORTH - 9)
    finish_all()
    before = api.read("accuracy/"), SheetVersion.objects.get(pk=sheet.pk).checks

    assert "was read as EPSG:2180" in said(refer(east=0.9, north=-0.3, crs=None))
    assert str(check_of(sheet, CHECK).note) == "It has not been matched with the reference yet."
    finish_all()
    [row] = api.read("reference-sheets/")
    assert (row["d_easting_m"], row["d_northing_m"]) == pytest.approx((0.9, -0.3), abs=0.025)
    check = check_of(sheet, CHECK)
    assert (check.verdict, check.limit, check.blocks) == ("warn", 0.6, False)
    assert str(check_of(far, CHECK).note) == "No reference orthophoto reaches the sheet."

    others = [each for each in SheetVersion.objects.get(pk=sheet.pk).checks if each.id != CHECK]
    assert (api.read("accuracy/"), others) == before
    assert (CheckPoint.objects.count(), Measurement.objects.count()) == (1, 1)

    def field(west, side):
        box = f"west={west}&south={NORTH - side}&east={west + side}&north={NORTH}"
        return api.read(f"reference-field/?{box}")["matches"]

    every = api.get(f"/api/v1/sheet-versions/{sheet.pk}/reference-matches/").json()["reference_matches"]
    assert len(field(WEST, 32)) == len(every) == row["trusted"] > 4
    assert (len(field(WEST, 50_000)), field(WEST + 40, 32)) == (1, [])
    assert all(match["over_limit"] for match in field(WEST, 32))


def test_the_pictures_of_a_match_show_the_same_ground(deliver, refer, api):
    sheet = deliver("a", GROUND)
    refer(east=0.5)
    path = f"/api/v1/sheet-versions/{sheet.pk}/reference-picture/?northing={NORTH - 16}&easting="
    for side, left in (("sheet", 0), ("reference", 2)):
        chip = cv2.imdecode(np.frombuffer(api.get(f"{path}{WEST + 16}&of={side}").content, np.uint8), -1)
        np.testing.assert_array_equal(chip[4:-4, 4:100, 2], GROUND[0, 4:-4, 4 + left : 100 + left])
    assert api.get(f"{path}0&of=reference").status_code == 404


def test_it_follows_the_sheet_and_the_files_but_not_after_a_sign_off(project, delivery, deliver, refer, api):
    def offset_m():
        finish_all()
        return round(check_of(delivery.versions.get(current=True), CHECK).value, 1)

    assert "reaches no sheet" in said(refer())
    deliver("a", GROUND, west=WEST + 0.2)
    Job.objects.filter(kind="reference", file_name="").update(state="failed")
    catch_up(Delivery.objects.all())
    assert offset_m() == 0.2
    sheet = deliver("a", GROUND, west=WEST + 0.4)
    assert "nothing changed" in said(refer())
    assert offset_m() == 0.4

    later = projects.create_delivery(project, None, "Later")
    Delivery.objects.filter(pk=delivery.pk).update(signed_off=True)
    [file] = api.read("references/")["results"]
    assert api.delete(f"/api/v1/references/{file['id']}/").status_code == 204
    assert (offset_m(), len(api.read("reference-sheets/"))) == (0.4, 1)
    Delivery.objects.filter(pk=delivery.pk).update(signed_off=False)
    assert (follow(delivery.versions.all()), later.jobs.count()) == ({sheet.pk}, 0)
    told = project.events.filter(action__startswith="reference.").values_list("action", "user__username")
    assert list(told) == [("reference.added", "reviewer"), ("reference.removed", "reviewer")]


def test_bad_files_are_named_and_the_last_removal_takes_the_check_away(deliver, refer, api):
    sheet = deliver("a", GROUND)
    refer("cut", cut=True)
    assert "cut.tif is truncated" in api.read("reference-work/")["jobs"][0]["error"]
    refer("beside", east=32)  # it only touches the sheet
    [file] = api.read("references/")["results"]
    assert (file["name"], file["sheets"], api.read("reference-sheets/")) == ("beside.tif", 0, [])
    assert check_of(sheet, CHECK).verdict == "not_measured"
    api.delete(f"/api/v1/references/{file['id']}/")
    assert CHECK not in [check.id for check in SheetVersion.objects.get(pk=sheet.pk).checks]


def test_accepted_sheets_of_another_project_serve_one_who_may_download_them(delivery, deliver, api):
    other = projects.create_project(None, "Earlier", "EPSG:2180", client_downloads=False)
    for name, west in (("near", WEST), ("far", WEST + 500)):
        deliver(name, GROUND, to=other.deliveries.get(), west=west)
    SheetVersion.objects.update(published=True)
    sheet = deliver("a", GROUND, north=NORTH + 0.5)
    path = f"/api/v1/deliveries/{delivery.pk}/reference-projects/"
    members.add_member(other, None, "reviewer", "client")
    take = partial(api.post, path, {"project": other.pk}, format="json")
    assert (api.get(path).json(), take().status_code) == ([], 404)

    projects.change_project(other, None, client_downloads=True)
    assert [job["file_name"] for job in take().json()] == ["near.tif"]
    finish_all()
    assert check_of(sheet, CHECK).value == pytest.approx(0.5, abs=0.025)


def test_a_sheet_that_stops_the_worker_holds_up_no_other(deliver, refer):
    deadly, sound = deliver("a", GROUND), deliver("b", GROUND)
    refer(east=0.25)
    Job.objects.filter(kind=Job.Kind.REFERENCE, state=Job.State.QUEUED).update(attempts=2)
    finish_all()
    assert "a.tif stopped the worker" in str(check_of(deadly, CHECK).note)
    assert check_of(sound, CHECK).value == pytest.approx(0.25, abs=0.025)
