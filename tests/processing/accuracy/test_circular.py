import numpy as np
import pytest
from scipy import stats

from processing.accuracy.circular import circular_error_m, observed_radius_m


@pytest.mark.parametrize("percent", [90, 95])
def test_circular_errors_are_rayleighs_quantiles(percent):
    assert circular_error_m(2, 2, percent) == pytest.approx(stats.rayleigh.ppf(percent / 100, scale=2), 1e-4)
    assert circular_error_m(0, 0, percent) == 0


@pytest.mark.parametrize("percent", [90, 95])
def test_errors_on_one_axis_give_the_normal_quantile(percent):
    assert circular_error_m(0, 3, percent) == pytest.approx(3 * stats.norm.ppf(0.5 + percent / 200))


def test_an_elongated_ellipse_holds_its_share_of_simulated_errors():
    distances = np.hypot(*np.random.default_rng(0).normal(0, (1, 0.4), (200_000, 2)).T)
    assert (distances <= circular_error_m(1, 0.4, 90)).mean() == pytest.approx(0.9, abs=0.002)


def test_the_observed_radius_is_one_of_the_points():
    assert [observed_radius_m(range(20, 0, -1), percent) for percent in (90, 95)] == [18, 19]
    assert observed_radius_m(range(1, 11), 95) == 10
