import numpy as np
import pytest
import pywt

from processing.tone.detail import Detail
from tests.processing.tone.pictures import deep, measured


def same(first, second):
    return (
        np.array_equal(first.spanning, second.spanning)
        and np.array_equal(first.used, second.used)
        and (first.low, first.high, first.bits) == (second.low, second.high, second.bits)
    )


@pytest.mark.parametrize("curve", [lambda v: v, np.sqrt, np.log1p, np.square])
def test_the_weights_give_what_transforming_the_mapped_picture_gives(tmp_path, curve):
    pixels = deep()
    # Its rounding must not give a sign to a detail of 0.
    source = np.round(pywt.dwt2(pixels.astype(float), "haar")[1], 6)
    mapped = np.array(pywt.dwt2(curve(pixels.astype(float)), "haar")[1])
    steps = np.diff(curve(np.arange(2.0**16 + 1)))
    spanning = measured(tmp_path / "a.tif", pixels).spanning
    assert spanning @ steps / 2 == pytest.approx((np.sign(source) * mapped).sum(), rel=1e-9)
    assert spanning @ steps / 2 == pytest.approx(np.abs(mapped).sum(), rel=0.03)


def test_an_edge_counts_at_the_levels_that_it_spans(tmp_path):
    # Each of the four cells has one detail, (700 + 700 - 300 - 300) / 2 = 400: 1 for each level, doubled.
    spanning = measured(tmp_path / "a.tif", np.tile(np.uint16([300, 700]), (1, 4, 2))).spanning
    assert np.array_equal(np.flatnonzero(spanning), np.arange(300, 700))
    assert set(spanning[300:700]) == {8}


@pytest.mark.parametrize(
    "layout",
    [
        {"blockysize": 3},
        {"tiled": True, "blockxsize": 48, "blockysize": 48},
        {"interleave": "band", "compress": "lzw", "blockysize": 601},
    ],
)
def test_the_files_blocks_make_no_difference(tmp_path, monkeypatch, layout):
    pixels = deep(height=601, width=51)
    whole = measured(tmp_path / "a.tif", pixels)
    monkeypatch.setattr("processing.tone.detail.STRIP_PIXELS", 1000)
    assert same(measured(tmp_path / "b.tif", pixels, **layout), whole)


@pytest.mark.parametrize(("fill", "nodata"), [(0, 0), (65535, 65535), (9999, 9999), (0, None), (4095, None)])
def test_no_data_and_fill_are_ignored(tmp_path, fill, nodata):
    pixels = deep()
    framed = np.pad(pixels, ((0, 0), (20, 7), (10, 31)), constant_values=fill)
    assert same(measured(tmp_path / "a.tif", framed, nodata=nodata), measured(tmp_path / "b.tif", pixels))


def test_a_speck_of_no_data_is_no_edge(tmp_path):
    pixels = np.full((3, 64, 64), 2000, np.uint16)
    pixels[:, 30, 30] = 0
    assert not measured(tmp_path / "a.tif", pixels, nodata=0).spanning.any()


def test_sheets_add_up_in_any_order_and_after_storing(tmp_path):
    parts = [deep(11), deep(12, seed=1)]
    first, second = (measured(tmp_path / f"{n}.tif", part) for n, part in enumerate(parts))
    assert same(first + second, Detail.from_bytes(second.to_bytes()) + Detail() + first)
    assert np.array_equal(
        (first + second).spanning, measured(tmp_path / "both.tif", np.hstack(parts)).spanning
    )
