"""Offsets that are planted along butt joints."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.inspection import cuts
from processing.inspection.joints import match_joint, match_joint_at
from tests.imagery import NORTH, PIXEL, WEST
from tests.processing.inspection.sides import (
    COLUMNS,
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

JOINT = WEST + WIDTH / 2 * PIXEL


def joint(first, second):
    return cuts.halves(placed(photo(first, 1)), photo(second, 2))


@pytest.mark.parametrize("down", [0, 0.5, -3.3, 19.6, -20])
def test_a_shift_along_the_joint_is_found_despite_another_tone(tmp_path, down):
    matching = matched(joint(town(), 0.8 * moved(town(), down) + 30), tmp_path)
    assert_moved_south(matching, down)
    assert {match.d_easting_m for match in matching.matches} == {None}


def test_a_joint_that_runs_east_gives_the_easting(tmp_path):
    matches = matched(cuts.halves(transposed(photo(town())), photo(moved(town(), 2.4), 1)), tmp_path).matches
    assert np.median([match.d_easting_m for match in matches]) == pytest.approx(2.4 * PIXEL, abs=0.2 * PIXEL)
    assert {match.d_northing_m for match in matches} == {None}


def test_the_sign_follows_the_order_of_the_sheets(tmp_path):
    with joint(town(), moved(town(), 4)).opened(tmp_path) as (first, second, edge):
        assert_moved_south(match_joint(second, first, edge), -4)


@pytest.mark.parametrize("right", [-2, 9], ids=["thin overlap", "gap"])
def test_a_sheet_that_is_placed_wrongly(tmp_path, right):
    assert_moved_south(matched(cuts.placed(joint(town(), town()), 5.4, right), tmp_path), 5.4)


def test_ground_that_both_sheets_show_is_no_shift_along_the_joint(tmp_path):
    assert_moved_south(matched(joint(town(), moved(town(), 2, 11)), tmp_path), 2)


@pytest.mark.parametrize(
    "stored",
    [lambda pixels: pixels[1:2], lambda pixels: pixels * np.uint16(16), lambda pixels: pixels[[0, 1, 2, 0]]],
    ids=["grey", "16 bits", "four bands"],
)
def test_other_bands_and_depths(tmp_path, stored):
    cut = cuts.halves(placed(stored(photo(town()))), stored(photo(moved(town(), -6.5), 1)))
    assert_moved_south(matched(cut, tmp_path), -6.5)


@pytest.mark.parametrize("slope", [0.5, -1, 2, 4])
@pytest.mark.parametrize("texture", [0, 0.3], ids=["in a bare field", "among other things"])
def test_roads_that_cross_at_a_slant_are_no_shift(tmp_path, slope, texture):
    across = (ROWS - slope * (COLUMNS - WIDTH / 2)) / np.hypot(1, slope)
    roads = sum(np.clip(4 - np.abs(across - row / np.hypot(1, slope)), 0, 1) for row in (50, 115, 205))
    ground = 90 + texture * (town() - 120) + 80 * roads
    matching = matched(joint(ground, ground), tmp_path)
    assert matching.tried
    assert [match for match in matching.matches if match.offset_m > 0.5 * PIXEL] == []


def crop_rows(down):
    return plain([90, 120, 70]) + 25 * np.sin((ROWS - down + 0.3 * COLUMNS) * 2 * np.pi / 9)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (plain([30, 60, 80]), plain([30, 60, 80])),
        (plain([150, 130, 100]) + ROWS / 20, plain([150, 130, 100]) + ROWS / 20),
        (crop_rows(0), crop_rows(12)),
        (town(), town(seed=1)),
        (town(), moved(town(), 40)),
    ],
    ids=["water", "bare field", "crop rows", "unrelated ground", "out of reach"],
)
def test_what_cannot_be_measured_gives_no_match(tmp_path, first, second):
    matching = matched(joint(first, second), tmp_path)
    assert matching.matches == ()
    assert len(matching.unmatched) >= 10


def test_a_shift_on_part_of_a_long_joint_stays_there(tmp_path):
    ground = np.concatenate([town(seed) for seed in range(4)], axis=1)
    other = np.concatenate([ground[:, :768], moved(ground, 6)[:, 768:]], axis=1)
    matching = matched(joint(ground, other), tmp_path)
    north = [match for match in matching.matches if match.northing > NORTH - 720 * PIXEL]
    south = [match for match in matching.matches if match.northing < NORTH - 816 * PIXEL]
    assert matching.tried >= 1024 / 128
    assert_moved_south(replace(matching, matches=north, unmatched=()), 0)
    assert_moved_south(replace(matching, matches=south, unmatched=()), 6)


def test_a_click_on_the_joint_is_matched_and_one_beside_it_is_not(tmp_path):
    northing = NORTH - 100 * PIXEL
    with joint(town(), moved(town(), 7)).opened(tmp_path) as seam:
        assert match_joint_at(*seam, (JOINT, northing)).second == pytest.approx(
            (JOINT, northing - 7 * PIXEL), abs=0.3 * PIXEL, rel=0
        )
        assert match_joint_at(*seam, (JOINT - 60 * PIXEL, northing)) is None
