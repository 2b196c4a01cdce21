"""Offsets that are planted along a seamline inside one sheet."""

import numpy as np
import pytest

from benchmarks.inspection import cuts
from processing.inspection.joints import match_joint_at
from tests.imagery import NORTH, PIXEL, WEST
from tests.processing.inspection.sides import (
    COLUMNS,
    LENGTH,
    ROWS,
    WIDTH,
    assert_moved_south,
    matched,
    moved,
    photo,
    placed,
    plain,
    town,
    transposed,
)

STRAIGHT = np.full(LENGTH, WIDTH / 2)
WINDING = cuts.COURSES["winding"](np.arange(LENGTH) + 0.5)


def mosaic(other, course=STRAIGHT, blend_px=0, place=placed):
    return cuts.mosaic(place(photo(town())), photo(other, 1), course, blend_px, np.random.default_rng(0))


@pytest.mark.parametrize("down", [1.5, -7.3, 19])
@pytest.mark.parametrize("drawn", [1, -1], ids=["one way", "the other way"])
def test_the_east_side_is_the_second_however_the_line_is_drawn(tmp_path, down, drawn):
    cut = mosaic(moved(town(), down))
    assert_moved_south(matched(cuts.Cut(cut.first, line=cut.line[::drawn]), tmp_path), down)


def test_the_south_side_is_the_second_of_a_line_that_runs_east(tmp_path):
    matches = matched(mosaic(moved(town(), 5), place=transposed), tmp_path).matches
    assert np.median([match.d_easting_m for match in matches]) == pytest.approx(5 * PIXEL, abs=0.3 * PIXEL)


def test_a_slanted_line(tmp_path):
    course = 50 + np.arange(LENGTH) / 3
    matches = matched(mosaic(moved(town(), 6, 2), course), tmp_path).matches
    shifts = np.array([np.subtract(match.second, match.first) for match in matches]) / PIXEL
    assert np.median(shifts, axis=0) == pytest.approx([2, -6], abs=0.3)


def test_ground_that_is_shown_twice_gives_both_components(tmp_path):
    matches = matched(mosaic(moved(town(), 3, 8)), tmp_path).matches
    shifts = np.array([(match.d_easting_m, match.d_northing_m) for match in matches]) / PIXEL
    assert np.median(shifts, axis=0) == pytest.approx([8, -3], abs=0.3)


def test_a_wide_blend_gives_no_match_rather_than_a_zero(tmp_path):
    matching = matched(mosaic(moved(town(), 6), blend_px=24), tmp_path)
    assert matching.matches == ()
    assert matching.unmatched


@pytest.mark.parametrize("side", [-1, 1], ids=["west", "east"])
def test_a_click_on_either_side_is_matched_on_the_other(tmp_path, side):
    place = WEST + (WIDTH / 2 + 4 * side) * PIXEL, NORTH - 128 * PIXEL
    with mosaic(moved(town(), 5)).opened(tmp_path) as seam:
        match = match_joint_at(*seam, place)
    assert match.second_northing - match.northing == pytest.approx(5 * side * PIXEL, abs=0.3 * PIXEL)


@pytest.mark.parametrize("blend_px", [0, 4])
@pytest.mark.parametrize(("place", "wanted"), [(placed, [11.6, 3.3]), (transposed, [-3.3, -11.6])])
def test_a_winding_line_that_shows_ground_twice(tmp_path, blend_px, place, wanted):
    matching = matched(mosaic(0.8 * moved(town(), -3.3, 11.6) + 30, WINDING, blend_px, place), tmp_path)
    shifts = np.array([(match.d_easting_m, match.d_northing_m) for match in matching.matches]) / PIXEL
    assert len(shifts) > matching.tried / 2
    assert np.abs(shifts - wanted).max() < 0.3


@pytest.mark.parametrize(
    "ground",
    [
        town(),
        plain([30, 60, 80]),
        plain([90, 120, 70]) + 25 * np.sin(ROWS * 0.7) + 25 * np.sin(COLUMNS * 0.6),
    ],
    ids=["town", "water", "orchard"],
)
def test_ground_that_fits_is_not_shown_twice(tmp_path, ground):
    cut = cuts.mosaic(placed(photo(ground)), photo(ground, 1), WINDING, 0, np.random.default_rng(0))
    matching = matched(cut, tmp_path)
    assert matching.tried
    assert [match for match in matching.matches if match.offset_m > 0.5 * PIXEL] == []


def test_a_click_beyond_a_winding_line_is_matched_back_over_it(tmp_path):
    place = WEST + (WINDING[128] + 4) * PIXEL, NORTH - 128 * PIXEL
    with mosaic(moved(town(), 2, 12), WINDING).opened(tmp_path) as seam:
        match = match_joint_at(*seam, place)
    assert np.subtract(match.second, match.first) / PIXEL == pytest.approx([-12, 2], abs=0.3)
