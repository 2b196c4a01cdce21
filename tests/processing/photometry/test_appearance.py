"""A sheet's own figures, against formulas, other libraries and planted values."""

import colorsys

import numpy as np
import pytest
from skimage.restoration import estimate_sigma

from processing.photometry.clipping import clipped_cells, worst_spots
from processing.photometry.contrast import weber_contrast
from processing.photometry.hue import continuity, dominant_hue, hue_distance, hue_histogram
from processing.photometry.luminance import luminance
from processing.photometry.neighbours import Neighbourhood
from processing.photometry.noise import wavelet_noise
from processing.rasters.discovery import find_images
from processing.sheets.measuring import measure_sheet
from tests.imagery import NORTH, PIXEL, WEST, texture, write_sheet


def measured(tmp_path, pixels, strip_rows=None):
    return measure_sheet(*find_images([write_sheet(tmp_path / "a.tif", pixels)]), strip_rows=strip_rows)


def test_luminance_has_pykas_weights():
    assert luminance(np.array([[200], [100], [50]], np.uint8)) == pytest.approx([59.8 + 58.7 + 5.7])


def test_weber_contrast_of_a_ripple_on_a_dark_and_on_a_light_ground():
    """A Gaussian mean keeps exp(-2 (pi sigma / period)^2) of a wave, whose mean size is 2 / pi."""
    ripple = 6 * np.sin(np.arange(256) * 2 * np.pi / 7.3)
    windows = np.stack([np.tile(ground + ripple, (64, 1)) for ground in (40, 200)])
    detail = 6 * np.exp(-2 * (np.pi / 7.3) ** 2) * 2 / np.pi
    assert weber_contrast(windows) == pytest.approx((detail / 40, detail / 200), rel=0.15)
    assert weber_contrast(np.full((64, 64), 90)) == (0, 0)
    assert weber_contrast(windows[0, :20, :20]) is None


@pytest.mark.parametrize("sigma", [1, 6])
def test_planted_noise_is_found_on_the_uniform_ground_beside_a_rough_one(sigma):
    rng = np.random.default_rng(0)
    picture = np.linspace(60, 160, 256) + rng.normal(0, sigma, (256, 256))
    assert wavelet_noise(picture) == pytest.approx(estimate_sigma(picture), rel=0.05)
    picture[:160] += rng.normal(0, 20, (160, 256))
    picture[160:200] = 255  # burnt out, and so without noise
    assert wavelet_noise(picture) == pytest.approx(sigma, rel=0.06)


def test_hue_is_that_of_the_hsi_model():
    colours = np.random.default_rng(0).integers(0, 256, (3, 3000))
    red, green, blue = colours = colours[:, np.ptp(colours, axis=0) > 30]
    cosine = (2 * red - green - blue) / 2 / np.sqrt((red - green) ** 2 + (red - blue) * (green - blue))
    angle = np.degrees(np.arccos(cosine))
    expected = np.histogram((np.where(blue > green, 360 - angle, angle) + 5) % 360, 36, (0, 360))[0]
    assert hue_histogram(colours) == tuple(expected)
    assert sum(hue_histogram(np.array([[100], [102], [99]]))) == 0


@pytest.mark.parametrize("degrees", [0, 60, 120, 240])
def test_the_dominant_hue(degrees):
    colour = 200 * np.reshape(colorsys.hsv_to_rgb(degrees / 360, 0.5, 1), (3, 1))
    found = dominant_hue(hue_histogram(colour + np.random.default_rng(0).normal(0, 8, (3, 5000))))
    assert abs((found - degrees + 180) % 360 - 180) < 1


def test_continuity_and_distance_of_hue_histograms():
    hill = np.array([0] * 31 + [1, 4, 9, 4, 1])
    assert (continuity(hill), continuity([5, 0, 0] * 12)) == (1, 0)
    assert [hue_distance(hill, 3 * np.roll(hill, bins)) for bins in (0, 4, -5)] == [0, 40, 50]


@pytest.mark.parametrize(("dtype", "bits"), [("uint8", 8), ("uint16", 12)])
def test_luminance_and_clipping_are_exact_whatever_the_strips(tmp_path, dtype, bits):
    pixels = texture(200, 300, 4).astype(dtype) << (bits - 8)
    pixels[:, :, :40] = 0  # fill
    pixels[3, 20:23, 100:105] = 2**bits - 1
    pixels[:3, 150:152, 290:293] = 0
    sheet = measured(tmp_path, pixels)
    assert measured(tmp_path, pixels, strip_rows=37).appearance == sheet.appearance
    light = (np.tensordot([299, 587, 114], pixels[:3, :, 40:].astype(int), 1) + 500) // 1000
    assert sheet.appearance.luminance == np.bincount(light.ravel()).tolist()
    high, low = clipped_cells(sheet.appearance.clipping, sheet.record.header, bits, "bands")
    assert (high.low, high.high, low.low, low.high, low.pixels) == (0, 15, 6, 0, 16 * 12)
    assert high.bounds == (WEST + 96 * PIXEL, NORTH - 32 * PIXEL, WEST + 112 * PIXEL, NORTH - 16 * PIXEL)
    [dark] = clipped_cells(sheet.appearance.clipping, sheet.record.header, bits, "luminance")
    assert (dark.bounds, dark.low) == (low.bounds, 6)


def test_a_large_clipped_area_is_one_spot(tmp_path):
    pixels = texture()
    pixels[0, 32:64, 32:64] = pixels[0, 200, 200] = 255
    sheet = measured(tmp_path, pixels)
    cells = clipped_cells(sheet.appearance.clipping, sheet.record.header, 8, "bands")
    assert [(spot.row, spot.high) for spot in worst_spots(cells, 5)] == [(2, 256), (12, 1)]


def test_a_grey_or_tiny_sheet_has_only_the_figures_that_it_can_have(tmp_path):
    summary = measured(tmp_path, texture(12, 12, 1)).appearance.summary
    assert (summary.dominant_hue_deg, summary.shadow_contrast, summary.noise) == (None, None, None)


def test_neighbours_are_the_nearest_eight_within_reach():
    grid = [(east, north, east + 1, north + 1) for north in range(5) for east in range(5)]
    around = Neighbourhood([*grid, (9, 9, 10, 10)])
    assert sorted(around.of(12)) == [6, 7, 8, 11, 13, 16, 17, 18]
    assert around.of(25) == []
