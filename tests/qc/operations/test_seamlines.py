"""Sheets are 64 m square. The seamline runs east, 30 m below their top."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from shapely.geometry import LineString, box, mapping

from processing.errors import InputError
from qc.models import Event, Seam, SeamObservation, SheetVersion
from qc.operations import decisions, projects, seams, sign_offs
from tests.imagery import NORTH, PIXEL, WEST, texture
from tests.qc.results import check_of, finish_all


def seamline(below=30):
    return LineString([(WEST - 10, NORTH - below), (WEST + 500, NORTH - below)])


def upload(shape, name="seams.geojson"):
    return {"file": SimpleUploadedFile(name, json.dumps(mapping(shape)).encode())}


def seamlines():
    return list(Seam.objects.live().filter(kind="seamline"))


@pytest.fixture
def bring(client_of, delivery):
    def run(user, shape=None, name="seams.geojson", to=delivery):
        return client_of(user).post(
            f"/api/v1/deliveries/{to.pk}/seamline-files/", upload(shape or seamline(), name)
        )

    return run


@pytest.fixture
def observe(people):
    def run(seam, offset_px, east=10):
        marks = [(WEST + east + shift, NORTH - 30) for shift in (0, offset_px * PIXEL)]
        return seams.observe_seam(seam, people["reviewer"], *marks)

    return run


def test_a_seamline_needs_two_observations_or_a_waiver_on_each_sheet(deliver, bring, observe, people):
    early = deliver("a")
    assert bring("contractor").status_code == 201
    late = deliver("b", west=WEST + 100)
    on_early, on_late = seamlines()
    assert [(seam.name, seam.length_m) for seam in seamlines()] == [("a #1", 64), ("b #1", 64)]
    assert check_of(early, "seams.count").blocks
    marks = (WEST + 9, NORTH - 30), (WEST + 9.75, NORTH - 29)
    assert seams.observe_seam(on_early, people["reviewer"], *marks).offset_px == pytest.approx(5)
    assert check_of(early, "seams.count").blocks
    observe(on_early, 0, east=50)
    assert (check_of(early, "seams.count").verdict, check_of(early, "seams.offset").verdict) == (
        "pass",
        "fail",
    )
    assert check_of(late, "seams.count").blocks
    seams.waive_seam(on_late, people["reviewer"], "Lake")
    assert not check_of(late, "seams.count").blocks
    with pytest.raises(InputError, match="at the seamline"):
        seams.observe_seam(on_early, people["reviewer"], (WEST + 9, NORTH - 9), (WEST + 9, NORTH - 9))


def test_a_redelivered_sheet_gets_its_seamlines_anew_in_any_delivery(deliver, bring, observe, project):
    deliver("a")
    bring("contractor")
    observe(seamlines()[0], 9)
    corrections = projects.create_delivery(project, None, "Corrections")
    for seed, options in enumerate([{}, {"to": corrections}]):
        version = deliver("a", texture(seed=seed), **options)
        assert [(seam.first, seam.observations.count()) for seam in seamlines()] == [(version, 0)]
        assert check_of(version, "seams.offset").verdict == "not_measured"
    bring("contractor", seamline(50), to=corrections)
    assert [seam.edge.line.bounds[1] for seam in seamlines()] == [NORTH - 50]


def test_a_contractors_seamlines_do_not_displace_those_inherited_from_a_reviewer(deliver, bring, project):
    deliver("a")
    bring("reviewer")
    corrections = projects.create_delivery(project, None, "Corrections")
    deliver("a", texture(seed=1), to=corrections)
    bring("contractor", seamline(50), to=corrections)
    assert [NORTH - seam.edge.line.bounds[1] for seam in seamlines()] == [30, 50]
    bring("reviewer", seamline(50), to=corrections)
    assert [NORTH - seam.edge.line.bounds[1] for seam in seamlines()] == [50]


def test_importing_again_or_removing_loses_no_observation(deliver, bring, observe, client_of):
    sheet = deliver("a")
    bring("contractor")
    [seam] = seamlines()
    observe(seam, 9)
    bring("reviewer", seamline(30.01).reverse())
    copy = bring("contractor", name="copy.geojson").json()["file"]
    assert [(each, each.dropped) for each in seamlines()] == [(seam, False)]
    assert client_of("contractor").delete(f"/api/v1/seamline-files/{copy['id']}/").status_code == 200

    moved = bring("reviewer", seamline(50)).json()
    assert moved["warnings"][-1].endswith("stay with their observations or waiver: 1.")
    assert [each.dropped for each in seamlines()] == [True, False]
    client_of("reviewer").delete(f"/api/v1/seamline-files/{moved['file']['id']}/")
    assert seamlines() == [seam]
    assert (check_of(sheet, "seams.count").blocks, check_of(sheet, "seams.offset").verdict) == (False, "fail")
    assert Event.objects.filter(action="seamlines.removed").count() == 2


def test_the_contractor_cannot_take_back_what_is_under_review(deliver, bring, observe, client_of):
    deliver("a")
    bring("contractor", seamline(9))
    own = bring("contractor").json()["file"]
    [seam] = seamlines()
    observe(seam, 1)
    reviewers = bring("reviewer", seamline(50), "more.geojson").json()["file"]
    removals = [
        client_of("contractor").delete(f"/api/v1/seamline-files/{f['id']}/") for f in (own, reviewers)
    ]
    for refused in (*removals, bring("contractor", seamline(9))):
        assert "already under review" in refused.json()["detail"]
    assert [each.dropped for each in seamlines()] == [False, False]


def test_in_a_forest_zone_an_offset_only_warns(deliver, bring, observe, client_of, project, delivery):
    sheet, client = deliver("a"), client_of("reviewer")
    bring("contractor")
    [seam] = seamlines()
    zones = f"/api/v1/projects/{project.pk}/forest-zones/"
    observe(seam, 8)
    client.put(zones, upload(box(WEST, NORTH - 64, WEST + 20, NORTH)))
    assert check_of(sheet, "seams.offset").verdict == "warn"
    # The one offset that is allowed now and then is not used up in the forest.
    observe(seam, 2.5, east=15)
    observe(seam, 2.5, east=50)
    assert check_of(sheet, "seams.offset").verdict == "warn"
    half_in = observe(seam, 4, east=19.5)
    offset = check_of(sheet, "seams.offset")
    assert (offset.verdict, offset.value) == ("fail", pytest.approx(4))

    [summary] = client.get(f"/api/v1/deliveries/{delivery.pk}/seam-summaries/?sheet={sheet.pk}").json()[
        "results"
    ]
    assert [(each["grade"], each["in_forest"]) for each in summary["observations"]] == [
        *[("beyond", True), ("occasional", True), ("occasional", False), ("beyond", False)]
    ]
    client.delete(f"/api/v1/observations/{half_in.pk}/")
    client.delete(zones)
    offset = check_of(sheet, "seams.offset")
    assert (offset.verdict, offset.value) == ("fail", pytest.approx(8))


def test_a_seam_with_a_signed_off_sheet_changes_only_the_later_one(deliver, delivery, project, people, bring):
    reviewer, joint = people["reviewer"], (WEST + 64, NORTH - 9)
    signed = deliver("a")
    later = deliver("b", to=projects.create_delivery(project, None, "Second"), west=WEST + 64)
    before = seams.observe_seam(Seam.objects.get(), reviewer, joint, joint)
    decisions.decide(signed, reviewer, "rejected", reason="Haze")
    finish_all()
    sign_offs.sign_off(delivery, people["agency"], waiver="No check points")
    frozen = SheetVersion.objects.get(pk=signed.pk).checks

    after = seams.observe_seam(Seam.objects.get(), reviewer, joint, (WEST + 64, NORTH - 11))
    assert (check_of(later, "seams.count").verdict, check_of(later, "seams.offset").verdict) == (
        "pass",
        "fail",
    )
    assert SheetVersion.objects.get(pk=signed.pk).checks == frozen
    assert Event.objects.last().details["version"] == later.pk
    seams.withdraw_observation(after, reviewer)
    with pytest.raises(InputError, match="signed off with this observation"):
        seams.withdraw_observation(SeamObservation.objects.get(pk=before.pk), reviewer)
    assert "signed off" in bring("agency").json()["detail"]
