import math

import numpy as np
import pytest
from scipy import stats

from processing.accuracy.residuals import Sighting, point_residuals
from processing.accuracy.statistics import accuracy_statistics


def statistics_of(errors):
    return accuracy_statistics(point_residuals(Sighting(i, "a", *error) for i, error in enumerate(errors)))


def test_worked_example_of_three_points():
    s = statistics_of([(0.3, 0.4), (0, 0), (-0.6, -0.8)])
    assert (s.rmse_easting_m, s.rmse_northing_m, s.rmse_m) == pytest.approx((0.387, 0.516, 0.645), abs=5e-4)
    assert s.max_m == pytest.approx(1)


def test_worked_example_with_a_blunder():
    assert statistics_of([(0.1, 0)] * 19 + [(3, 4)]).rmse_m == pytest.approx(1.122, abs=5e-4)


def test_no_points_give_no_statistics_and_one_gives_no_spread():
    assert statistics_of([]) is None
    s = statistics_of([(3, 4)])
    assert (s.rmse_m, s.std_easting_m, s.biased_easting) == (5, None, None)


def test_reviewers_on_one_sheet_are_averaged():
    [residual] = point_residuals([Sighting("p", "a", 1, 2), Sighting("p", "a", -1, 4)])
    assert residual.distance_m == 3


def test_opposite_errors_on_two_sheets_do_not_cancel():
    s = accuracy_statistics(point_residuals([Sighting("p", "a", 3, 4), Sighting("p", "b", -3, -4)]))
    assert (s.n, s.rmse_m, s.mean_easting_m) == (1, 5, 0)


def test_a_sheet_weighs_the_same_however_many_marked_it():
    [residual] = point_residuals([*[Sighting("p", "a", 1, 0)] * 3, Sighting("p", "b", 7, 0)])
    assert residual.distance_m == 5


@pytest.mark.parametrize("n", [2, 5, 30, 400])
def test_statistics_equal_numpy_and_scipy(n):
    errors = np.random.default_rng(n).normal((0.1, -0.05), 0.3, (n, 2))
    s = statistics_of(errors.tolist())
    assert [s.mean_easting_m, s.mean_northing_m] == pytest.approx(errors.mean(axis=0))
    assert [s.std_easting_m, s.std_northing_m] == pytest.approx(errors.std(axis=0, ddof=1))
    assert [s.rmse_easting_m, s.rmse_northing_m] == pytest.approx(np.sqrt((errors**2).mean(axis=0)))
    assert [s.biased_easting, s.biased_northing] == (stats.ttest_1samp(errors, 0).pvalue < 0.05).tolist()
    interval = np.sqrt(2 * (errors**2).sum() / stats.chi2.ppf([0.975, 0.025], 2 * n))
    assert s.rmse_interval_m == pytest.approx(interval)


@pytest.mark.parametrize(("factor", "biased"), [(0.999, False), (1.001, True), (-1.001, True)])
def test_bias_turns_at_students_critical_value(factor, biased):
    noise = np.array([-2.0, -1, 0, 1, 2])
    shift = factor * stats.t.ppf(0.975, 4) * stats.sem(noise)
    assert statistics_of([(float(d), 0) for d in noise + shift]).biased_easting is biased


def test_a_constant_shift_is_bias_and_rounding_noise_is_not():
    s = statistics_of([(0.2, 1e-10)] * 5)
    assert (s.biased_easting, s.biased_northing) == (True, False)


def test_the_interval_holds_the_true_rmse_19_times_in_20():
    trials = np.random.default_rng(0).normal(size=(1000, 10, 2)).tolist()
    intervals = [statistics_of(errors).rmse_interval_m for errors in trials]
    assert np.mean([low < math.sqrt(2) < high for low, high in intervals]) == pytest.approx(0.95, abs=0.02)


def test_nssda():
    assert statistics_of([(0.6, 1)]).nssda95_m == pytest.approx(2.4477 * 0.8)
    assert statistics_of([(1, 1)]).nssda95_m == pytest.approx(1.7308 * math.sqrt(2), abs=1e-4)
    assert statistics_of([(0.599, 1)]).nssda95_m is None
