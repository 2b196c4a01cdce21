from dataclasses import replace

import numpy as np
import pytest

from processing.photometry.appearance import Summary
from processing.photometry.comparison import Comparison, ContrastChange, NoiseChange
from processing.photometry.patches import PatchValues
from processing.rules.order import Order
from processing.rules.photometry import judge_photometry
from processing.rules.photometry_appearance import Evidence, judge_appearance
from processing.rules.photometry_outliers import standings
from processing.rules.profile_files import load_profile
from tests.processing.rules.orders import by_id

HILL = (100, 400, 900, 400, 100, *[0] * 31)
SUMMARY = Summary(("red", "green", "blue"), False, 255, 128, 40, 0.1, 0.05, 2.0, 16, HILL, 1)
SAME = ContrastChange(0.2, 0.2)


def judged(rule, *settings, profile="gugik-2000", bit_depth=8, **evidence):
    order = Order(load_profile(profile, settings), bit_depth=bit_depth)
    evidence = Evidence(**{"summary": SUMMARY, "luminance": [1] * 256, **evidence})
    return by_id(judge_appearance(evidence, order))[f"photometry.{rule}"]


def patch(kind, means=(100, 100, 100), deviation=1, **changes):
    return PatchValues(kind, dict(zip("rgb", means, strict=True)), dict.fromkeys("rgb", deviation), **changes)


def histogram(counts):
    return np.bincount(list(counts), list(counts.values())).astype(int).tolist()


@pytest.mark.parametrize(
    ("sheet", "verdict"),
    [(0.1799, "fail"), (0.18, "pass"), (0.1801, "pass"), (0.2199, "pass"), (0.22, "pass"), (0.2201, "fail")],
)
def test_contrast_changes_by_at_most_a_tenth_in_either_zone(sheet, verdict):
    change = ContrastChange(0.2, sheet)
    marked = [patch("shadow", contrast=SAME), patch("highlight", contrast=change)]
    for check in (
        judged("contrast", comparison=Comparison(change, SAME)),
        judged("contrast", patches=marked),
    ):
        assert (check.value, check.verdict) == (pytest.approx(abs(sheet / 0.2 - 1)), verdict)


def test_contrast_needs_both_zones_to_pass_and_one_to_fail():
    alone = judged("contrast", patches=[patch("shadow", contrast=SAME)])
    assert (alone.verdict, alone.blocks) == ("not_measured", False)
    assert judged("contrast", patches=[patch("shadow", contrast=ContrastChange(0.2, 0.1))]).verdict == "fail"


def test_without_a_source_own_values_are_told_and_nothing_is_held_up():
    check = judged("contrast")
    assert (check.verdict, check.blocks) == ("not_measured", False)
    assert "shadows 10.0 %, highlights 5.0 %" in str(check.note)
    assert "2.00 levels" in str(judged("noise").note)
    assert judged("contrast", awaits_comparison=True).blocks


@pytest.mark.parametrize(
    ("sheet", "verdict"), [(5, "pass"), (10.539, "pass"), (10.54, "pass"), (10.541, "warn")]
)
def test_noise_may_rise_by_its_tolerance_and_two_standard_errors(sheet, verdict):
    """3 % + 2 x 1.2 %; rounding adds 0.04 % to ten levels."""
    check = judged("noise", comparison=Comparison(noise=NoiseChange(10, sheet, 0.0118)))
    assert (check.limit, check.verdict) == (0.054, verdict)


@pytest.mark.parametrize(("limit", "verdict"), [(29.9, "warn"), (30, "pass"), (30.1, "pass")])
def test_hue_differs_from_most_neighbours_by_at_most_the_limit(limit, verdict):
    neighbours = [replace(SUMMARY, hues=tuple(np.roll(HILL, bins))) for bins in (0, 3, -3, 12)]
    check = judged("hue", f"photometry.hue.neighbours_deg={limit}", neighbours=neighbours)
    assert (check.value, check.verdict) == (pytest.approx(30), verdict)


@pytest.mark.parametrize(("apart", "verdict"), [(999, "pass"), (1000, "pass"), (1001, "warn")])
def test_hue_is_continuous(apart, verdict):
    summary = replace(SUMMARY, hues=(2000, 1000, 0, 0, apart, *[0] * 31))
    assert judged("hue", summary=summary, neighbours=[summary]).verdict == verdict


@pytest.mark.parametrize(
    ("rule", "counts", "verdict"),
    [
        ("clipping", {4: 49, 5: 500, 250: 9402, 251: 49}, "pass"),
        ("clipping", {0: 25, 4: 25, 128: 9950}, "fail"),
        ("clipping", {251: 50, 128: 9950}, "fail"),
        ("clipping", {255: 51, 128: 9949}, "fail"),
        ("peak", {108: 2, 128: 1}, "warn"),
        ("peak", {109: 2, 0: 1}, "pass"),
        ("peak", {147: 2, 0: 1}, "pass"),
        ("peak", {148: 2, 128: 1}, "warn"),
        # Two levels d apart, in the shares 1 : 4, deviate by 0.4 d.
        ("spread", {0: 1, 63: 4}, "warn"),
        ("spread", {0: 1, 64: 4}, "pass"),
        ("spread", {0: 1, 65: 4}, "pass"),
        ("spread", {0: 1, 127: 4}, "pass"),
        ("spread", {0: 1, 128: 4}, "pass"),
        ("spread", {0: 1, 129: 4}, "warn"),
    ],
)
@pytest.mark.parametrize("bits", [8, 12])
def test_the_jrcs_rules_on_luminance_at_any_depth(rule, counts, verdict, bits):
    deep = histogram({level << (bits - 8): count for level, count in counts.items()})
    summary = replace(SUMMARY, deep=bits > 8)
    assert (
        judged(rule, profile="jrc-lpis", bit_depth=bits, summary=summary, luminance=deep).verdict == verdict
    )


@pytest.mark.parametrize(
    ("marked", "verdict"),
    [
        (patch("neutral", (99.01, 100, 100.99)), "pass"),
        (patch("neutral", (99, 100, 101)), "pass"),
        (patch("neutral", (98.99, 100, 101.01)), "warn"),
        (patch("uniform", (100, 150, 200), 19.99), "pass"),
        (patch("uniform", (100, 150, 200), 20), "warn"),
        (patch("uniform", (100, 150, 200), 20.01), "warn"),
    ],
)
def test_the_worst_patch_decides_the_jrcs_patch_tests(marked, verdict):
    assert judged(marked.kind, profile="jrc-lpis", patches=[patch(marked.kind), marked]).verdict == verdict
    assert judged(marked.kind, profile="jrc-lpis").verdict == "not_measured"


def test_colour_balance_can_be_a_share_of_all_levels():
    marked = [patch("neutral", (100, 102, 104))]
    assert (
        judged("neutral", "photometry.neutral.of=levels", profile="jrc-lpis", patches=marked).value == 4 / 256
    )


@pytest.mark.parametrize(
    ("profile", "binding"),
    [
        ("gugik-2000", {"clipping", "gaps", "contrast"}),
        ("jrc-lpis", {"clipping"}),
        ("pl-2011", set()),
        ("asprs-2023", set()),
        ("nssda", set()),
    ],
)
def test_which_checks_bind_and_that_none_comes_twice_or_passes_unmeasured(profile, binding):
    order = Order(load_profile(profile))
    checks = [*judge_photometry({}, order), *judge_appearance(Evidence(awaits_comparison=True), order)]
    assert {check.id.removeprefix("photometry.") for check in checks if check.binding} == binding
    assert len(checks) == len(by_id(checks)) == (11 if profile == "jrc-lpis" else 8)
    assert {check.verdict for check in checks} == {"not_measured"}


@pytest.mark.parametrize(("mean", "odd"), [(140.7, []), (140.8, []), (140.9, ["brightness"])])
def test_odd_sheets_do_not_hide_each_other(mean, odd):
    """The median is 128, and a twentieth of the levels is 12.8."""
    figures = [(128, 40), (127, 41), (128, 39), (128, 40), (mean, 40), (250, 5), (10, 40)]
    summaries = {key: replace(SUMMARY, mean=m, std=s) for key, (m, s) in enumerate(figures)}
    found, _usual = standings(summaries, {}, Order(load_profile("gugik-2000")))
    assert [each.stands_out for each in found.values()] == [
        *[[]] * 4,
        odd,
        ["brightness", "spread"],
        ["brightness"],
    ]
