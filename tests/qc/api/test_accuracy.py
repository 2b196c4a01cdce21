"""The analysis and the survey plan, as each role meets them."""

import math

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from shapely import Point, box

from processing.rules.profile import SHIPPED_PROFILES
from qc.models import Delivery
from qc.operations import accuracy, folders, plans, points, projects, transfers
from tests.imagery import NORTH, WEST
from tests.processing.accuracy.points import under
from tests.processing.vectors.writing import write_gis
from tests.qc.results import check_of
from tests.terrain import ascii_text, nodes

# Metres east and south of the corner, and the residual: the worked example on sheet a, and a blunder on b.
POINTS = {
    "A": (10, 10, 0.3, 0.4),
    "B": (50, 10, 0, 0),
    "C": (30, 50, -0.6, -0.8),
    "D": (100, 40, 2, 0),
}


@pytest.fixture
def get(client_of, delivery):
    def call(who, path="accuracy/", **query):
        folders.settle(delivery)
        response = client_of(who).get(f"/api/v1/deliveries/{delivery.pk}/{path}", query)
        return response.json() if path.endswith("/") else response

    return call


@pytest.fixture
def survey(project, delivery, people, deliver, tmp_path):
    """The reviewer has measured sheet a, and the agency sheet b."""
    first, second = deliver("a"), deliver("b", west=WEST + 64)
    rows = (f"{name},{WEST + e},{NORTH - s},manhole,Mill Lane,0.03" for name, (e, s, *_) in POINTS.items())
    (tmp_path / "p.csv").write_text("\n".join(["id,easting,northing,class,terrain,own_error", *rows]))
    folders.import_points(delivery, people["agency"], tmp_path / "p.csv")
    for point in project.points.all():
        sheet, who = (second, "agency") if point.name == "D" else (first, "reviewer")
        east, north = POINTS[point.name][2:]
        points.measure_point(point, sheet, people[who], point.easting + east, point.northing + north)
    return first, second


def test_each_role_reads_what_it_may(survey, get):
    analysis = get("agency")["analysis"]
    first, second = analysis["by_sheet"]
    assert (first["rmse_m"], first["rmse_easting_px"]) == pytest.approx((0.645, 4 * 0.3873), abs=5e-4)
    assert (second["name"], second["mean_easting_m"], second["within_limit"]) == ("b", 2, False)
    assert [(each["name"], each["reason"]) for each in analysis["blunders"]] == [("D", "maximum")]
    assert analysis["similarity"]["shift_easting_m"] == pytest.approx(1.7 / 4)
    assert analysis["reference"]["rmse_with_survey_m"] == pytest.approx(math.sqrt(5.25 / 4 + 0.03**2))
    assert [analysis["distribution"][key] for key in ("north_west", "south_west", "south_east")] == [2, 1, 1]

    blind = get("reviewer")
    own, hidden, mixed = *blind["analysis"]["by_sheet"], *blind["analysis"]["by_class"]
    assert (own, blind["analysis"]["blunders"], blind["analysis"]["similarity"]) == (first, [], None)
    assert {g[key] for g in (hidden, mixed) for key in g if "easting" in key or "northing" in key} == {None}
    assert blind["statistics"]["mean_easting_px"] is None

    told = get("contractor")["analysis"]
    assert (told["ce90_m"], told["by_sheet"], told["similarity"]) == (
        analysis["ce90_m"],
        [first, second],
        None,
    )
    assert not any(secret in str(told) for secret in ("manhole", "Mill Lane", "'D'"))


def test_a_class_is_edited_and_outlives_a_table_without_one(
    survey, get, client_of, project, delivery, tmp_path
):
    url = f"/api/v1/points/{project.points.get(name='D').pk}/"
    assert client_of("reviewer").patch(url, {"slope_deg": 91}, "json").status_code == 400
    client_of("reviewer").patch(
        url, {"point_class": "kerb", "slope_deg": 7, "used_in_triangulation": True}, "json"
    )
    (tmp_path / "q.csv").write_text(f"id,easting,northing,terrain\nD,{WEST + 100},{NORTH - 40},field")
    folders.import_points(delivery, None, tmp_path / "q.csv")
    analysis = get("agency")["analysis"]
    names = [analysis[key][0]["name"] for key in ("by_class", "by_terrain", "by_slope")]
    assert (names, analysis["reference"]["used_in_triangulation"]) == (["kerb", "field", "> 6°"], 1)
    assert "kerb" not in str(list(project.events.values_list("details")))


def test_the_terrains_slope_and_the_sheets_pixel_select_the_limit(
    survey, get, project, people, delivery, client_of
):
    points.change_point(project.points.get(name="D"), people["agency"], exclusion_reason="Dug up")
    projects.change_project(project, None, profile="pl-2011", pixel_m=None)
    figures = get("agency")  # 0.645 m, between 2 and 3 px
    assert (figures["checks"][0]["verdict"], figures["rmse_limit_m"]) == ("not_measured", None)
    for slope_deg, limit_m, verdicts in ((7, 0.75, ("pass",) * 2), (4, 0.625, ("fail", "warn"))):
        model = ascii_text(200 + (nodes()[0] - WEST) * math.tan(math.radians(slope_deg))).encode()
        upload = transfers.begin(delivery, people["contractor"], "nmt.asc", len(model), 0, "terrain")
        transfers.append(upload, 0, [model])
        path = f"/api/v1/deliveries/{delivery.pk}/terrain-files/"
        client_of("contractor").post(path, {"uploads": [upload.pk]}, format="json")
        figures = get("agency")
        assert (figures["rmse_limit_m"], figures["max_limit_m"]) == (limit_m, None)
        assert (figures["checks"][0]["verdict"], check_of(survey[0], "accuracy.rmse").verdict) == verdicts


def test_any_profile_is_previewed_without_a_write(survey, delivery):
    with CaptureQueriesContext(connection) as queries:
        previews = [accuracy.assess(delivery, under(profile)) for profile in SHIPPED_PROFILES]
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    assert [each["rmse_limit_m"] for each in previews] == [3, None, None, None, None]
    assert len({each["analysis"]["ce95_m"] for each in previews}) == 1


def test_figures_stored_without_an_analysis_catch_up_unless_signed(survey, get, delivery):
    get("agency")
    stored = {key: value for key, value in delivery.accuracy.items() if key != "analysis"}
    stored["statistics"] = {
        k: v for k, v in stored["statistics"].items() if "_px" not in k and "_p_" not in k
    }
    Delivery.objects.update(accuracy=stored, signed_off=True)
    for who in ("agency", "reviewer", "contractor", "agency"):
        figures = get(who)
        assert (figures["analysis"], figures["statistics"]["rmse_px"], figures["pending"]) == (
            None,
            None,
            False,
        )
    Delivery.objects.update(signed_off=False)
    get("agency")
    assert len(get("agency")["analysis"]["by_sheet"]) == 2


def test_a_plan_before_any_sheet(project, get, tmp_path):
    assert get("reviewer", "survey-plan/") == {"bases": [], "plan": None}
    assert get("reviewer", "survey-plan.csv").status_code == 400
    area = box(WEST, NORTH - 900, WEST + 900, NORTH)
    plans.set_area(project, None, write_gis(tmp_path / "a.gpkg", [area.wkt], "EPSG:2180", name=["a"]))
    plan = get("reviewer", "survey-plan/", count=12)["plan"]
    assert [area.contains(Point(p["easting"], p["northing"])) for p in plan["points"]] == [True] * 12
    assert (plan["sheets"], plan["own_error_limit_m"]) == (None, 0.12)
    assert len(get("reviewer", "survey-plan.csv", count=12).content.splitlines()) == 13
    assert "count" in get("reviewer", "survey-plan/", count=0)


def test_a_plan_makes_up_for_the_points_that_do_not_count(survey, get, project, people):
    assert len(get("reviewer", "survey-plan/")["plan"]["points"]) == 1
    points.change_point(project.points.get(name="A"), people["agency"], exclusion_reason="Dug up")
    points.declare_unidentifiable(project.points.get(name="B"), survey[0], people["agency"], "A car")
    plan = get("reviewer", "survey-plan/")["plan"]
    assert (plan["existing_points"], len(plan["points"]), plan["sheets"]) == (2, 3, 2)
