"""Faults are planted in drawn ground, whose detail at every scale is like a photograph's."""

import numpy as np
import pytest
import shapely
from scipy import ndimage

from benchmarks.inspection.images import opened
from processing.inspection.suspects import threads, walking
from processing.inspection.suspects.finding import find_suspects
from processing.inspection.suspects.pieces import PRECEDENCE, gather
from processing.inspection.suspects.records import Suspect
from processing.synthetic.faults import plant
from tests.imagery import NORTH, PIXEL, WEST, write_sheet

SIDE = 256
BOX = (70, 90, 166, 186)
INSIDE = np.s_[90:186, 70:166]
JPEG = {"compress": "jpeg", "jpeg_quality": 85, "photometric": "ycbcr"}


def ground(height=SIDE, width=SIDE):
    """Row, column, band."""
    rng = np.random.default_rng(1)
    scales = [ndimage.gaussian_filter(rng.normal(size=(height, width)), px) for px in (0.6, 1.5, 4)]
    return photographed(9 * sum(each / each.std() for each in scales), 1)


def photographed(shades, noise):
    grain = np.random.default_rng(2).normal(0, noise, (*shades.shape, 3))
    return np.clip(np.rint(shades[..., None] + grain + (105, 115, 90)), 0, 255).astype(np.uint8)


def fit(suspect, box):
    found, planted = shapely.box(*suspect.box_px), shapely.box(*box)
    return (found & planted).area / (found | planted).area


@pytest.fixture
def inspect(tmp_path):
    def run(pixels, bit_depth=8, **options):
        with opened(write_sheet(tmp_path / "sheet.tif", np.moveaxis(pixels, 2, 0), **options)) as sheet:
            return find_suspects(sheet, bit_depth)

    return run


@pytest.mark.parametrize("kind", PRECEDENCE)
def test_a_fault_gives_one_suspect_of_its_kind_where_it_is(inspect, kind):
    pixels = ground()
    plant(pixels, kind, BOX)
    [suspect] = inspect(pixels)
    assert suspect.kind == kind
    assert fit(suspect, BOX) > 0.5
    assert 0.4 <= suspect.score <= 1


@pytest.mark.parametrize("options", [{}, JPEG])
def test_untouched_ground_gives_none(inspect, options):
    assert inspect(ground(), **options) == []


@pytest.mark.parametrize("degrees", [0, 30, 90, 135])
def test_motion_at_any_angle_is_a_smear(inspect, degrees):
    pixels, way = ground(), np.array([np.sin(np.radians(degrees)), np.cos(np.radians(degrees)), 0])
    moved = [ndimage.shift(pixels, step * way, order=1, output=float) for step in range(-10, 11)]
    pixels[INSIDE] = np.rint(np.mean(moved, axis=0))[INSIDE]
    assert [each.kind for each in inspect(pixels)] == ["smear"]


def test_a_copied_block_is_doubled(inspect):
    pixels = ground()
    pixels[100:164, 130:194] = pixels[80:144, 40:104]
    [suspect] = inspect(pixels)
    assert suspect.kind == "doubled"
    assert fit(suspect, (40, 80, 194, 164)) > 0.6


def test_a_band_shifted_by_one_pixel_all_over(inspect):
    pixels = ground()
    pixels[..., 2] = np.roll(pixels[..., 2], 1, axis=1)
    [suspect] = inspect(pixels)
    assert suspect.kind == "misregistered"
    assert fit(suspect, (0, 0, SIDE, SIDE)) > 0.8


@pytest.mark.parametrize("order", [0, 1, 3])
def test_a_sheet_upsampled_all_over(inspect, order):
    pixels = ndimage.zoom(ground(86, 86), (3, 3, 1), order=order, grid_mode=True, mode="reflect")
    [suspect] = inspect(pixels)
    assert suspect.kind == "upsampled"
    assert fit(suspect, (0, 0, SIDE, SIDE)) > 0.7


@pytest.mark.parametrize(
    ("level", "options"), [(0, {}), (255, {}), (0, {"nodata": 0}), (255, {"nodata": 255})]
)
def test_a_void_is_outlined_to_the_pixel(inspect, level, options):
    pixels = ground()
    pixels[INSIDE] = level
    assert [(each.kind, each.box_px) for each in inspect(pixels, **options)] == [("void", BOX)]


@pytest.mark.parametrize(
    ("colour", "least_fit"),
    [((0, 0, 0), 0.9), ((255, 255, 255), 0.9), ((90, 10, 170), 0.9), ((200, 60, 180), 0.5)],
)
def test_a_void_outlasts_jpeg(inspect, colour, least_fit):
    """The last is as bright as the ground, so JPEG leaves it no sharp edge."""
    pixels = ground()
    pixels[INSIDE] = colour
    [suspect] = inspect(pixels, **JPEG)
    assert suspect.kind == "void"
    assert fit(suspect, BOX) > least_fit


def stony_ground():
    pixels = ground()
    stones = ndimage.binary_dilation(np.random.default_rng(3).random((SIDE, SIDE)) < 0.012, np.ones((5, 5)))
    pixels[stones] = 230
    return pixels


def test_a_thin_cloud_over_bright_stones(inspect):
    y, x = np.mgrid[:SIDE, :SIDE]
    share = 0.65 * np.clip((52 - np.hypot(x - 118, y - 138)) / 24, 0, 1)[..., None]
    [suspect] = inspect(np.rint(share * 240 + (1 - share) * stony_ground()).astype(np.uint8))
    assert suspect.kind == "cloud"
    assert fit(suspect, BOX) > 0.5


def test_a_white_roof_among_bright_stones_is_no_cloud(inspect):
    y, x = np.mgrid[:SIDE, :SIDE]
    share = ndimage.gaussian_filter(1.0 * (abs(x - 118) + abs(y - 138) < 60), 1)[..., None]
    roof = 190 + ground() // 4
    pixels = np.rint(share * roof + (1 - share) * stony_ground()).astype(np.uint8)
    assert inspect(pixels) == []


def test_highlights_that_collide_with_nodata_are_no_void(inspect):
    pixels = ground()
    pixels[pixels[..., 1] > 145] = 255
    assert inspect(pixels, nodata=255) == []


@pytest.mark.parametrize("noise", [0, 0.5, 2])
def test_calm_water_is_no_fault(inspect, noise):
    assert inspect(photographed(np.full((SIDE, SIDE), -50), noise)) == []


@pytest.mark.parametrize("noise", [0, 3])
@pytest.mark.parametrize(("degrees", "pitch"), [(0, 8), (25, 5.5), (90, 14), (130, 24)])
def test_crop_rows_are_no_fault(inspect, degrees, pitch, noise):
    y, x = np.mgrid[:SIDE, :SIDE]
    across = x * np.cos(np.radians(degrees)) + y * np.sin(np.radians(degrees))
    assert inspect(photographed(40 * np.sin(2 * np.pi * across / pitch), noise)) == []


@pytest.mark.parametrize("noise", [0, 3])
@pytest.mark.parametrize("pitch", [9, 16, 22, 60])
def test_a_grid_of_like_things_is_not_doubled(inspect, pitch, noise):
    y, x = np.mgrid[:SIDE, :SIDE] % pitch / pitch
    crowns = ndimage.gaussian_filter(-60.0 * (np.hypot(x - 0.5, y - 0.5) < 0.35), 0.7)
    assert inspect(photographed(crowns, noise)) == []


def test_a_fault_across_four_blocks_is_one_suspect(inspect, monkeypatch):
    monkeypatch.setattr(walking, "STEP_PX", 256)
    pixels, box = ground(600, 600), (180, 200, 460, 440)
    plant(pixels, "blur", box)
    [suspect] = inspect(pixels)
    assert suspect.kind == "blur"
    assert fit(suspect, box) > 0.8


def test_neither_threads_nor_panels_change_the_suspects(inspect, monkeypatch):
    """Deflated strips are read in whole rows, and tiles in panels, whose edges cross both faults."""
    monkeypatch.setattr(walking, "STEP_PX", 256)
    monkeypatch.setattr(walking, "PANEL_BLOCKS", 1)
    pixels, hole = ground(600, 700), (470, 60, 566, 156)
    plant(pixels, "blur", (180, 200, 400, 440))
    pixels[60:156, 470:566] = 0
    monkeypatch.setattr(threads, "cores", lambda: 1)
    void, blur = found = inspect(pixels, nodata=0, compress="deflate")
    assert (void.kind, void.box_px, blur.kind) == ("void", hole, "blur")
    monkeypatch.setattr(threads, "cores", lambda: 64)
    assert inspect(pixels, nodata=0, compress="deflate", tiled=True) == found


def test_twelve_bits_and_grey(inspect):
    pixels = ground()
    plant(pixels, "smear", BOX)
    assert [each.kind for each in inspect(pixels[..., :1].astype(np.uint16) * 16, 12)] == ["smear"]


@pytest.mark.parametrize("shape", [(1, 1), (20, 300), (50, 50), (300, 70)])
def test_a_tiny_sheet_gives_none(inspect, shape):
    assert inspect(ground(300, 300)[: shape[0], : shape[1]]) == []


def test_the_edge_of_a_void_is_no_second_suspect():
    void, edge = Suspect("void", (100, 100, 200, 200), 1), Suspect("smear", (190, 100, 230, 200), 0.6)
    apart = Suspect("smear", (300, 100, 340, 200), 0.6)
    assert [each.box_px for each in gather([edge, void, apart])] == [void.box_px, apart.box_px]


def test_bounds_are_on_the_ground(tmp_path):
    with opened(write_sheet(tmp_path / "sheet.tif")) as sheet:
        bounds = Suspect("blur", (10, 20, 30, 60), 1).bounds(sheet.header)
    assert bounds == pytest.approx(
        (WEST + 10 * PIXEL, NORTH - 60 * PIXEL, WEST + 30 * PIXEL, NORTH - 20 * PIXEL)
    )
