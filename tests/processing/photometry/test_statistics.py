import numpy as np
import pytest
import rasterio

from processing.photometry.statistics import HistogramReading, band_statistics, central_range
from processing.rasters.discovery import find_images
from processing.sheets.measuring import measure_sheet
from tests.imagery import shared, texture, write_sheet

READING = HistogramReading(tail_share=0.005, gap_neighbour_pixels=20, spike_ratio=3)


def statistics_of(values):
    return band_statistics(np.bincount(values.ravel()).tolist(), 256, READING)


def assert_equals_numpy(path, bands, levels=256, strip_rows=None):
    [image] = find_images([path])
    histograms = measure_sheet(image, strip_rows=strip_rows).histograms
    for histogram, values in zip(histograms.values(), bands, strict=True):
        assert histogram == np.bincount(values.ravel()).tolist()
        s = band_statistics(histogram, levels, READING)
        assert (s.mean, s.std) == pytest.approx((values.mean(), values.std()), rel=1e-11)
        assert list(s.useful_range) == np.quantile(values, [0.005, 0.995], method="inverted_cdf").tolist()
        assert (s.clipped_low, s.clipped_high) == ((values == 0).mean(), (values == levels - 1).mean())


@pytest.mark.parametrize("strip_rows", [1, 7, 64, None])
@pytest.mark.parametrize(("bands", "bits"), [(1, 8), (3, 8), (4, 12), (3, 16)])
def test_generated_imagery_equals_numpy(tmp_path, bands, bits, strip_rows):
    noise = np.random.default_rng(bits).normal(0.5, 0.2, (bands, 101, 67)) * 2**bits
    pixels = noise.clip(0, 2**bits - 1).astype(np.uint8 if bits == 8 else np.uint16)
    assert_equals_numpy(write_sheet(tmp_path / "a.tif", pixels), pixels, 2**bits, strip_rows)


@pytest.mark.parametrize("strip_rows", [1, 100, None])
@pytest.mark.parametrize(
    "name",
    [
        "naip-urban/santa_monica_2016_58.tif",
        "naip-urban/santa_monica_2020_77.tif",
        "naip-farmland/m_4709963_se_14_1_20090818.tif",
        "neon/SJER_009_2017.tif",
        "formats/cogeo.tif",
    ],
)
def test_real_imagery_equals_numpy(name, strip_rows):
    with rasterio.open(shared(name)) as dataset:
        assert_equals_numpy(shared(name), dataset.read(), strip_rows=strip_rows)


def test_a_running_share_exactly_on_the_tail_reaches_it():
    assert central_range([5, 495, 495, 5], 0.005) == (0, 2)
    assert central_range([4, 496, 494, 6], 0.005) == (1, 3)
    assert central_range([0, 0, 9], 0) == (2, 2)


def test_a_stretch_leaves_a_gap_at_each_level_that_it_skips():
    stretch = np.rint(np.arange(200) * 1.25).astype(int)
    s = statistics_of(stretch[np.random.default_rng(0).integers(20, 180, 50_000)])
    assert s.gap_levels == tuple(sorted(set(range(*s.useful_range)) - set(stretch)))
    assert len(s.gap_levels) > 30


@pytest.mark.parametrize(("neighbour", "gaps"), [(19, ()), (20, (2, 3))])
def test_a_gap_needs_full_neighbours(neighbour, gaps):
    assert band_statistics([100, 100, 0, 0, neighbour, 100], 256, READING).gap_levels == gaps


def test_an_empty_level_outside_the_useful_range_is_no_gap():
    assert band_statistics([30, 0, 30, 50_000, 50_000], 256, READING).gap_levels == ()


@pytest.mark.parametrize(("count", "spikes"), [(8999, ()), (9000, (5,)), (1001, ()), (1000, (5,))])
def test_a_spike_is_three_times_fuller_or_emptier(count, spikes):
    assert band_statistics([3000] * 5 + [count] + [3000] * 5, 256, READING).spike_levels == spikes


@pytest.mark.parametrize("side", [10, 30, 60, 100, 300])
def test_chance_makes_neither_gap_nor_spike(side):
    for seed in range(20):
        s = statistics_of(np.random.default_rng(seed).integers(0, 256, side * side))
        assert (s.gap_levels, s.spike_levels) == ((), ())


def test_one_emptied_level_is_found():
    band = texture()[0]
    assert statistics_of(np.where(band == 100, 101, band)).gap_levels == (100,)


@pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
@pytest.mark.parametrize("folder", ["naip-urban", "naip-farmland", "neon", "autzen"])
def test_real_imagery_has_gaps_only_once_combed(folder):
    for image in find_images([shared(folder)]):
        with rasterio.open(image.path) as dataset:
            for band in dataset.read():
                assert statistics_of(band).gap_levels == ()
                assert statistics_of(band[:64, :64]).gap_levels == ()
                assert len(statistics_of(band & 0xFE).gap_levels) > 10
