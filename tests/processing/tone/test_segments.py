import numpy as np
import pytest

from processing.tone.segments import CANDIDATES, EDGES, choose, join


def detail_at(*spans):
    """In thousandths of the range."""
    spanning = np.zeros(1000, np.int64)
    for start, stop in spans:
        spanning[start:stop] += 100
    return spanning


# By the derivatives, gamma is steepest below 0.030, the logarithm to 0.323, the line to 0.402, and the
# power 1.2 to 0.463.
@pytest.mark.parametrize(
    ("span", "interval", "candidate"),
    [
        ((2, 25), 0, "gamma-2.2"),
        ((35, 100), 0, "log"),
        ((300, 320), 3, "log"),
        ((330, 400), 3, "linear"),
        ((405, 460), 4, "power-1.2"),
        ((470, 500), 4, "power-1.4"),
        ((900, 1000), 9, "power-1.4"),
    ],
)
def test_the_candidate_that_is_steepest_where_the_detail_lies_is_chosen(span, interval, candidate):
    choices = choose(detail_at(span))
    assert (choices[interval].candidate, choices[interval].detail_share) == (candidate, 1)
    del choices[interval]
    assert [(each.candidate, each.losses) for each in choices] == [("linear", {})] * 9


def test_a_loss_is_the_share_of_the_detail_that_goes():
    # From 0.9 to 1 the logarithm rises by 1 - log10(9.1) = 0.04096, and the power by 1 - 0.9^1.4 = 0.13714.
    losses = choose(detail_at((900, 1000)))[9].losses
    assert [losses[name] for name in ("linear", "log", "power-1.4")] == pytest.approx(
        [0, 0.5904, -0.3714], abs=1e-4
    )


@pytest.mark.parametrize(
    ("span", "at", "rise"), [((0, 100), 0, 0.1 ** (1 / 2.2)), ((900, 1000), 9, 1 - 0.9**1.4)]
)
def test_a_piece_with_all_the_detail_keeps_its_rise_and_the_empty_ones_give_way(span, at, rise):
    rises = np.diff(join(choose(detail_at(span)))(EDGES))
    assert rises[at] == pytest.approx(rise)
    assert np.delete(rises, at) == pytest.approx([(1 - rise) / 9] * 9)


def test_without_detail_the_curve_is_a_line():
    assert join(choose(detail_at()))(EDGES / 3) == pytest.approx(EDGES / 3)


@pytest.mark.parametrize("seed", range(20))
def test_the_spline_is_smooth_and_rises_from_0_to_1_with_at_least_half_of_each_piece(seed):
    random = np.random.default_rng(seed)
    choices = choose(detail_at(*np.sort(random.integers(0, 1000, (random.integers(1, 6), 2)))))
    shape = join(choices)
    values = shape(np.linspace(0, 1, 2001))
    assert values[[0, -1]] == pytest.approx([0, 1])
    assert (np.diff(values) > 0).all()
    joints = EDGES[1:-1]
    assert shape(joints + 1e-6) - shape(joints) == pytest.approx(
        shape(joints) - shape(joints - 1e-6), rel=1e-3
    )
    own = [np.diff(CANDIDATES[each.candidate](EDGES))[at] for at, each in enumerate(choices)]
    kept = np.diff(shape(EDGES)) / own
    assert ((kept > 0.4999) & (kept < 1.0001)).all()
