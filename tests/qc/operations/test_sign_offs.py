import json
from datetime import date

import pytest
from shapely.geometry import LineString, box, mapping

from processing.errors import InputError
from qc.models import Delivery, Job, Seam, SheetVersion
from qc.operations import assignments, decisions, forests, looking, plans, points, projects, seamlines, seams
from qc.operations.sign_offs import readiness, reopen, sign_off
from tests.imagery import NORTH, WEST, texture
from tests.qc.results import check_of, finish_all

FROZEN = ("automatic_checks", "place_checks", "review_checks", "verdict", "status", "measured", "histograms")


@pytest.fixture
def agency(people):
    return people["agency"]


def record_of(delivery):
    return (
        list(delivery.versions.order_by("pk").values(*FROZEN)),
        Delivery.objects.values("name", "accuracy", "accuracy_requested", "source_photos").get(
            pk=delivery.pk
        ),
    )


def test_signing_waits_for_sheets_jobs_accuracy_and_decisions(delivery, deliver, agency):
    def refusal(**options):
        with pytest.raises(InputError) as raised:
            sign_off(delivery, agency, **options)
        return str(raised.value)

    assert refusal() == "The delivery has no sheets."
    sheet = deliver("a")
    assert refusal() == "The accuracy is still being computed."
    delivery.jobs.filter(kind="accuracy").update(state=Job.State.FAILED)
    assert refusal() == "The accuracy is still being computed."  # and is asked for again
    finish_all()
    assert refusal() == "Sheets that are neither accepted nor rejected: 1."
    seen = readiness(delivery).state_token
    decisions.decide(sheet, agency, "rejected", reason="Cloud")
    job = delivery.jobs.create(kind="sheet", state=Job.State.RUNNING)
    assert refusal() == "Files and tasks still under way: 1."
    job.delete()
    assert "changed meanwhile" in refusal(waiver="Trial", state_token=seen)
    assert "written waiver" in refusal(waiver=" ")
    sign_off(delivery, agency, waiver="Trial", state_token=readiness(delivery).state_token)
    assert "is signed off" in refusal(waiver="Trial")


def test_a_sheet_that_fails_since_its_acceptance_is_pointed_out(project, delivery, deliver, agency):
    decisions.decide(deliver("a"), agency, "accepted", waiver="Not looked at")
    finish_all()
    assert (readiness(delivery).obstacles, readiness(delivery).worsened) == ([], [])
    projects.change_project(project, agency, pixel_m=0.1)
    finish_all()
    assert [version.sheet.name for version in readiness(delivery).worsened] == ["a"]


def test_nothing_changes_a_signed_off_delivery_until_it_is_reopened(
    project, delivery, deliver, agency, client_of
):
    sheet = deliver("a")
    point = points.add_point(project, agency, "p", WEST + 12, NORTH - 9)
    mark = points.measure_point(point, sheet, agency, WEST + 12.3, NORTH - 9.4)
    decisions.decide(sheet, agency, "accepted", waiver="Urgent")
    finish_all()
    signed = sign_off(delivery, agency, waiver="One point will do")
    before = record_of(delivery)

    for change in (
        lambda: decisions.decide(sheet, agency, "rejected", reason="Cloud"),
        lambda: looking.confirm_visual_check(sheet, agency),
        lambda: points.measure_point(point, sheet, agency, WEST + 12, NORTH - 9),
        lambda: points.withdraw_measurement(mark, agency),
        lambda: projects.change_delivery(delivery, agency, source_photos=900),
        lambda: projects.change_delivery(delivery, agency, name="Another"),
        lambda: projects.change_delivery(delivery, agency, due=date(2031, 1, 1)),
    ):
        with pytest.raises(InputError, match="signed off"):
            change()
    assert assignments.assign(project, agency, [sheet.pk], assignee=agency).done == []

    projects.change_delivery(delivery, agency, name=delivery.name, public=True)
    neighbour = deliver(
        "b", texture(seed=1), to=projects.create_delivery(project, agency, "Next"), west=WEST + 64
    )
    seams.observe_seam(Seam.objects.get(), agency, (WEST + 64, NORTH - 9), (WEST + 64, NORTH - 12))
    points.change_point(point, agency, exclusion_reason="Moved")
    projects.change_project(project, agency, scale=1000, band_layout=["blue", "green", "red"])
    plans.choose_grid(project, agency, "pl-2000", 1000)
    finish_all()
    assert (check_of(neighbour, "file.class").verdict, check_of(neighbour, "file.name").verdict) == (
        "fail",
    ) * 2
    assert record_of(delivery) == before
    assert Delivery.objects.get(pk=delivery.pk).order.scale == 2000

    with pytest.raises(InputError, match="needs a reason"):
        reopen(delivery, agency, " ")
    reopen(delivery, agency, "The contract was amended")
    finish_all()
    delivery.refresh_from_db()
    for check in ("file.class", "file.name", "seams.offset"):
        assert check_of(sheet, check).verdict == check_of(neighbour, check).verdict != "pass"
    assert tuple(SheetVersion.objects.get(pk=sheet.pk).record.header.bands) == ("blue", "green", "red")
    assert delivery.accuracy["statistics"] is None
    with pytest.raises(InputError, match="not signed off"):
        reopen(delivery, agency, "Twice")

    kept = client_of("contractor").get(f"/api/v1/sign-offs/{signed.pk}/").json()
    assert (kept["order"]["scale"], kept["reopening"]["reason"]) == (2000, "The contract was amended")
    assert kept["accuracy"]["statistics"]["rmse_m"] == pytest.approx(0.5)
    assert {check["id"]: check["verdict"] for check in kept["sheets"][0]["checks"]}["file.class"] == "pass"


def test_forest_zones_reach_a_signed_off_delivery_only_on_reopening(
    project, delivery, deliver, agency, tmp_path
):
    sheets = deliver("a"), deliver("b", west=WEST + 64)
    seams.observe_seam(Seam.objects.get(), agency, (WEST + 64, NORTH - 9), (WEST + 64, NORTH - 12))
    for sheet in sheets:
        decisions.decide(sheet, agency, "rejected", reason="Offset")
    finish_all()
    sign_off(delivery, agency, waiver="No points")
    crs = {"type": "name", "properties": {"name": "EPSG:2180"}}
    zone = {
        "type": "Feature",
        "properties": {},
        "geometry": mapping(box(WEST, NORTH - 64, WEST + 128, NORTH)),
    }
    path = tmp_path / "forest.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": [zone]}))
    forests.import_forest_zones(project, agency, path)
    assert check_of(sheets[0], "seams.offset").verdict == "fail"
    reopen(delivery, agency, "It is forest")
    assert check_of(sheets[0], "seams.offset").verdict == "warn"


def test_seamlines_inherited_meanwhile_reach_a_delivery_on_reopening(
    project, delivery, deliver, agency, tmp_path
):
    deliver("a")
    corrections = projects.create_delivery(project, agency, "Corrections")
    sheet = deliver("a", texture(seed=1), to=corrections)
    decisions.decide(sheet, agency, "accepted", waiver="Urgent")
    finish_all()
    sign_off(corrections, agency, waiver="No points")
    path = tmp_path / "seams.geojson"
    path.write_text(json.dumps(mapping(LineString([(WEST, NORTH - 30), (WEST + 64, NORTH - 30)]))))
    seamlines.import_seamlines(delivery, agency, path)
    assert not check_of(sheet, "seams.count").blocks
    reopen(corrections, agency, "The seamlines have come")
    assert check_of(sheet, "seams.count").blocks


def test_a_snapshot_does_not_reveal_a_hidden_point(project, delivery, deliver, agency, client_of):
    sheet = deliver("a")
    point = points.add_point(project, agency, "p", WEST + 12, NORTH - 9)
    points.measure_point(point, sheet, agency, WEST + 12.25, NORTH - 9)
    decisions.decide(sheet, agency, "rejected", reason="Cloud")
    finish_all()
    url = f"/api/v1/sign-offs/{sign_off(delivery, agency, waiver='One point').pk}/"
    told = [client_of(name).get(url).json()["accuracy"]["statistics"] for name in ("agency", "reviewer")]
    assert [figures["mean_easting_m"] for figures in told] == [0.25, None]
