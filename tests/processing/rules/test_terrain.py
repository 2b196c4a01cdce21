import math
from dataclasses import replace

import pytest

from processing.rules.catalogue.terrain import DATUM_CHOICES
from processing.rules.order import Order
from processing.rules.profile import SHIPPED_PROFILES, shipped_profile
from processing.rules.terrain import judge_terrain, worst_checks
from processing.terrain.datums import SPELLINGS, stated_datum
from processing.terrain.records import Datums, HeightErrors, Step, TerrainRecord
from tests.processing.rules.orders import by_id, order

SOUND = TerrainRecord(1, 500, 10, 1, 0, 0, None, [], [], None, None)
KRON, EVRF = "PL-KRON86-NH", "PL-EVRF2007-NH"
NAMED = Datums([EVRF])
AROUND = pytest.mark.parametrize(("beyond", "within"), [(-0.001, True), (0, True), (0.001, False)])


def errors(rmse, n=9, mean=0.0, std=None):
    return HeightErrors(n, mean, rmse if std is None else std, rmse, rmse)


def judge(name, settings=None, scale=10_000, datums=NAMED, whole=None, **measured):
    record = replace(SOUND, **measured)
    terms = order({f"terrain.{name}": settings or {}}, scale=scale)
    return by_id(judge_terrain(record, whole or record, datums, terms))[f"terrain.{name}"]


@AROUND
def test_the_margin_is_2_cm_at_map_scale(beyond, within):
    for scale, margin in ((10_000, 200), (2000, 40)):
        assert judge("extent", scale=scale, margin_m=margin - beyond).verdict == (
            "pass" if within else "fail"
        )


@AROUND
@pytest.mark.parametrize(("scale", "slope", "limit"), [(10_000, 6, 30), (10_000, 6.001, 20), (1000, 0, 10)])
def test_the_step_is_that_of_table_5_3(scale, slope, limit, beyond, within):
    check = judge("grid", scale=scale, slope_deg=slope, step_m=limit + beyond)
    assert (check.limit, check.verdict) == (limit, "pass" if within else "warn")


def test_the_ground_or_the_step_may_be_stated():
    assert judge("grid", {"ground": "hard"}).limit == 20
    assert judge("grid", scale=500).verdict == "not_measured"
    assert judge("grid", {"limit": "1 m"}, scale=500).verdict == "warn"


@AROUND
def test_voids_and_spikes_at_their_limits(beyond, within):
    assert (judge("voids", {"area_m2": 50}, voids=1, void_area_m2=50 + beyond).verdict == "pass") == within
    assert judge("spikes", spikes=[(-2 - beyond, 0.1)]).verdict == ("pass" if within else "warn")
    assert (judge("spikes", spikes=[(10, 2 + beyond)]).verdict == "warn") == within


def test_a_void_fails_under_the_sheet_and_warns_in_its_margin():
    assert judge("voids", voids=1, void_area_m2=0.25).verdict == "fail"
    assert [judge("voids", nearest_void_m=each).verdict for each in (199.9, 200)] == ["warn", "pass"]


@AROUND
@pytest.mark.parametrize(
    ("settings", "slope", "limit"),
    [
        ({}, 6, 2.5 / 3),
        ({}, 6.001, 5 / 3),
        ({"contour_interval": "1.2 m"}, 9, 0.4),
        ({"contour_interval": "1.2 m", "limit": "0.15 m"}, 1, 0.15),
        ({"contour_interval": "0.9 m", "allow_for_grid": True}, 3, math.hypot(0.3, 0.02 * 10)),
    ],
)
def test_the_rmse_is_at_most_a_third_of_the_interval(settings, slope, limit, beyond, within):
    record = replace(SOUND, slope_deg=slope, points=errors(limit + beyond), profile=errors(limit + beyond))
    checks = by_id(judge_terrain(record, record, NAMED, order({"terrain.rmse": settings})))
    assert {checks[each].verdict for each in ("terrain.rmse", "terrain.profile")} == {
        "pass" if within else "fail"
    }


def test_without_heights_or_a_limit_the_rmse_holds_nothing_up():
    for check in (judge("rmse"), judge("profile"), judge("rmse", scale=25_000, points=errors(9))):
        assert (check.verdict, check.blocks) == ("not_measured", False)


def test_a_sheet_with_few_points_is_judged_by_the_whole_model():
    good, bad = (replace(SOUND, points=errors(rmse, n=50)) for rmse in (0.5, 2))
    assert [judge("rmse", whole=good, points=errors(1, n)).verdict for n in (4, 5)] == ["warn", "fail"]
    assert [judge("rmse", whole=bad, points=errors(0.1, n)).verdict for n in (4, 5)] == ["fail", "pass"]
    steep = judge("rmse", whole=replace(bad, slope_deg=9))
    assert (steep.value, steep.limit) == (2, 5 / 3)


@pytest.mark.parametrize(
    ("datums", "ordered", "verdict", "blocks"),
    [
        (Datums([EVRF], "", EVRF), EVRF, "pass", False),
        (Datums(["", EVRF], EVRF), "none", "pass", False),
        (Datums([EVRF, KRON]), "none", "fail", True),
        (Datums([EVRF], KRON), "none", "fail", True),
        (Datums([""], KRON), EVRF, "fail", True),
        (Datums([EVRF], "", KRON), "none", "fail", True),
        (Datums([""]), "none", "not_measured", False),
        (Datums(["", EVRF]), EVRF, "not_measured", True),
    ],
)
def test_there_is_one_datum_and_it_is_that_ordered(datums, ordered, verdict, blocks):
    check = judge("datum", {"ordered": ordered}, datums=datums)
    assert (check.verdict, check.blocks) == (verdict, blocks)


def test_each_datum_that_can_be_ordered_can_be_stated():
    assert {stated_datum(name) for name in DATUM_CHOICES} == set(SPELLINGS)


@AROUND
def test_an_offset_at_its_limit(beyond, within):
    offset = 0.5 + beyond
    for measured in (
        {"points": errors(offset, mean=-offset, std=0.1)},
        {"steps": [Step("a", "b", offset, 0)]},
    ):
        assert judge("datum", **measured).verdict == ("pass" if within else "warn")


def test_only_a_constant_offset_is_named():
    ellipsoidal = judge("datum", points=errors(34, mean=34, std=0.2))
    assert (ellipsoidal.verdict, "ellipsoidal" in str(ellipsoidal.note)) == ("fail", True)
    assert "datums probably differ" in str(judge("datum", points=errors(2, mean=2, std=0.2)).note)
    assert judge("datum", points=errors(3, mean=2, std=2)).verdict == "pass"
    assert judge("datum", points=errors(34, n=1, mean=34, std=0)).verdict == "pass"


@pytest.mark.parametrize("name", SHIPPED_PROFILES[1:])
def test_other_profiles_only_advise(name):
    bad = TerrainRecord(0.5, 0, 99, 1, 1, 9, 0, [(9, 0.1)], [], errors(34, mean=34, std=0), errors(9))
    assert [c.verdict for c in judge_terrain(bad, bad, NAMED, Order(shipped_profile(name)))] == ["warn"] * 7


def test_the_worst_sheet_stands_for_each_check():
    def worst(*margins):
        records = [replace(SOUND, margin_m=margin) for margin in margins]
        return worst_checks(judge_terrain(each, SOUND, NAMED, order()) for each in records)[0].value

    assert (worst(300, 210, 400), worst(300, 150, 20, 90)) == (210, 20)
