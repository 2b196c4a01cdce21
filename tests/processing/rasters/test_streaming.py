import os
import threading

import numpy as np
import pytest
import rasterio
from rasterio.windows import Window

from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.rasters.header import read_header
from processing.rasters.reader import RasterReader
from processing.rasters.streaming import stream
from processing.rendering.layout import level_path
from processing.sheets.measuring import measure_sheet
from tests.imagery import texture, write_sheet


def reader_of(path, strip_rows=None):
    [image] = find_images([path])
    return RasterReader(image, read_header(image)[0], strip_rows)


def test_results_come_in_order_when_a_later_strip_is_ready_first(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: {0, 1})
    pixels, second_done, strips, shares = texture(100, 40), threading.Event(), [], []

    def work(lane, window):
        assert window.row_off or second_done.wait(60)
        strip = lane.read(window)
        second_done.set()
        return strip

    with reader_of(write_sheet(tmp_path / "a.tif", pixels), 25) as reader:
        stream(reader, work, shares.append, strips.append)
    assert np.array_equal(np.concatenate(strips, axis=1), pixels)
    assert shares == [0.25, 0.5, 0.75, 1]


def test_a_failure_ends_the_work_and_its_threads(tmp_path):
    begun = []

    def work(lane, window):
        begun.append(window)
        raise InputError("No.")

    with reader_of(write_sheet(tmp_path / "a.tif"), 1) as reader, pytest.raises(InputError):
        stream(reader, work, lambda share: None)
    assert len(begun) <= os.cpu_count() + 2
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("strips")]


@pytest.mark.parametrize("dtype", ["uint8", "uint16"])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"endianness": "big", "blockysize": 37},
        {"blockysize": 2100},
        {"blockysize": 2100, "interleave": "band"},
        {"photometric": "rgb", "alpha": "yes"},
        {"bigtiff": "yes", "blockysize": 1},
        {"tiled": True, "blockxsize": 16, "blockysize": 16},
        {"sparse_ok": True, "blockysize": 8},
    ],
    ids=str,
)
def test_a_window_of_a_plain_file(tmp_path, dtype, options):
    pixels = np.random.default_rng(0).integers(np.iinfo(dtype).max, size=(4, 2100, 30), dtype=dtype)
    if "alpha" in options:
        pixels[3] = np.iinfo(dtype).max
    pixels[:, 2000:2040] = 0
    with reader_of(write_sheet(tmp_path / "a.tif", pixels, **options)) as reader:
        bands = 3 if "alpha" in options else 4
        assert np.array_equal(reader.read(Window(7, 1990, 20, 100)), pixels[:bands, 1990:2090, 7:27])


def test_strips_that_lie_out_of_order(tmp_path):
    pixels, path = texture(16, 40), tmp_path / "a.tif"
    write_sheet(path, np.zeros_like(pixels), sparse_ok=True, blockysize=8)
    for top in (8, 0):
        with rasterio.open(path, "r+") as sheet:
            sheet.write(pixels[:, top : top + 8], window=Window(0, top, 40, 8))
    with reader_of(path) as reader:
        first, second = (int(reader.dataset.get_tag_item(f"BLOCK_OFFSET_0_{i}", "TIFF", 1)) for i in (0, 1))
        assert first > second
        assert np.array_equal(reader.read(Window(3, 5, 30, 9)), pixels[:, 5:14, 3:33])


def test_a_window_beyond_the_end_of_a_file_that_was_cut_while_open(tmp_path):
    path = write_sheet(tmp_path / "a.tif")
    with reader_of(path) as reader:
        reader.read(Window(0, 0, 8, 8))
        os.truncate(path, path.stat().st_size // 2)
        with pytest.raises(InputError, match=r"a\.tif is truncated"):
            reader.read(Window(10, 200, 20, 20))


@pytest.mark.parametrize(("fill_rows", "readings"), [(0, 1), (1, 2), (60, 2)])
def test_a_sheet_is_read_again_only_for_its_fill(tmp_path, monkeypatch, fill_rows, readings):
    """One row of it, at the bottom, shows only when everything has been counted and drawn."""
    pixels, read, rows_read = texture(200, 600), RasterReader.read, []
    pixels[:, 200 - fill_rows :, :320] = 0
    path = write_sheet(tmp_path / "a.tif", pixels)
    monkeypatch.setattr(RasterReader, "read", lambda *args: rows_read.append(args[1].height) or read(*args))
    sheet = measure_sheet(*find_images([path]), derived=tmp_path, strip_rows=25)

    valid = pixels.any(axis=0)
    assert sum(rows_read) == readings * 200
    assert sheet.histograms["red"] == np.bincount(pixels[0, valid]).tolist()
    totals, weights = (each.reshape(100, 2, 300, 2).sum(axis=(1, 3)) for each in (pixels[0], valid))
    with rasterio.open(level_path(tmp_path, 1)) as half:
        assert np.array_equal(half.read(1), (totals + weights // 2) // np.maximum(weights, 1))
