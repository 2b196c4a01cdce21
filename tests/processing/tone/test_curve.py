import numpy as np
import pytest
import pywt

from processing.photometry.statistics import HistogramReading, band_statistics
from processing.tone.curve import derive_curve, table_from
from tests.imagery import texture
from tests.processing.tone.pictures import deep, measured

METHODS = ("wavelet", "linear", "gamma")


@pytest.fixture
def curve_of(tmp_path):
    return lambda pixels, method="wavelet": derive_curve(measured(tmp_path / "a.tif", pixels), method)


def statistics(pixels):
    return band_statistics(np.bincount(pixels.ravel()), 256, HistogramReading(0.005, 20, 3))


@pytest.mark.parametrize("bits", [9, 10, 12, 14, 16])
@pytest.mark.parametrize("method", METHODS)
def test_the_curve_is_monotone_fills_the_scale_and_adds_no_fault(curve_of, bits, method):
    pixels = deep(bits, bands=1, seed=bits, height=256, width=256)
    curve = curve_of(pixels, method)
    assert curve.bits == bits
    assert (np.diff(curve.table.astype(int)) >= 0).all()
    assert curve.table[[0, pixels.min(), pixels.max(), 2**bits - 1, -1]].tolist() == [0, 1, 254, 255, 255]
    assert np.array_equal(table_from(curve.to_json()["curve"]), curve.table)
    found = statistics(curve.table[pixels])
    assert (found.gap_levels, found.spike_levels, found.clipped_low, found.clipped_high) == ((), (), 0, 0)


@pytest.mark.parametrize(("method", "middle"), [("linear", 127.5), ("gamma", 14 + 227 * 0.5 ** (1 / 2.2))])
def test_linear_and_gamma_have_their_shapes_between_the_tails(curve_of, method, middle):
    pixels = np.random.default_rng(0).integers(10_000, 50_000, (1, 256, 256)).astype(np.uint16)
    curve = curve_of(pixels, method)
    assert (curve.black, curve.white) == pytest.approx((10_040, 49_960), abs=20)
    assert curve.table[[curve.black, 30_000, curve.white]] == pytest.approx([14, middle, 241], abs=1)


def test_shadows_keep_more_detail_than_by_the_line_and_highlights_more_than_by_gamma(curve_of):
    random = np.random.default_rng(0)
    pixels = np.hstack([random.integers(*ends, (1, 64, 128)) for ends in ((100, 4000), (52_000, 60_000))])
    pixels = pixels.astype(np.uint16)
    kept = {}
    for method in METHODS:
        halves = np.split(curve_of(pixels, method).table[pixels][0].astype(float), 2)
        kept[method] = [np.abs(pywt.dwt2(half, "haar")[1]).sum() for half in halves]
    assert kept["wavelet"][0] > 2 * kept["linear"][0]
    assert kept["wavelet"][1] > 2 * kept["gamma"][1]


def test_the_sources_own_clipping_is_not_hidden(curve_of):
    pixels = deep(bands=1)
    pixels[0, 10:100:9, 10:110], pixels[0, 11:100:9, 10:60] = 4095, 0
    found = statistics(curve_of(pixels).table[pixels])
    assert np.multiply([found.clipped_high, found.clipped_low], pixels.size).tolist() == [1000, 500]
    assert found.gap_levels == ()


@pytest.mark.parametrize("factor", [1, 16, 257])
def test_8_bits_that_were_only_multiplied_come_back(curve_of, factor):
    original = texture(bands=1)
    curve = curve_of(original.astype(np.uint16) * factor)
    assert curve.slope_limited
    change = curve.table[original.astype(int) * factor].astype(int) - original
    assert np.ptp(change[(original > 20) & (original < 235)]) == 0
    assert np.abs(change).max() <= 2


def test_a_stray_bright_pixel_does_not_darken_the_picture(curve_of):
    pixels = deep(bands=1)
    stray = pixels.copy()
    stray[0, 50, 50] = 60_000
    assert np.abs(curve_of(stray).table[pixels].astype(int) - curve_of(pixels).table[pixels]).max() <= 2


def test_two_tones_stay_far_apart_and_one_tone_keeps_its_place(curve_of):
    assert curve_of(np.tile(np.uint16([500, 3000]), (1, 8, 4))).table[[500, 3000]].tolist() == [1, 254]
    assert curve_of(np.full((1, 8, 8), 3072, np.uint16)).table[3072] == pytest.approx(192, abs=1)
