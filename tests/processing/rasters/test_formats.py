"""One planted picture, saved in every way, must give one result."""

import numpy as np
import pytest
import rasterio
import shapely
from affine import Affine
from PIL import Image
from pyproj import CRS
from rasterio.control import GroundControlPoint
from scipy import ndimage

from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.rendering.mosaic import View, render
from processing.rendering.sources import SheetImage
from processing.sheets.measuring import measure_sheet
from tests.imagery import NORTH, PIXEL, WEST, texture, write_sheet

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")

HEIGHT, WIDTH = 120, 136
ROWS, COLUMNS = np.mgrid[:HEIGHT, :WIDTH]
RGB = ("red", "green", "blue")
BOUNDS = (WEST, NORTH - HEIGHT * PIXEL, WEST + WIDTH * PIXEL, NORTH)
WORLD = "0,25\r\n0\r\n0\r\n-0,25\r\n500000,125\r\n299999,875\r\n"

NONE = ROWS < 0
WEDGES = (ROWS < COLUMNS / 12) | (COLUMNS < (HEIGHT - 1 - ROWS) / 12)
COLLAR = (np.minimum(ROWS, HEIGHT - 1 - ROWS) < 19) | (np.minimum(COLUMNS, WIDTH - 1 - COLUMNS) < 19)
STRIP = ROWS >= HEIGHT - 2
# Where it is black, where it is white, and which of them is declared.
FILLS = {
    "none": (NONE, NONE, None),
    "none, black declared": (NONE, NONE, "black"),
    "none, white declared": (NONE, NONE, "white"),
    "black wedges": (WEDGES, NONE, None),
    "declared white wedges": (NONE, WEDGES, "white"),
    "declared black collar": (COLLAR, NONE, "black"),
    "white strip": (NONE, STRIP, None),
    "declared black wedges, white strip": (WEDGES & ~STRIP, STRIP, "black"),
    "white collar in a black one": (COLLAR, ndimage.binary_dilation(COLLAR, iterations=5) & ~COLLAR, None),
}

TILED = {"tiled": True, "blockxsize": 32, "blockysize": 48}
JP2 = {"driver": "JP2OpenJPEG", "reversible": True, "quality": 100}
# The ending, the options, and whether the place comes from sidecars.
LOSSLESS = {
    "plain strips": ("tif", {}, False),
    "lzw bands": ("tif", {"compress": "lzw", "interleave": "band", "endianness": "big"}, False),
    "deflate tiles": ("tif", {"compress": "deflate", "predictor": 2, **TILED}, True),
    "zstd bigtiff": ("tif", {"compress": "zstd", "bigtiff": "yes", "interleave": "band", **TILED}, False),
    "jpeg 2000": ("jp2", JP2, False),
    "bare jpeg 2000": ("j2k", JP2, True),
    "png": ("png", {"driver": "PNG"}, True),
}
LOSSY = {
    "ycbcr tiff": ("tif", {"compress": "jpeg", "photometric": "ycbcr", "jpeg_quality": 90, **TILED}, False),
    "jpeg": ("jpg", {"driver": "JPEG", "quality": 75}, True),
    "jpeg 2000": ("jp2", {"driver": "JP2OpenJPEG", "quality": 50}, False),
}


def plant(bits, fill, bands=3):
    """The pixels, which of them are picture, and the no-data value."""
    white = 2**bits - 1
    pixels = texture(HEIGHT, WIDTH, bands).astype("uint8" if bits == 8 else "uint16") << (bits - 8)
    pixels[:, 40:48, 40:48] = pixels[:, 30:39, -9:] = 0
    pixels[:, 60:68, 70:78] = pixels[:, 70:79, -9:] = white
    black_fill, white_fill, declared = FILLS[fill]
    pixels[:, black_fill], pixels[:, white_fill] = 0, white
    return pixels, ~(black_fill | white_fill), {"black": 0, "white": white}.get(declared)


def save(folder, pixels, nodata, ending, options, by_sidecars):
    path = folder / f"Łąka 1.{ending}"
    if by_sidecars:
        options = {**options, "crs": None, "transform": None}
        (folder / "ŁĄKA 1.WLD").write_text(WORLD)
        (folder / "łąka 1.Prj").write_text(CRS(2180).to_wkt("WKT1_ESRI"))
    return write_sheet(path, pixels, nodata=nodata, **options)


def measure_and_draw(path):
    derived = path.parent / "derived"
    derived.mkdir()
    sheet = measure_sheet(*find_images([path]), derived=derived, strip_rows=50)
    image = SheetImage(
        path, derived, sheet.record.header, "EPSG:2180", (0, 2**sheet.record.proposed_bit_depth)
    )
    return sheet, render([image], View("EPSG:2180", BOUNDS, WIDTH, HEIGHT))


def assert_truth(path, pixels, valid, bands=RGB):
    sheet, tile = measure_and_draw(path)
    assert (sheet.record.header.bands, sheet.record.header.bounds) == (bands, BOUNDS)
    assert sheet.histograms == {b: np.bincount(p[valid]).tolist() for b, p in zip(bands, pixels, strict=True)}
    assert np.array_equal(tile[..., 3] > 0, valid)
    levels = pixels[0, valid] * (255 / (2**sheet.record.proposed_bit_depth - 1))
    assert np.abs(tile[valid, 0] - levels).max() < 1
    outlined = shapely.contains_xy(
        sheet.footprint, WEST + (COLUMNS + 0.5) * PIXEL, NORTH - (ROWS + 0.5) * PIXEL
    )
    assert outlined[ndimage.binary_erosion(valid, iterations=2)].all()
    assert not outlined[ndimage.binary_erosion(~valid, iterations=2)].any()
    return sheet.record


@pytest.mark.parametrize("fill", FILLS)
@pytest.mark.parametrize("bits", [8, 11, 16])
@pytest.mark.parametrize("kind", LOSSLESS)
def test_lossless(tmp_path, kind, bits, fill):
    pixels, valid, nodata = plant(bits, fill)
    record = assert_truth(save(tmp_path, pixels, nodata, *LOSSLESS[kind]), pixels, valid)
    assert (record.crs, record.proposed_bit_depth, record.header.lossy) == ("EPSG:2180", bits, False)
    assert (record.declared_holes, record.undeclared_holes) == (0, 0)


@pytest.mark.parametrize("fill", list(FILLS)[:-1])
@pytest.mark.parametrize("kind", LOSSY)
def test_lossy(tmp_path, kind, fill):
    pixels, valid, nodata = plant(8, fill)
    path = save(tmp_path, pixels, nodata, *LOSSY[kind])
    sheet, tile = measure_and_draw(path)
    header, shown = sheet.record.header, tile[..., 3] > 0
    assert (header.bands, header.bounds, header.crs, header.lossy) == (RGB, BOUNDS, "EPSG:2180", True)
    assert shown[~valid].sum() <= 0.02 * (~valid).sum()
    assert shown[ndimage.binary_erosion(valid, iterations=4, border_value=1)].all()
    with rasterio.open(path) as dataset:
        assert sheet.histograms["green"] == np.bincount(dataset.read(2)[shown]).tolist()


@pytest.mark.parametrize("bits", [12, 14])
@pytest.mark.parametrize("kind", ["lzw bands", "jpeg 2000"])
def test_packed_bits_with_infrared(tmp_path, kind, bits):
    pixels, valid, nodata = plant(bits, "declared white wedges", bands=4)
    ending, options, _by_sidecars = LOSSLESS[kind]
    path = save(tmp_path, pixels, nodata, ending, {**options, "nbits": bits}, False)
    assert assert_truth(path, pixels, valid, (*RGB, "nir")).proposed_bit_depth == bits


@pytest.mark.parametrize("bits", [8, 16])
def test_white_stored_as_zero(tmp_path, bits):
    pixels, valid, _nodata = plant(bits, "declared white wedges", bands=1)
    path = write_sheet(tmp_path / "a.tif", ~pixels, photometric="miniswhite", nodata=0)
    assert assert_truth(path, pixels, valid, ("grey",)).warnings == ()


@pytest.mark.parametrize("fill", ["black wedges", "declared white wedges", "none, black declared"])
@pytest.mark.parametrize("kind", ["plain strips", "png"])
def test_a_palette_follows_the_rules_of_its_colours(tmp_path, kind, fill):
    grey, valid, nodata = plant(8, fill, bands=1)
    path = save(tmp_path, grey, None, "tif", {}, True)
    picture = Image.fromarray(~grey[0])
    picture.putpalette(np.repeat(np.arange(255, -1, -1, dtype="uint8"), 3).tobytes())
    index = None if nodata is None else 255 - nodata
    if kind == "png":
        path = path.with_suffix(".png")
        picture.save(path, **({} if index is None else {"transparency": index}))
    else:
        picture.save(path, tiffinfo={} if index is None else {42113: str(index)})
    assert_truth(path, grey.repeat(3, axis=0), valid)


@pytest.mark.parametrize("key", [(255, 0, 255), (0, 0, 255)])
def test_a_transparent_colour(tmp_path, key):
    pixels, valid, _nodata = plant(8, "black wedges")
    pixels[:, ~valid] = np.reshape(key, (3, 1))
    path = save(tmp_path, pixels, None, *LOSSLESS["png"])
    Image.fromarray(pixels.transpose(1, 2, 0)).save(path, transparency=key)
    assert_truth(path, pixels, valid)


def test_a_palette_with_an_alpha_band(tmp_path):
    grey = texture(HEIGHT, WIDTH, 1)
    path = save(tmp_path, grey, None, "tif", {}, True)
    picture = Image.fromarray(grey[0]).convert("P").convert("PA")
    picture.putalpha(Image.fromarray(np.uint8(255) * ~WEDGES))
    picture.save(path)
    assert_truth(path, grey.repeat(3, axis=0), ~WEDGES)


def test_one_tall_strip_for_each_band(tmp_path):
    pixels = texture(2100, 24)
    path = write_sheet(tmp_path / "a.tif", pixels, compress="lzw", interleave="band", blockysize=2100)
    histograms = measure_sheet(*find_images([path]), strip_rows=500).histograms
    assert list(histograms.values()) == [np.bincount(band.ravel()).tolist() for band in pixels]


def test_a_tie_point_at_the_pixels_centre(tmp_path):
    pixels, valid, _nodata = plant(8, "none")
    pixel_is_point = (1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 2, 3072, 0, 1, 2180)
    tie_point = (0.0, 0.0, 0.0, WEST + PIXEL / 2, NORTH - PIXEL / 2, 0.0)
    tags = {34735: pixel_is_point, 33550: (PIXEL, PIXEL, 0.0), 33922: tie_point}
    Image.fromarray(pixels.transpose(1, 2, 0)).save(tmp_path / "a.tif", tiffinfo=tags)
    assert assert_truth(tmp_path / "a.tif", pixels, valid).crs == "EPSG:2180"


def test_a_south_up_image_is_drawn_north_up(tmp_path):
    pixels, valid, _nodata = plant(8, "black wedges")
    transform = Affine(PIXEL, 0, WEST, 0, PIXEL, BOUNDS[1])
    assert_truth(write_sheet(tmp_path / "a.tif", pixels[:, ::-1], transform=transform), pixels, valid)


def by_pillow(tmp_path, name, mode="RGB", size=(WIDTH, HEIGHT), **options):
    (tmp_path / "a.wld").write_text(WORLD)
    picture = Image.fromarray(plant(8, "none")[0].transpose(1, 2, 0))
    picture.resize(size).convert(mode).save(tmp_path / name, **options)
    return find_images([tmp_path / name])[0]


TURNED = Image.Exif()
TURNED[274] = 6
PAGES = {"save_all": True, "append_images": [Image.new("RGB", (50, 50))]}


@pytest.mark.parametrize(
    ("name", "options", "warning"),
    [
        ("a.jpg", {"exif": TURNED}, "read as stored"),
        ("a.tif", {"exif": TURNED}, "read as stored"),
        ("a.tif", PAGES, "2 pages"),
        ("a.jp2", {"quality_layers": [20]}, "detail was probably cut"),
    ],
)
def test_what_is_passed_over_is_said(tmp_path, name, options, warning):
    record = measure_sheet(by_pillow(tmp_path, name, **options)).record
    assert record.header.bounds == BOUNDS
    assert [warning in str(given) for given in record.warnings] == [True]


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("a.tif", {"mode": "CMYK"}, "colour space CMYK"),
        ("a.jpg", {"mode": "CMYK"}, "colour space CMYK"),
        ("a.jp2", {"mode": "CMYK"}, "colour space CMYK"),
        ("a.jp2", {"mode": "YCbCr"}, "colour space YCC"),
        ("a.tif", {"mode": "LAB"}, "colour space Lab"),
        ("a.tif", {"mode": "1"}, "1-bit values"),
        ("a.png", {"mode": "1"}, "1-bit values"),
        ("a.tif", {"size": (16, 16), **PAGES}, "the first is not the largest"),
    ],
)
def test_what_would_be_misread_is_refused(tmp_path, name, options, cause):
    with pytest.raises(InputError, match=cause):
        measure_sheet(by_pillow(tmp_path, name, **options))


def test_control_points_are_no_georeferencing(tmp_path):
    points = [GroundControlPoint(r, c, WEST + c, NORTH - r) for r, c in ((0, 0), (0, 9), (9, 0))]
    with pytest.raises(InputError, match="control points only"):
        measure_sheet(*find_images([write_sheet(tmp_path / "a.tif", transform=None, gcps=points)]))
