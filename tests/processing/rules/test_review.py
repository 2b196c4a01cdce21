import pytest

from processing.rules.order import Order
from processing.rules.profile_files import load_profile
from processing.rules.review import ObservedSeam, judge_seams, occasional_offsets_allowed
from processing.rules.visual import judge_visual
from tests.processing.rules.orders import by_id, order


def judge(*seams, terms=None, allowed=True, looked_at=True):
    return by_id(
        judge_seams(seams, terms or order(), pixel_m=0.1, occasional_allowed=allowed)
        + judge_visual(terms or order(), looked_at=looked_at)
    )


@pytest.mark.parametrize(
    ("offset_m", "allowed", "verdict"),
    [
        (0.1999, False, "pass"),
        (0.2, False, "pass"),
        (0.2001, False, "fail"),
        (0.2999, True, "pass"),
        (0.1 + 0.2, True, "pass"),
        (0.3001, True, "fail"),
    ],
)
def test_offset(offset_m, allowed, verdict):
    check = judge(ObservedSeam(0.1, (0, offset_m)), allowed=allowed)["seams.offset"]
    assert (check.verdict, check.value, check.limit) == (verdict, pytest.approx(offset_m * 10), 2)


def test_each_seam_is_counted_in_its_own_pixels():
    assert judge(ObservedSeam(0.1, (0.15,)), ObservedSeam(0.5, (0.5,)))[
        "seams.offset"
    ].value == pytest.approx(1.5)


def test_a_raised_limit_carries_the_occasional_one_with_it():
    terms = order({"seams.offset": {"limit": "0.4 m"}})
    assert judge(ObservedSeam(0.1, (0.4,)), terms=terms)["seams.offset"].verdict == "pass"
    assert (
        str(judge(ObservedSeam(0.1, (0.41,)), terms=terms)["seams.offset"].note)
        == "No offset may exceed 4 px."
    )


@pytest.mark.parametrize(("observations", "allowed"), [(1, 1), (39, 1), (40, 2), (59, 2), (60, 3), (140, 7)])
def test_now_and_then(observations, allowed):
    assert occasional_offsets_allowed(allowed, observations, order())
    assert not occasional_offsets_allowed(allowed + 1, observations, order())


def test_every_edge_needs_two_observations_or_a_waiver():
    full = ObservedSeam(0.1, (0, 0))
    assert judge(full, ObservedSeam(0.1, waived=True))["seams.count"].verdict == "pass"
    short = judge(ObservedSeam(0.1, (0, 0, 0)), ObservedSeam(0.1, (0,)))["seams.count"]
    assert (short.verdict, short.value, short.blocks) == ("not_measured", 1, True)


def test_a_waiver_does_not_hide_an_offset():
    assert judge(ObservedSeam(0.1, (1,), waived=True))["seams.offset"].verdict == "fail"


@pytest.mark.parametrize("seams", [[], [ObservedSeam(0.1, waived=True)]])
def test_with_no_edge_to_observe_only_the_visual_check_blocks(seams):
    assert not any(check.blocks for check in judge(*seams).values())
    assert [check.id for check in judge(*seams, looked_at=False).values() if check.blocks] == ["visual"]


@pytest.mark.parametrize(
    ("profile", "stated", "offset_m", "verdict"),
    [
        ("pl-2011", [], 0.499, "pass"),
        ("pl-2011", [], 0.5, "pass"),
        ("pl-2011", [], 0.501, "fail"),
        ("asprs-2023", ["accuracy.rmse.limit=0.15m"], 0.299, "pass"),
        ("asprs-2023", ["accuracy.rmse.limit=0.15m"], 0.1 + 0.2, "pass"),
        ("asprs-2023", ["accuracy.rmse.limit=0.15m"], 0.301, "fail"),
        ("asprs-2023", ["accuracy.rmse.limit=none"], 0.01, "not_measured"),
        ("nssda", [], 5, "warn"),
    ],
)
def test_other_profiles_allow_no_occasional_offset(profile, stated, offset_m, verdict):
    terms = Order(load_profile(profile, stated))
    checks = judge_seams([ObservedSeam(0.25, (offset_m,))], terms, pixel_m=0.25, occasional_allowed=True)
    assert by_id(checks)["seams.offset"].verdict == verdict
