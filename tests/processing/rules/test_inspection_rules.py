import pytest

from processing.rules.inspection import judge_inspected_seams, judge_suspects
from processing.rules.order import Order
from processing.rules.profile import shipped_profile
from processing.rules.review import MatchedSeam, ObservedSeam, judge_seams

PIXEL = 0.25
BINDING = {each: {"mode": "binding"} for each in ("seams.matches", "seams.tone", "inspection.suspects")}
COUNTING = {"seams.count": {"matches_count": True}}


def order(changes=None, profile="gugik-2000"):
    return Order(shipped_profile(profile).changed(changes or {}))


def seam(worst_px=None, trusted=5, offsets_m=(), **more):
    matched = MatchedSeam(trusted, worst_px and worst_px * PIXEL, **more)
    return ObservedSeam(PIXEL, offsets_m, matched=matched)


def judged(check_id, seams, terms):
    checks = judge_inspected_seams(seams, terms) + judge_seams(
        seams, terms, pixel_m=PIXEL, occasional_allowed=True
    )
    return next(check for check in checks if check.id == check_id)


@pytest.mark.parametrize(("step", "within"), [(-0.001, True), (0, True), (0.001, False)])
def test_each_limit_just_under_on_and_just_over(step, within):
    for check_id, measured, profile, figures in [
        ("seams.matches", seam(2 + step), "gugik-2000", (2, "px")),
        ("seams.tone", seam(delta_e=5 + step, brightness_levels=40), "gugik-2000", (5, "ΔE")),
        ("seams.tone", seam(delta_e=9, brightness_levels=-5 - step), "pl-2011", (5, "levels")),
    ]:
        advisory, binding = (judged(check_id, [measured], order(each, profile)) for each in ({}, BINDING))
        assert (advisory.value, advisory.limit, advisory.unit) == (pytest.approx(figures[0] + step), *figures)
        assert (advisory.verdict, advisory.blocks) == ("pass" if within else "warn", False)
        assert (binding.verdict, binding.blocks) == ("pass" if within else "not_measured", not within)
    assert judged("seams.count", [seam(2 + step)], order(COUNTING)).blocks != within


@pytest.mark.parametrize(
    ("measured", "changes", "verdict"),
    [
        (seam(1), {}, "not_measured"),
        (seam(1, trusted=1), COUNTING, "not_measured"),
        (seam(1, trusted=2), COUNTING, "pass"),
        (seam(1, trusted=1, offsets_m=(0.1,)), COUNTING, "pass"),
        (seam(trusted=0, forest_trusted=2, forest_worst_m=0.5), COUNTING, "pass"),
        (seam(1, trusted=1, forest_trusted=9, forest_worst_m=0.501), COUNTING, "not_measured"),
    ],
)
def test_matches_stand_in_for_the_two_observations_only_by_choice(measured, changes, verdict):
    assert judged("seams.count", [measured], order(changes)).verdict == verdict


@pytest.mark.parametrize("check_id", ["seams.matches", "seams.tone"])
def test_a_seam_without_a_result_is_no_pass_but_one_with_nothing_to_measure_blocks_nobody(check_id):
    for other in (ObservedSeam(PIXEL), seam(trusted=0, unread=True)):
        seams = [seam(1, delta_e=1), other]
        assert judged(check_id, seams, order()).verdict == "not_measured"
        assert [judged(check_id, seams, order(each)).blocks for each in ({}, BINDING)] == [False, True]
    blank = judged(check_id, [seam(trusted=0)], order(BINDING))
    assert (blank.verdict, blank.blocks) == ("not_measured", False)


def test_only_a_confirmed_step_fails_and_only_where_it_binds():
    seams = [seam(delta_e=6, tone_confirmed=True), seam(delta_e=9)]
    advisory, binding = (judged("seams.tone", seams, order(each)) for each in ({}, BINDING))
    assert (advisory.verdict, binding.verdict, binding.value) == ("warn", "fail", 6)


@pytest.mark.parametrize(
    ("awaiting", "verdicts"), [(0, ["pass"] * 2), (1, ["warn", "not_measured"]), (None, ["not_measured"] * 2)]
)
def test_suspects_never_fail_a_sheet(awaiting, verdicts):
    assert [judge_suspects(awaiting, order(each))[0].verdict for each in ({}, BINDING)] == verdicts


@pytest.mark.parametrize(
    ("other", "verdict", "value"),
    [
        (seam(5), "not_measured", None),
        (seam(5, offsets_m=(0.1, 0.1)), "pass", 1),
        (seam(trusted=0), "pass", 1),
    ],
)
def test_sound_matches_do_not_pass_the_offset_beside_a_seam_in_doubt(other, verdict, value):
    check = judged("seams.offset", [seam(1), other], order(COUNTING))
    assert (check.verdict, check.value) == (verdict, value)
