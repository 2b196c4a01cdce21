"""Planted steps in tone. The truth is scikit-image's colour difference on the ground at the seam."""

import json

import numpy as np
import pytest
from scipy import ndimage
from skimage.color import deltaE_cie76, rgb2lab

from benchmarks.inspection import cuts
from processing.inspection.colours.cielab import lab
from processing.inspection.tone import SeamTone, measure_tone
from tests.faults import levels
from tests.processing.inspection.sides import LENGTH, ROWS, WIDTH, moved, photo, placed, plain, town

STEPS = {
    "sum": lambda values: values + 18,
    "gain": lambda values: values * 0.85,
    "gamma": lambda values: 255 * (np.maximum(values, 0) / 255) ** 1.3,
    "cast": lambda values: values + np.reshape([8, -2, -9], (3, 1, 1)),
}


def seamline(blend_px):
    course = np.full(LENGTH, WIDTH / 2)
    return lambda ground, other: cuts.mosaic(ground, other, course, blend_px, np.random.default_rng(0))


SEAMS = {
    "overlap": lambda ground, other: cuts.halves(ground, other, 16),
    "butt": cuts.halves,
    "seamline": seamline(0),
}


def truth(first, second):
    near = np.s_[..., WIDTH // 2 - 2 : WIDTH // 2 + 2]
    sides = (rgb2lab(levels(each)[near], channel_axis=0) for each in (first, second))
    return deltaE_cie76(*sides, channel_axis=0).mean()


def measured(cut, folder):
    with cut.opened(folder) as seam:
        return measure_tone(*seam)


def step(first, second, folder, seam=cuts.halves):
    tone = measured(seam(placed(photo(first, 1)), photo(second, 2)), folder)
    return tone and tone.step(8)


def test_cielab_is_that_of_scikit_image():
    colours = np.random.default_rng(0).random((500, 3)) ** 2
    assert lab(colours) == pytest.approx(rgb2lab(colours), abs=0.01)


@pytest.mark.parametrize("seam", SEAMS)
@pytest.mark.parametrize("change", STEPS)
def test_a_planted_step(tmp_path, seam, change):
    other = STEPS[change](town())
    assert step(town(), other, tmp_path, SEAMS[seam]).delta_e == pytest.approx(truth(town(), other), abs=0.5)


@pytest.mark.parametrize("seam", SEAMS)
@pytest.mark.parametrize("down", [1, 9.5])
def test_an_offset_is_no_step(tmp_path, seam, down):
    assert step(town(), moved(town(), down), tmp_path, SEAMS[seam]).delta_e < 0.5


@pytest.mark.parametrize("seam", ["overlap", "butt"])
@pytest.mark.parametrize("order", [1, -1], ids=["second", "first"])
def test_a_step_is_smaller_where_a_sheet_is_clipped(tmp_path, seam, order):
    ground = np.minimum(town() + np.reshape([170, 140, 60], (3, 1, 1)) * (ROWS < 90), 252)
    sides = (ground, ground + 25)[::order]
    assert step(*sides, tmp_path, SEAMS[seam]).delta_e == pytest.approx(truth(*sides), abs=0.5)


def test_an_untouched_joint_has_no_step(tmp_path):
    assert step(town(), town(), tmp_path).delta_e < 0.2


def test_brightness_is_the_second_side_less_the_first(tmp_path):
    assert step(town(), town() - 12, tmp_path).brightness_levels == pytest.approx(-12, abs=1)


@pytest.mark.parametrize("added", [0, 12])
def test_a_field_boundary_on_part_of_the_joint_adds_nothing(tmp_path, added):
    other = np.where(ROWS < 110, town(seed=1) * np.reshape([1.3, 1.1, 0.7], (3, 1, 1)), town()) + added
    assert step(town(), other, tmp_path).delta_e == pytest.approx(truth(town(), town() + added), abs=0.5)


@pytest.mark.parametrize(
    ("first", "second"),
    [(town(), town(seed=1) + 40), (plain([70, 110, 60]), plain([160, 140, 90]))],
    ids=["patterned", "bare"],
)
def test_a_field_boundary_on_all_of_the_joint_gives_no_figure(tmp_path, first, second):
    assert step(first, second, tmp_path) is None


def test_a_step_on_calm_water(tmp_path):
    sides = plain([40, 70, 90]), plain([52, 82, 102])
    assert step(*sides, tmp_path).delta_e == pytest.approx(truth(*sides), abs=0.5)


def test_a_step_that_is_spread_over_a_blend(tmp_path):
    ground = 100 + town() / 20
    found = step(ground, ground + 20, tmp_path, seamline(16))
    assert found.delta_e == pytest.approx(truth(ground, ground + 20), abs=0.5)


@pytest.mark.parametrize(
    ("stored", "shown", "bit_depth"),
    [
        (lambda pixels: pixels[1:2], [1, 1, 1], 8),
        (lambda pixels: pixels[[0, 1, 2, 0]], [0, 1, 2], 8),
        (lambda pixels: pixels * np.uint16(16), [0, 1, 2], 12),
        (lambda pixels: pixels * np.uint16(257), [0, 1, 2], 16),
    ],
    ids=["grey", "four bands", "12 bits", "16 bits"],
)
def test_other_bands_and_depths(tmp_path, stored, shown, bit_depth):
    other = STEPS["gain"](town())
    tone = measured(cuts.halves(placed(stored(photo(town()))), stored(photo(other, 1))), tmp_path)
    assert tone.step(bit_depth).delta_e == pytest.approx(truth(town()[shown], other[shown]), abs=0.5)
    assert SeamTone.from_json(json.loads(json.dumps(tone.to_json()))) == tone


def test_a_grey_sheet_beside_one_in_colour_gives_no_figure(tmp_path):
    assert measured(cuts.halves(placed(photo(town())), photo(town()[:1])), tmp_path) is None


def test_sheets_that_are_clipped_all_along_give_no_figure(tmp_path):
    blown = town() + np.reshape([300, 0, 0], (3, 1, 1))
    assert step(blown, blown, tmp_path) is None


@pytest.mark.parametrize("seed", range(4))
def test_other_ground_whose_coarse_pattern_is_much_the_same_gives_no_figure(tmp_path, seed):
    coarse = ndimage.gaussian_filter(town(), (0, 4, 4))
    field = (coarse + 1.5 * (town(seed + 1) - 120)) * np.reshape([1.3, 1.1, 0.7], (3, 1, 1))
    assert step(town(), field, tmp_path) is None
