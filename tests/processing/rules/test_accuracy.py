import pytest

from processing.accuracy.residuals import Sighting, point_residuals
from processing.accuracy.sites import Site
from processing.rules.accuracy import judge_accuracy, judge_sheet_accuracy, judge_spread
from processing.rules.checks import overall_verdict
from tests.processing.rules.orders import by_id, order

AROUND_THE_LIMIT = pytest.mark.parametrize(
    ("excess", "verdict"), [(-1e-4, "pass"), (0, "pass"), (1e-4, "fail")]
)


def residuals(distances, sites=()):
    sightings = (Sighting(i, "a", 0.6 * d, 0.8 * d) for i, d in enumerate(distances))
    return point_residuals(sightings, dict(enumerate(sites)))


def judge(distances, terms=None, images=1, sites=()):
    return by_id(judge_accuracy(residuals(distances, sites), terms or order(), images=images))


@AROUND_THE_LIMIT
@pytest.mark.parametrize(
    ("scale", "limit"), [(1000, 0.3), (2000, 0.6), (5000, 1.5), (10_000, 3), (25_000, 7.5)]
)
def test_rmse(scale, limit, excess, verdict):
    check = judge([limit + excess] * 7, order(scale=scale))["accuracy.rmse"]
    assert (check.limit, check.verdict, check.value) == (limit, verdict, pytest.approx(limit + excess))


@AROUND_THE_LIMIT
def test_a_point_on_the_largest_distance_is_within_it(excess, verdict):
    assert judge([6 + excess])["accuracy.max"].verdict == verdict


@pytest.mark.parametrize(
    ("n", "beyond", "verdict"), [(21, 1, "pass"), (20, 1, "pass"), (19, 1, "fail"), (60, 3, "pass")]
)
def test_share_of_points_within(n, beyond, verdict):
    check = judge([0] * (n - beyond) + [7] * beyond)["accuracy.max"]
    assert (check.verdict, check.value) == (verdict, (n - beyond) / n)


@pytest.mark.parametrize(("images", "needed"), [(1, 5), (9, 5), (10, 10), (100, 10), (101, 11), (250, 25)])
def test_too_few_points_leave_the_accuracy_incomplete(images, needed):
    assert overall_verdict(judge([0] * needed, images=images).values()) == "pass"
    assert overall_verdict(judge([0] * (needed - 1), images=images).values()) == "incomplete"


@pytest.mark.parametrize(("sheets", "needed"), [(0, 1), (1, 1), (10, 1), (11, 2), (30, 3)])
def test_spread(sheets, needed):
    assert overall_verdict(judge_spread(needed, sheets, order())) == "pass"
    assert overall_verdict(judge_spread(needed - 1, sheets, order())) == "incomplete"


@AROUND_THE_LIMIT
def test_the_reference_is_judged_by_its_worst_point(excess, verdict):
    sites = [Site(own_error_m=0.1), Site(own_error_m=0.6 + excess), Site()]
    check = judge([0] * 3, sites=sites)["accuracy.reference"]
    assert (check.verdict, str(check.note)) == (verdict, "Stated for 2 of 3 points.")


@pytest.mark.parametrize(("own_error_m", "verdict"), [(None, "warn"), (0.6, "warn"), (0.61, "fail")])
def test_a_point_used_in_the_aerotriangulation_counts_and_is_flagged(own_error_m, verdict):
    checks = judge([1], sites=[Site(own_error_m=own_error_m, used_in_triangulation=True)])
    assert (checks["accuracy.reference"].verdict, checks["accuracy.rmse"].value) == (verdict, 1)
    assert "aerotriangulation" in str(checks["accuracy.reference"].note)


@pytest.mark.parametrize(("scale", "verdict"), [(4999, "warn"), (5000, "pass"), (5001, "pass")])
def test_the_base_map_serves_only_at_medium_and_small_scales(scale, verdict):
    sites = [Site(own_error_m=0.1, from_base_map=True)]
    assert judge([0], order(scale=scale), sites=sites)["accuracy.reference"].verdict == verdict


def test_no_data_never_passes():
    checks = judge([])
    assert {check.verdict for check in checks.values()} == {"not_measured"}
    assert [check.id for check in checks.values() if not check.blocks] == ["accuracy.reference"]


def test_a_sheet_only_warns():
    assert [c.verdict for c in judge_sheet_accuracy(residuals([3, 3]), order())] == ["pass", "pass"]
    assert [c.verdict for c in judge_sheet_accuracy(residuals([6, 0]), order())] == ["warn", "pass"]
    assert [c.verdict for c in judge_sheet_accuracy(residuals([6.01] + [0] * 9), order())] == ["pass", "warn"]
    assert not any(check.blocks for check in judge_sheet_accuracy([], order()))


def test_a_limit_in_pixels_needs_the_pixel():
    overrides = {"accuracy.rmse": {"limit": "2 px"}}
    assert judge([0.5], order(overrides))["accuracy.rmse"].verdict == "not_measured"
    check = judge([0.5], order(overrides, pixel_m=0.25))["accuracy.rmse"]
    assert (check.limit, check.verdict) == (0.5, "pass")
