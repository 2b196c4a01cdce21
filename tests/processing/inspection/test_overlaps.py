"""Each displacement is planted in a second view of generated ground."""

from functools import partial

import numpy as np
import pytest

from benchmarks.inspection import displaced, pairs
from benchmarks.inspection.displaced import Views
from benchmarks.inspection.images import opened
from benchmarks.inspection.pairs import NORTH, PIXEL_M, WEST, jpeg, overlapped, plain, regridded
from processing.inspection import picture
from processing.inspection.overlaps import match_at
from tests.imagery import texture

GROUND = texture(256, 192, 1, seed=5).repeat(3, axis=0)


@pytest.fixture
def rng():
    return np.random.default_rng(1)


def moved(shift, rng, ground=GROUND):
    second = displaced.retoned(displaced.shifted(ground, np.array(shift), rng), rng)
    return Views(ground, second, displaced.even(ground, shift))


def rms_px(outcome):
    return np.sqrt(np.mean(outcome.errors_px**2))


def rows_tried(matching):
    places = [each.first for each in matching.matches] + list(matching.unmatched)
    return np.sort([(NORTH - northing) / PIXEL_M for _easting, northing in places])


@pytest.mark.parametrize(
    ("width_px", "shift"),
    [
        (128, (-19.7, 20)),
        (64, (0, 0)),
        (32, (20, -0.5)),
        (24, (-12.25, 3.4)),
        (8, (0.4, -19.6)),
        (4, (0, 2.3)),
    ],
)
def test_a_shift_is_found_to_a_tenth_of_a_pixel_despite_the_tone(tmp_path, rng, width_px, shift):
    outcome = overlapped(moved(shift, rng), width_px, tmp_path)
    assert len(outcome.places) >= 0.75 * outcome.matching.tried > 0
    assert rms_px(outcome) < 0.1


def test_the_displacement_is_the_second_sheet_less_the_first_in_metres(tmp_path, rng):
    """4 px to the right and 2 px down, at 0.25 m."""
    match = overlapped(moved((4, 2), rng), 48, tmp_path).matching.matches[3]
    assert (match.d_easting_m, match.d_northing_m) == pytest.approx((1, -0.5), abs=0.02)
    assert np.subtract(match.second, match.first) == pytest.approx((1, -0.5), abs=0.02)


@pytest.mark.parametrize(
    "savings",
    [
        (jpeg, jpeg),
        (plain, pairs.grey_in_16_bits),
        (plain, regridded(1.6)),
        (regridded(0.5), plain),
        (regridded(crs="EPSG:32634"), plain),
    ],
    ids=["jpeg", "16 bits", "coarser", "finer", "utm"],
)
def test_sheets_may_be_saved_differently(tmp_path, rng, savings):
    outcome = overlapped(moved((6.3, -11.8), rng), 56, tmp_path, savings)
    assert len(outcome.places) >= 6
    assert rms_px(outcome) < 0.1


def test_a_ragged_collar_of_fill_pulls_no_match(tmp_path, rng):
    outcome = overlapped(displaced.cut_at_a_slant(moved((2.5, 1.25), rng), rng), 160, tmp_path)
    assert len(outcome.places) >= 6
    assert outcome.errors_px.max() < 0.1


@pytest.mark.parametrize(
    ("length_px", "saving", "most_px"), [(1400, plain, 128), (1400, regridded(3), 128), (200, plain, 40)]
)
def test_tries_lie_at_most_128_px_apart_and_closer_on_a_short_seam(tmp_path, length_px, saving, most_px):
    ground = texture(length_px, 96, seed=2)
    views = Views(ground, ground, displaced.even(ground, (0, 0)))
    rows = rows_tried(overlapped(views, 36, tmp_path, (plain, saving)).matching)
    assert np.diff([0, *rows, length_px]).max() <= most_px


@pytest.mark.parametrize("width_px", [32, 64])
def test_a_stretch_that_is_off_is_not_outvoted(tmp_path, rng, width_px):
    views = displaced.stretch(texture(448, 96, seed=6), rng, slice(160, 288))
    outcome = overlapped(views, width_px, tmp_path)
    inside = (outcome.places[:, 1] > 160) & (outcome.places[:, 1] < 288)
    assert 2 <= inside.sum() < len(inside)
    assert outcome.errors_px.max() < 0.3


@pytest.mark.parametrize(
    "plant",
    [
        displaced.calm_water,
        displaced.waves,
        displaced.boats,
        displaced.jpeg_blocks,
        displaced.crop_rows,
        displaced.orchard,
        displaced.straight_edges,
        displaced.unrelated,
        displaced.out_of_range,
        displaced.crowns,
    ],
)
def test_where_nothing_can_be_trusted_it_tries_and_gives_no_match(tmp_path, rng, plant):
    matching = overlapped(plant(GROUND, rng), 40, tmp_path).matching
    assert not matching.matches
    assert matching.tried >= 8


@pytest.mark.parametrize("plant", [displaced.cars, displaced.roofs])
def test_among_things_that_move_only_the_ground_is_matched(tmp_path, rng, plant):
    outcome = overlapped(plant(GROUND, rng), 64, tmp_path)
    assert len(outcome.places) >= 4
    assert outcome.errors_px.max() < 0.3


def test_an_offset_that_swings_along_the_seam_is_followed(tmp_path, rng):
    field = displaced.even(GROUND, (3, 0))
    field[1] += 2 * np.sin(np.arange(256) * 2 * np.pi / 256)[:, None]
    outcome = overlapped(
        Views(GROUND, displaced.retoned(displaced.bent(GROUND, field), rng), field), 40, tmp_path
    )
    assert len(outcome.places) >= 6
    assert outcome.errors_px.max() < 0.4


def test_one_place_is_matched_where_it_is_asked_for_and_not_on_water(tmp_path, rng):
    views = moved((3.5, -2), rng)
    views.first[:, 128:], views.second[:, 128:] = 90, 100
    first, second = (plain(each, tmp_path / f"{n}.tif") for n, each in enumerate(pairs.sheets(views, 64)))
    with opened(first) as one, opened(second) as other:
        ask = partial(match_at, one, other)
        land, water, beyond = (
            ask((WEST + east, NORTH - south)) for east, south in ((24, 12), (24, 56), (5, 12))
        )
    assert land.first == (WEST + 24, NORTH - 12)
    assert land.second == pytest.approx((WEST + 24.875, NORTH - 11.5), abs=0.02)
    assert (water, beyond) == (None, None)


def test_an_overlap_larger_than_the_cache_gives_the_same_matches(tmp_path, rng, monkeypatch):
    views = moved((1.5, 7.25), rng, texture(600, 64, seed=7))
    roomy = overlapped(views, 32, tmp_path)
    monkeypatch.setattr(picture, "CACHE_BYTES", 4 * picture.TILE_PX**2)
    assert overlapped(views, 32, tmp_path).matching == roomy.matching
    assert rms_px(roomy) < 0.1
