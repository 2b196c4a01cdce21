import math

import numpy as np
import pytest
from scipy import stats
from skimage.transform import SimilarityTransform

from processing.accuracy.residuals import Sighting, point_residuals
from processing.accuracy.similarity import fit_similarity
from processing.accuracy.sites import Site
from tests.processing.accuracy.points import measured

LOCAL = np.random.default_rng(0).uniform(-2000, 2000, (24, 2))
LOCAL -= LOCAL.mean(axis=0)
PLACES = LOCAL + np.array([7_500_000, 5_788_000])


def test_a_planted_transformation_is_recovered():
    planted = SimilarityTransform(
        scale=1 + 150e-6, rotation=math.radians(-40 / 3600), translation=(0.3, -0.2)
    )
    fit = fit_similarity(measured(planted(LOCAL) - LOCAL, PLACES))
    found = fit.shift_easting_m, fit.shift_northing_m, fit.rotation_arcsec, fit.scale_ppm
    assert found == pytest.approx((0.3, -0.2, -40, 150), abs=1e-5)
    assert fit.scale_effect_m == pytest.approx(150e-6 * np.hypot(*LOCAL.T).max())
    assert fit.rmse_after_fit_m == pytest.approx(0, abs=1e-6)
    assert [fit.shift_significant, fit.rotation_significant, fit.scale_significant] == [True] * 3


def test_a_pure_shift_shows_no_rotation_or_scale():
    fit = fit_similarity(measured([(0.5, 0)] * 24, PLACES))
    assert [fit.shift_significant, fit.rotation_significant, fit.scale_significant] == [True, False, False]


def test_the_fit_and_its_tests_equal_ordinary_least_squares():
    errors = np.random.default_rng(1).normal((0.05, 0), 0.2, (24, 2)) + 4e-5 * LOCAL
    design = np.array([row for e, n in LOCAL for row in ([1, 0, e, -n], [0, 1, n, e])])
    estimates, [left], *_ = np.linalg.lstsq(design, errors.ravel())
    covariance = np.linalg.inv(design.T @ design) * left / 44
    scale_p, rotation_p = 2 * stats.t.sf(np.abs(estimates[2:]) / np.sqrt(np.diag(covariance)[2:]), 44)
    shift_p = stats.f.sf(estimates[:2] @ np.linalg.inv(covariance[:2, :2]) @ estimates[:2] / 2, 2, 44)
    fit = fit_similarity(measured(errors, PLACES))
    assert (fit.shift_p, fit.rotation_p, fit.scale_p) == pytest.approx((shift_p, rotation_p, scale_p), 1e-3)
    assert fit.rmse_after_fit_m == pytest.approx(math.sqrt(left / 24))
    assert fit.rmse_after_shift_m == pytest.approx(math.sqrt(errors.var(axis=0).sum()))


def test_no_fit_removes_a_disagreement_between_sheets():
    sightings = [Sighting(i, sheet, 1 + side, 0) for i in range(3) for sheet, side in (("a", 2), ("b", -2))]
    fit = fit_similarity(point_residuals(sightings, {i: Site("", (i, i * i)) for i in range(3)}))
    assert (fit.shift_easting_m, fit.rmse_after_fit_m) == pytest.approx((1, 2))


def test_too_few_places_give_no_fit():
    assert fit_similarity(measured([(1, 0), (0, 1)])) is None
    assert fit_similarity(measured([(1, 0), (0, 1), (1, 1)], [PLACES[0]] * 3)) is None
