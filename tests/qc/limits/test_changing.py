"""Overrides through the API: previewed, saved, exported."""

import pytest
import rasterio
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from processing.rules.profile import SHIPPED_PROFILES
from processing.rules.profile_files import read_profile
from qc.limits.changing import order_under
from qc.limits.preview import preview_limits
from qc.models import Decision, Event, Seam, SheetVersion
from qc.operations import decisions, plans, sign_offs
from qc.operations.points import add_point, measure_point
from qc.operations.seams import observe_seam
from tests.imagery import NORTH, WEST, texture
from tests.qc.results import check_of, finish_all

ADVISORY_CLIPPING = {"photometry.clipping": {"mode": "advisory"}}


@pytest.fixture
def limits(project, client_of):
    client, path = client_of("agency"), f"/api/v1/projects/{project.pk}/limits/"

    class Limits:
        def get(self, ending=""):
            return client.get(path + ending)

        def preview(self, overrides, profile="gugik-2000"):
            return client.post(path + "preview/", {"profile": profile, "overrides": overrides}, format="json")

        def save(self, overrides, profile="gugik-2000", **more):
            answer = client.put(path, {"profile": profile, "overrides": overrides, **more}, format="json")
            project.refresh_from_db()
            return answer

        def read(self, content):
            return client.post(path + "file/", {"file": SimpleUploadedFile("theirs.toml", content)})

    return Limits()


def clipped():
    """One pixel in 64 is white, scattered."""
    pixels = texture(seed=5)
    pixels[:, 4::8, 4::8] = 255
    return pixels


def stored(project):
    return list(SheetVersion.objects.order_by("pk").values("verdict", "automatic_checks", "review_checks"))


def test_the_preview_names_the_sheets_that_turn_and_stores_nothing(project, deliver, limits):
    deliver("sound")
    burnt = deliver("burnt", clipped(), west=WEST + 1000)
    before, events = stored(project), Event.objects.count()

    preview = limits.preview({"photometry.clipping": {"under_share": 0.02}}).json()

    [sheet] = preview["sheets"]
    assert (sheet["version"], sheet["before"], sheet["after"]) == (burnt.pk, "fail", "incomplete")
    [check] = sheet["checks"]
    assert (check["id"], check["after"]["value"], check["after"]["limit"]) == (
        "photometry.clipping",
        1 / 64,
        0.02,
    )
    assert (preview["sheets_judged"], stored(project), Event.objects.count()) == (2, before, events)


@pytest.mark.parametrize("profile", SHIPPED_PROFILES)
def test_saving_does_what_the_preview_said_with_no_pixel_read(
    project, people, deliver, limits, monkeypatch, profile
):
    first = deliver("first", clipped())
    deliver("second", west=WEST + 64)
    observe_seam(Seam.objects.get(), people["reviewer"], (WEST + 64, NORTH - 9), (WEST + 64, NORTH - 10))
    overrides = {"visual": {"mode": "off"}, "seams.count": {"least": 1}, "seams.offset": {"limit": "1 m"}}
    monkeypatch.setattr(rasterio, "open", lambda *_, **__: pytest.fail("a file was opened"))
    expected = dict(SheetVersion.objects.values_list("pk", "verdict"))
    assert set(expected.values()) == {"fail"}

    turning = limits.preview(overrides, profile).json()["sheets"]
    assert limits.save(overrides, profile).status_code == 200

    assert turning
    expected |= {sheet["version"]: sheet["after"] for sheet in turning}
    assert dict(SheetVersion.objects.values_list("pk", "verdict")) == expected
    offset = check_of(first, "seams.offset")
    assert (offset.verdict, offset.value, offset.limit, offset.overridden) == ("pass", 4, 4, True)


@pytest.mark.parametrize(("limit", "verdict"), [("0.5 m", "pass"), ("1,99px", "fail"), ("0.25 mm", "pass")])
def test_the_deliverys_accuracy_follows_a_limit_in_any_unit(
    delivery, people, deliver, limits, limit, verdict
):
    version = deliver("sheet")
    point = add_point(delivery.project, people["agency"], "1", WEST + 10, NORTH - 10)
    measure_point(point, version, people["reviewer"], WEST + 10.3, NORTH - 9.6)
    overrides = {"accuracy.rmse": {"limit": limit}}

    turning = limits.preview(overrides).json()["deliveries"]
    limits.save(overrides)
    finish_all()

    delivery.refresh_from_db()
    assert delivery.accuracy["checks"][0]["verdict"] == verdict
    assert [each["after"] for each in turning] == (["fail"] if verdict == "fail" else [])


def test_decisions_and_signed_off_deliveries_stay_as_they_stood(project, delivery, people, deliver, limits):
    burnt = deliver("burnt", clipped())
    decisions.decide(burnt, people["agency"], "accepted", waiver="Snow")
    decision = Decision.objects.values().get()

    limits.save(ADVISORY_CLIPPING)

    assert check_of(burnt, "photometry.clipping").verdict == "warn"
    assert (Decision.objects.values().get(), SheetVersion.objects.get().status) == (decision, "accepted")
    finish_all()
    sign_offs.sign_off(delivery, people["agency"], waiver="No survey")
    signed = stored(project)
    preview = limits.preview({}).json()
    assert (preview["sheets"], preview["sheets_judged"], preview["sheets_signed_off"]) == ([], 0, 1)
    limits.save({})
    delivery.refresh_from_db()
    assert (stored(project), delivery.order.profile.rules["photometry.clipping"]["mode"]) == (
        signed,
        "advisory",
    )


def test_the_checks_of_the_sheet_index_follow_too(project, people, deliver, limits):
    version = deliver("misnamed")
    plans.choose_grid(project, people["agency"], "pl-1992", 10_000)
    finish_all()
    assert check_of(version, "file.name").verdict == "fail"
    off = {"file.name": {"mode": "off"}, "coverage.fill": {"mode": "off"}}

    assert limits.preview(off).json()["sheets"][0]["after"] == "incomplete"
    limits.save(off)
    assert SheetVersion.objects.get().place_checks == []
    limits.save({})
    assert check_of(version, "file.name").verdict == "fail"

    decisions.decide(SheetVersion.objects.get(), people["agency"], "accepted", waiver="Misnamed")
    finish_all()
    sign_offs.sign_off(version.delivery, people["agency"], waiver="No survey")
    limits.save(off)
    assert check_of(version, "file.name").verdict == "fail"
    sign_offs.reopen(version.delivery, people["agency"], "New annex")
    assert SheetVersion.objects.get().place_checks == []


def test_more_sheets_take_no_more_queries(project, people, deliver):
    counts = []
    for step in range(3):
        version = deliver(f"sheet{step}", west=WEST + 64 * step)
        point = add_point(project, people["agency"], f"P{step}", WEST + 64 * step + 10, NORTH - 10)
        measure_point(point, version, people["reviewer"], point.easting, point.northing)
        with CaptureQueriesContext(connection) as queries:
            preview_limits(project, order_under(project, "pl-2011", {}))
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_a_project_begins_with_the_profile_chosen(client_of, project):
    client, terms = client_of("agency"), {"name": "Kansas", "crs": "EPSG:26914"}
    refused = client.post("/api/v1/projects/", {**terms, "profile": "asprs"}, format="json")
    assert (refused.status_code, "asprs" in str(refused.json())) == (400, True)
    made = client.post("/api/v1/projects/", {**terms, "profile": "nssda"}, format="json").json()
    path = f"/api/v1/projects/{made['id']}/"
    assert client.get(f"{path}limits/").json()["rules"]["accuracy.count"]["least"] == 20
    assert "Profile: nssda" in client.get(f"{path}history/").json()["results"][-1]["note"]


@pytest.mark.parametrize(
    ("overrides", "named"),
    [
        ({"accuracy.rmse": {"limt": "1 m"}}, "Did you mean “accuracy.rmse.limit”"),
        ({"acuracy.rmse": {}}, "“acuracy.rmse”"),
        ({"accuracy.rmse": {"limit": 0.5}}, "“accuracy.rmse.limit” cannot be 0.5"),
        ({"accuracy.rmse": {"limit": "2 rmse"}}, "(m, px, mm)"),
        ({"accuracy.rmse": {"overridden": False}}, "“accuracy.rmse.overridden”"),
        ({"seams.count": {"least": 1.5}}, "a whole number"),
        ({"visual": {"mode": ["off"]}}, "binding, advisory, off"),
        ({"photometry.spread": {"least_share": 0.4}}, "least_share is above most_share"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_saved(project, limits, overrides, named):
    for answer in (limits.preview(overrides), limits.save(overrides)):
        assert answer.status_code == 400
        assert named in answer.json()["detail"]
    assert project.overrides == {}


def test_a_change_is_not_saved_over_one_that_was_not_seen(project, limits):
    token = limits.get().json()["state_token"]
    assert limits.save(ADVISORY_CLIPPING, state_token=token).status_code == 200
    assert limits.save({}, "nssda", state_token=token).status_code == 409
    assert (project.profile, project.overrides) == ("gugik-2000", ADVISORY_CLIPPING)


def test_the_history_tells_what_changed_and_why(project, limits, client_of):
    limits.save({"accuracy.rmse": {"limit": "0,50m"}, "visual": {"mode": "binding"}}, reason="Annex 3")
    assert project.overrides == {"accuracy.rmse": {"limit": "0.5 m"}}
    entry = client_of("agency").get(f"/api/v1/projects/{project.pk}/history/").json()["results"][0]
    assert entry["note"] == "Annex 3\nRMSE · At most: 0.3 mm → 0.5 m"


@pytest.mark.parametrize("profile", SHIPPED_PROFILES)
def test_the_exported_file_holds_the_same_limits_and_terms(project, limits, profile):
    project.name = 'Żywiec "2"\\ # [terms]'
    project.save()
    overrides = {"accuracy.rmse": {"limit": "1.25 px"}, "visual": {"source": 'Umowa "§ 4" \\n'}}
    limits.save(overrides, profile)

    exported = limits.get("file/").content

    found = read_profile(exported, "test.toml")
    assert (found.profile.name, found.profile.rules) == (project.name, project.order.profile.rules)
    assert found.terms == {"scale": 2000, "crs": "EPSG:2180", "pixel_m": 0.25}
    assert limits.read(exported).json() == {"profile": profile, "overrides": overrides}
