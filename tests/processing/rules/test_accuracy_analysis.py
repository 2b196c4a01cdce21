import math

import pytest
from scipy import stats

from processing.messages import Message
from processing.rules.accuracy import judge_accuracy
from processing.rules.accuracy_analysis import analyse
from tests.processing.accuracy.points import around, measured, under

GUIDELINE = under("gugik-2000")


def analysis_of(residuals, order=GUIDELINE):
    return analyse(residuals, order, judge_accuracy(residuals, order, images=1))


def stated(standard, residuals, order=GUIDELINE):
    return str(Message.from_json(analysis_of(residuals, order)["statements"][standard]))


def flagged(errors, order=GUIDELINE):
    return [(each["name"], each["reason"]) for each in analysis_of(measured(errors), order)["blunders"]]


@pytest.mark.parametrize(("tail", "inward"), [(0.975, 1), (0.025, -1)])
@pytest.mark.parametrize("step", [-1e-4, 1e-4])
def test_the_warning_begins_and_ends_with_the_interval(tail, inward, step):
    end_m = math.sqrt(20 / stats.chi2.ppf(tail, 20))
    order, residuals = under("gugik-2000", f"rmse.limit={end_m + inward * step}m"), measured(around(1, 10))
    analysis, [rmse, *_others] = analysis_of(residuals, order), judge_accuracy(residuals, order, images=1)
    assert analysis["limit_in_interval"] is (step > 0)
    assert ("confidence interval" in str(analysis["remarks"])) is (step > 0)
    assert ("confidence interval" in str(rmse.note)) is (step > 0)
    assert rmse.verdict == ("fail" if inward > 0 else "pass")


def test_the_worked_blunder_is_flagged_and_stays():
    residuals = measured([(0.1, 0)] * 19 + [(3, 4)])
    analysis, [rmse, *_others] = analysis_of(residuals), judge_accuracy(residuals, GUIDELINE, images=1)
    assert [(each["name"], each["distance_m"]) for each in analysis["blunders"]] == [("P19", 5)]
    assert (rmse.value, analysis["rmse_without_blunders_m"]) == pytest.approx((1.122, 0.1), abs=5e-4)


@pytest.mark.parametrize(("excess", "found"), [(-1e-4, False), (0, False), (1e-4, True)])
def test_each_ground_for_a_flag(excess, found):
    assert flagged([(0.2, 0)] * 4 + [(0.7 + excess, 0)]) == [("P4", "outlier")] * found
    pixel = under("gugik-2000", pixel_m=0.25)
    assert flagged([(0, 0)] * 4 + [(0.25 + excess, 0)], pixel) == [("P4", "outlier")] * found
    assert flagged([(0, 6 + excess)]) == [("P0", "maximum")] * found
    assert flagged([(0, 3 + excess)], under("asprs-2023", "rmse.limit=1m")) == [("P0", "component")] * found


def test_the_guidelines_maximum_flags_nothing_under_another_profile():
    assert flagged([(0, 70)], under("nssda")) == []


def test_groups_of_class_terrain_and_slope():
    residuals = measured(
        [(0.3, 0.4), (0, 0), (-0.6, -0.8), (4, 0)],
        point_class=["Kerb", "kerb", "KERB", ""],
        slope_deg=[2, 2.1, 6, None],
    )
    analysis = analysis_of(residuals, under("gugik-2000", pixel_m=0.5))
    kerbs, unnamed = analysis["by_class"]
    figures = [kerbs[f"rmse_{key}"] for key in ("easting_m", "northing_m", "m", "px")]
    assert figures == pytest.approx([0.387, 0.516, 0.645, 1.291], abs=5e-4)
    assert [(g["name"], g["within_limit"]) for g in (kerbs, unnamed)] == [("Kerb", True), ("", False)]
    assert [(g["name"], g["n"]) for g in analysis["by_slope"]] == [("≤ 2°", 1), ("2°–6°", 2), ("", 1)]
    assert analysis["by_terrain"] == []


def test_the_nssda_statement():
    tested = "Tested 1.958 meters horizontal accuracy at 95% confidence level."  # 2.4477 x 0.8
    assert stated("nssda", measured([(0.6, 1)] * 20)) == tested
    assert stated("nssda", measured([(0.6, 1)] * 19)).endswith(
        "at least 20 check points; this test used only 19."
    )
    assert stated("nssda", measured([(0.5999, 1)] * 20)).startswith("No NSSDA accuracy is stated")


@pytest.mark.parametrize(
    ("errors", "own_error_m", "said"),
    [
        (around(0.01, 30), 0.02, "2.24 cm. It includes the survey's RMSE of 2.00 cm. The data meet the 5 cm"),
        (around(0.01, 29), 0.02, "within the 5 cm class. The standard calls for at least 30 check points"),
        (around(0.05, 30), 0.02, "do not meet the 5 cm"),
        (around(0.01, 30), None, "does not establish the 5 cm"),
        ([(0.02, 0)] * 30, 0.02, "but another of the checks fails"),
    ],
)
def test_the_asprs_statement(errors, own_error_m, said):
    order = under("asprs-2023", "rmse.limit=0.05m")
    assert said in stated("asprs", measured(errors, own_error_m=own_error_m), order)


def test_another_profiles_limit_is_no_asprs_class():
    assert "No accuracy class is stated." in stated("asprs", measured(around(0.01, 30), own_error_m=0.02))


@pytest.mark.parametrize(("steep_m", "warned"), [(0.1, True), (5, False)])
def test_a_class_that_fails_beyond_doubt_leaves_no_doubt_to_warn_of(steep_m, warned):
    residuals = measured(around(0.5) + around(steep_m), slope_deg=[1] * 4 + [9] * 4)
    assert analysis_of(residuals, under("pl-2011", pixel_m=0.25))["limit_in_interval"] is warned


def test_beside_a_failing_class_the_doubt_of_a_passing_one_turns_no_verdict():
    residuals = measured(around(0.49) + around(0.76), slope_deg=[1] * 4 + [9] * 4)
    remarks = analysis_of(residuals, under("pl-2011", pixel_m=0.25))["remarks"]
    [warning] = [text for each in remarks if "opposite" in (text := str(Message.from_json(each)))]
    assert warning.startswith("Slope > 6°")


@pytest.mark.parametrize(
    ("profile", "change", "marked"),
    [
        ("asprs-2023", "rmse.limit=0.15m", False),
        ("pl-2011", "rmse.slope_deg=3", False),
        ("gugik-2000", "rmse.limit=0.15m", True),
        ("gugik-2000", "rmse.steep_limit=4m", True),
    ],
)
def test_stating_what_a_profile_leaves_open_does_not_depart_from_it(profile, change, marked):
    assert judge_accuracy(measured(around(0.1)), under(profile, change), images=1)[0].overridden is marked
