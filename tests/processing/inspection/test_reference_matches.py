"""A sheet is generated ground with a planted shift, and the reference is that ground as it was."""

from contextlib import ExitStack
from dataclasses import replace

import numpy as np
import pytest
from affine import Affine

from benchmarks.inspection import displaced
from benchmarks.inspection.images import opened
from benchmarks.inspection.pairs import CRS, PIXEL_M, WEST, placed, plain, regridded
from processing.inspection.reference import match_reference
from tests.imagery import texture

GROUND = placed(texture(176, 176, 1, seed=8).repeat(3, axis=0))
SHIFT = np.array([12.4, -7.7])  # columns and rows
US_FOOT_M = 1200 / 3937


def sheet_of(ground):
    rng = np.random.default_rng(2)
    pixels = displaced.retoned(displaced.shifted(ground.pixels, SHIFT, rng), rng)
    return replace(ground, pixels=pixels).part(24, 24, 128, 128)


@pytest.fixture
def match(tmp_path):
    def run(sheet, *references, save=plain, frame=CRS, progress=lambda share: None):
        with ExitStack() as files:
            paths = [save(each, tmp_path / f"{n}.tif") for n, each in enumerate(references)]
            earlier = [files.enter_context(opened(path, frame)) for path in paths]
            later = files.enter_context(opened(plain(sheet, tmp_path / "sheet.tif")))
            return match_reference(later, earlier, progress)

    return run


def shifts_px(matching, pixel_m=PIXEL_M):
    return np.array([(each.d_easting_m, -each.d_northing_m) for each in matching.matches]) / pixel_m


@pytest.mark.parametrize(
    "save",
    [plain, regridded(0.5), regridded(2), regridded(crs="EPSG:4326"), regridded(turn_degrees=30)],
    ids=["same", "finer", "coarser", "degrees", "turned"],
)
def test_a_match_is_the_sheet_less_the_reference_on_any_grid(match, save):
    matching = match(sheet_of(GROUND), GROUND, save=save)
    assert len(matching.matches) >= max(9, 0.8 * matching.tried)
    assert np.linalg.norm(shifts_px(matching) - SHIFT, axis=1).max() < 0.1


def test_offsets_of_a_sheet_in_feet_are_metres(match):
    ground = replace(GROUND, crs="EPSG:2263", transform=Affine(1, 0, 1_000_000, 0, -1, 200_000))
    matching = match(sheet_of(ground), ground, frame="EPSG:2263")
    assert np.median(shifts_px(matching, US_FOOT_M), axis=0) == pytest.approx(SHIFT, abs=0.05)


def test_a_shift_is_found_though_most_detail_is_of_another_year(match):
    other = texture(176, 176, 1, seed=9).astype(float) - 128
    earlier = replace(GROUND, pixels=displaced.as_bytes(0.5 * GROUND.pixels + 64 + 0.7 * other))
    matching = match(sheet_of(GROUND), earlier)
    assert len(matching.matches) >= 9
    assert np.linalg.norm(shifts_px(matching) - SHIFT, axis=1).max() < 0.3


def test_a_reference_of_other_ground_gives_tries_and_no_match(match):
    matching = match(sheet_of(GROUND), placed(texture(176, 176, seed=9)))
    assert not matching.matches
    assert matching.tried >= 16


def test_a_reference_that_lies_elsewhere_is_not_tried(match):
    away = replace(GROUND, transform=GROUND.transform * Affine.translation(500, 0))
    assert match(sheet_of(GROUND), away).tried == 0


def test_two_references_each_answer_for_their_part_and_no_place_twice(match):
    shares = []
    halves = GROUND.part(0, 0, 176, 104), GROUND.part(0, 72, 176, 104)
    matching = match(sheet_of(GROUND), *halves, progress=shares.append)
    places = np.array([each.first for each in matching.matches])
    columns = (places[:, 0] - WEST) / PIXEL_M
    assert columns.min() < 72 < 104 < columns.max()
    assert len(np.unique(places.round(1), axis=0)) == len(places)
    assert np.abs(shifts_px(matching) - SHIFT).max() < 0.1
    assert (shares == sorted(shares), shares[-1]) == (True, 1)
