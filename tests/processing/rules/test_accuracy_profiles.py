"""The accuracy rules of the profiles other than the default."""

import math

import numpy as np
import pytest
from scipy import stats

from processing.accuracy.distribution import Extent
from processing.rules.accuracy import judge_accuracy, judge_sheet_accuracy, judge_spread
from processing.rules.checks import overall_verdict
from tests.processing.accuracy.points import around, measured, under
from tests.processing.rules.orders import by_id

AT_MOST = pytest.mark.parametrize(("excess", "verdict"), [(-1e-4, "pass"), (0, "pass"), (1e-4, "fail")])
POLISH = under("pl-2011", pixel_m=0.25)
CLASS_OF_10_CM = under("asprs-2023", "rmse.limit=0.1m")
SQUARE = Extent(0, 0, 600, 800)


def judge(check, order, residuals, **more):
    return by_id(judge_accuracy(residuals, order, images=1000, **more))[f"accuracy.{check}"]


@pytest.mark.parametrize("profile", ["pl-2011", "jrc-lpis", "asprs-2023", "nssda"])
def test_no_limit_of_the_guideline_binds_under_another_name(profile):
    order = under(profile)
    checks = [
        *judge_accuracy([], order, images=1),
        *judge_spread(0, 9, order),
        *judge_sheet_accuracy([], order),
    ]
    assert not [check.id for check in checks if "GUGiK" in check.source and check.binding]
    assert overall_verdict(checks) == "incomplete"


@AT_MOST
@pytest.mark.parametrize(
    ("pixel_m", "slope_deg", "limit_px"),
    [
        *((0.5, slope, limit) for slope, limit in ((1.99, 2), (2, 2), (2.01, 2.5), (6, 2.5), (6.01, 3))),
        *((0.99, 0, 2), (1, 0, 1.5), (1, 6, 1.5), (1.01, 5, 1.5), (1, 6.01, 3)),
    ],
)
def test_the_polish_limit_follows_pixel_and_slope(pixel_m, slope_deg, limit_px, excess, verdict):
    residuals = measured(around(limit_px * pixel_m + excess), slope_deg=slope_deg)
    check = judge("rmse", under("pl-2011", pixel_m=pixel_m), residuals)
    assert (check.limit, check.verdict) == (pytest.approx(limit_px * pixel_m), verdict)


@pytest.mark.parametrize(
    ("rmse_m", "verdict", "limit_m"),
    [(0.5, "pass", 0.5), (0.5001, "not_measured", 0.5), (0.75, "not_measured", 0.5), (0.7501, "fail", 0.75)],
)
def test_an_unknown_slope_decides_only_outside_all_limits(rmse_m, verdict, limit_m):
    check = judge("rmse", POLISH, measured(around(rmse_m)))
    assert (check.verdict, check.limit, check.blocks) == (verdict, limit_m, verdict != "pass")
    assert ("--slope" in str(check.note)) == (verdict == "not_measured")


def test_each_class_of_slope_has_its_own_limit():
    slopes = [1, 1, 9, 9]
    assert (
        judge("rmse", POLISH, measured(around(0.5, 2) + around(0.75, 2), slope_deg=slopes)).verdict == "pass"
    )
    check = judge("rmse", POLISH, measured(around(0.55, 2) + around(0.1, 2), slope_deg=slopes))
    assert (check.verdict, check.value, check.limit) == ("fail", pytest.approx(0.55), 0.5)
    assert "Slope > 6°: 0.100 m against 0.75 m (points: 2)." in str(check.note)


@pytest.mark.parametrize(
    ("flat_m", "unknown_m", "verdict"),
    [
        *((0.5, 0.5, "pass"), (0.6, 0.1, "not_measured"), (0.6, 0.45, "fail")),
        *((0.1, 0.8, "not_measured"), (0.1, 0.9, "fail")),
    ],
)
def test_a_failure_stands_only_wherever_the_points_of_unknown_slope_belong(flat_m, unknown_m, verdict):
    residuals = measured(around(flat_m) + around(unknown_m), slope_deg=[1] * 4 + [None] * 4)
    assert judge("rmse", POLISH, residuals).verdict == verdict


def test_slopes_under_one_limit_are_one_class():
    residuals = measured([(2, 0), (0, 0)], slope_deg=[1, 5])
    check = judge("rmse", under("pl-2011", pixel_m=1), residuals)
    assert (check.verdict, check.value) == ("pass", pytest.approx(math.sqrt(2)))


def test_a_stated_slope_serves_the_points_that_have_none():
    steep = under("pl-2011", "rmse.slope_deg=10", pixel_m=0.25)
    assert judge("rmse", steep, measured(around(0.7))).verdict == "pass"
    assert judge("rmse", steep, measured(around(0.7), slope_deg=0.0)).verdict == "fail"
    assert judge("rmse", under("pl-2011"), measured(around(0))).verdict == "not_measured"  # no pixel


@pytest.mark.parametrize(("slope_deg", "verdict"), [(0.0, "warn"), (9, "pass"), (None, "not_measured")])
def test_a_sheet_follows_the_slope_and_never_blocks(slope_deg, verdict):
    [check] = judge_sheet_accuracy(measured(around(0.7), slope_deg=slope_deg), POLISH)
    assert (check.verdict, check.blocks) == (verdict, False)


@pytest.mark.parametrize(("slope_deg", "verdict"), [(0.0, "fail"), (9, "pass"), (None, "not_measured")])
@pytest.mark.parametrize("check", ["max", "blunders", "bias"])
def test_a_multiple_of_the_rmse_limit_follows_the_slope(check, slope_deg, verdict):
    settings = f"{check}.mode=binding", f"{check}.limit=2 rmse"
    residuals = measured([(1.2, 0)] * 3, slope_deg=slope_deg)
    assert judge(check, under("pl-2011", *settings, pixel_m=0.25), residuals).verdict == verdict


@pytest.mark.parametrize(("factor", "verdict"), [(0.999, "pass"), (1.001, "fail"), (-1.001, "fail")])
def test_no_bias_turns_at_students_critical_value(factor, verdict):
    noise = np.array([-0.2, -0.1, 0, 0.1, 0.2])
    shift = factor * stats.t.ppf(0.995, 4) * stats.sem(noise)
    check = judge("bias", POLISH, measured([(0, d) for d in noise + shift]))
    assert (check.verdict, "northing" in str(check.note)) == (verdict, True)


def test_a_tenth_of_a_pixel_is_no_bias_and_one_point_is_no_test():
    verdicts = [
        judge("bias", POLISH, measured([(d, 0)] * n)).verdict for d, n in ((0.024, 9), (0.026, 9), (0, 1))
    ]
    assert verdicts == ["pass", "fail", "not_measured"]


@AT_MOST
def test_the_reference_is_twice_as_accurate(excess, verdict):
    steep = measured(around(0), own_error_m=0.375 + excess, slope_deg=7)
    assert judge("reference", POLISH, steep).verdict == verdict
    assert (
        judge("reference", CLASS_OF_10_CM, measured(around(0), own_error_m=0.05 + excess)).verdict == verdict
    )


@pytest.mark.parametrize("profile", ["asprs-2023", "jrc-lpis"])
def test_a_limit_that_the_project_must_state(profile):
    checks = judge_accuracy(measured(around(0.01, 30), own_error_m=0.01), under(profile), images=1)
    assert (overall_verdict(checks), checks[0].value, checks[0].limit) == (
        "incomplete",
        pytest.approx(0.01),
        None,
    )
    assert all("accuracy.rmse.limit=" in str(c.note) for c in checks if c.id != "accuracy.count")


def test_worked_example_of_the_surveys_error():
    check = judge("rmse", CLASS_OF_10_CM, measured(around(0.01), own_error_m=0.02))
    assert check.value == pytest.approx(0.0224, abs=5e-5)


@AT_MOST
def test_the_class_holds_the_surveys_error_too(excess, verdict):
    residuals = measured(around(0.096 + excess), own_error_m=0.028)
    assert judge("rmse", CLASS_OF_10_CM, residuals).verdict == verdict


def test_without_the_surveys_error_a_class_can_only_be_missed():
    partly = measured(around(0.05), own_error_m=[0.01, 0.01, 0.01, None])
    assert judge("rmse", CLASS_OF_10_CM, partly).verdict == "not_measured"
    assert judge("rmse", CLASS_OF_10_CM, measured(around(0.11))).verdict == "fail"
    stated = under("asprs-2023", "rmse.limit=0.1m", "reference.own_error=0.01m")
    assert judge("rmse", stated, partly).value == pytest.approx(math.hypot(0.05, 0.01))


@pytest.mark.parametrize(("mean_m", "verdict"), [(0.0249, "pass"), (0.025, "fail"), (-0.0251, "fail")])
def test_the_mean_error_is_under_a_quarter_of_the_class(mean_m, verdict):
    residuals = measured([(mean_m + 0.07, 0.02), (mean_m - 0.07, 0.02)])
    assert judge("bias", CLASS_OF_10_CM, residuals).verdict == verdict


@AT_MOST
def test_a_blunder_is_a_component_over_three_times_the_class(excess, verdict):
    assert judge("blunders", CLASS_OF_10_CM, measured([(0, 0), (0.29, -0.3 - excess)])).verdict == verdict


@pytest.mark.parametrize(("profile", "least"), [("asprs-2023", 30), ("nssda", 20)])
def test_the_count_does_not_follow_the_photos(profile, least):
    verdicts = [
        judge("count", under(profile), measured(around(0, least + more))).verdict for more in (-1, 0, 1)
    ]
    assert verdicts == ["not_measured", "pass", "pass"]


def test_nssda_reports_and_sets_no_limit_until_the_contract_does():
    check = judge("rmse", under("nssda"), measured(around(50)))
    assert (check.value, check.limit, check.blocks) == (pytest.approx(50), None, False)
    assert judge("rmse", under("nssda", "rmse.limit=1m"), measured(around(50))).verdict == "fail"


@pytest.mark.parametrize(("south_west", "verdict"), [(19, "warn"), (20, "pass"), (21, "pass")])
def test_a_fifth_of_the_points_in_each_quadrant(south_west, verdict):
    places = [(1, 1)] * south_west + [(599, 1), (1, 799)] * 25 + [(300, 400)] * (50 - south_west)
    check = judge("quadrants", under("nssda"), measured(around(0, 100), places), extent=SQUARE)
    assert (check.verdict, check.value) == (verdict, south_west / 100)


@pytest.mark.parametrize(("apart_m", "crowded"), [(0, 2), (99.99, 2), (100, 0), (100.01, 0)])
def test_points_a_tenth_of_the_diagonal_apart(apart_m, crowded):
    residuals = measured(around(0, 3), [(0, 0), (apart_m, 0), (500, 500)])
    check = judge("spacing", under("nssda"), residuals, extent=SQUARE)
    assert (check.verdict, check.value) == ("warn" if crowded else "pass", crowded)
