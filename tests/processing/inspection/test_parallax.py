"""Bumps are planted in a grid of matches, and once in the pixels."""

import math

import numpy as np
import pytest

from benchmarks.inspection import displaced
from benchmarks.inspection.pairs import NORTH, PIXEL_M, WEST, overlapped
from processing.inspection.matches import Match, Matching
from processing.inspection.parallax import parallax_map
from tests.imagery import texture

SHIFT_M = 0.5, -0.25


def grid(heights_m, rows=10, unit_m=1.0):
    """Matches 16 units apart that share SHIFT_M. Those in `heights_m` lie further east."""
    matches = []
    for column, row in np.ndindex(10, rows):
        first = 16.0 * column, 16.0 * row
        offset_m = np.add(SHIFT_M, (heights_m.get((column, row), 0), 0))
        matches.append(Match.between(first, tuple(first + offset_m / unit_m), (unit_m, unit_m), 1))
    return Matching(tuple(matches))


def hill(column, row, height_m):
    around = {
        (column + east, row + north): height_m / 2 for east, north in ((1, 0), (-1, 0), (0, 1), (0, -1))
    }
    return {**around, (column, row): height_m}


def test_a_shift_that_all_share_is_no_parallax():
    found = parallax_map(grid({}), PIXEL_M)
    assert (found.shift_m, found.bumps) == (SHIFT_M, ())
    assert {cell.parallax_m for cell in found.cells} == {0}


@pytest.mark.parametrize("unit_m", [1, 0.3048])
def test_a_hill_and_a_hollow_are_told_apart_the_higher_first(unit_m):
    found = parallax_map(grid(hill(2, 2, 0.6) | hill(7, 6, -1), unit_m=unit_m), PIXEL_M)
    told = [(each.easting, each.northing, each.parallax_m) for each in found.bumps]
    assert np.array(told) == pytest.approx(np.array([(112, 96, -1), (32, 32, 0.6)]))
    assert found.bumps[1].bounds == pytest.approx((8, 8, 56, 56))
    assert found.base == pytest.approx((1, 0))


@pytest.mark.parametrize("heights_m", [{(4, 4): 2}, hill(4, 4, 0.7 * PIXEL_M)], ids=["one match", "low"])
def test_one_stray_match_or_a_slight_swell_is_no_bump(heights_m):
    assert parallax_map(grid(heights_m), PIXEL_M).bumps == ()


def test_matches_along_a_line_or_too_few_give_no_map():
    assert parallax_map(grid({}, rows=1), PIXEL_M) is None
    assert parallax_map(Matching(grid({}, rows=2).matches[:5]), PIXEL_M) is None


def test_a_bump_planted_in_the_pixels_is_found_where_it_is(tmp_path):
    views = displaced.bump(texture(288, 300, seed=4), np.random.default_rng(3), (170, 120), 140, 4)
    [bump] = parallax_map(overlapped(views, 280, tmp_path).matching, PIXEL_M).bumps
    top = WEST + 170 * PIXEL_M, NORTH - 120 * PIXEL_M
    assert math.dist((bump.easting, bump.northing), top) < 12 * PIXEL_M
    assert abs(bump.parallax_m) == pytest.approx(4 * PIXEL_M, rel=0.25)
