from unicodedata import normalize

import numpy as np
import pytest
import rasterio
from affine import Affine
from pyproj import CRS
from rasterio.enums import ColorInterp

from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.rasters.header import RasterHeader, read_header
from processing.sheets.measuring import measure_sheet
from tests.imagery import NORTH, WEST, texture, write_sheet

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")

RGB = ("red", "green", "blue")
WORLD = "0.25\n0\n0\n-0.25\n500000.125\n299999.875\n"
BOUNDS = (WEST, NORTH - 64, WEST + 64, NORTH)


def header_of(path):
    return read_header(*find_images([path]))[0]


def bare_image(path, driver="GTiff"):
    return write_sheet(path, crs=None, transform=None, driver=driver)


@pytest.mark.parametrize(
    ("count", "bands"), [(1, ("grey",)), (3, RGB), (4, (*RGB, "nir")), (5, (*RGB, "nir", "band5"))]
)
def test_untagged_bands(tmp_path, count, bands):
    path = write_sheet(tmp_path / "a.tif", texture(bands=count), photometric="minisblack")
    assert header_of(path).bands == bands


def test_infrared_tagged_as_alpha_is_a_band(tmp_path):
    path = write_sheet(tmp_path / "a.tif", texture(bands=4), photometric="rgb", alpha="yes")
    header, [warning] = read_header(*find_images([path]))
    assert (header.bands, header.alpha) == ((*RGB, "nir"), False)
    assert "read as infrared" in str(warning)


def test_tags_and_descriptions_name_the_bands(tmp_path):
    path = write_sheet(tmp_path / "a.tif", photometric="minisblack")
    with rasterio.open(path, "r+") as dataset:
        dataset.colorinterp = [ColorInterp.blue, ColorInterp.green, ColorInterp.red]
    assert header_of(path).bands == RGB[::-1]
    with rasterio.open(path, "r+") as dataset:
        dataset.descriptions = ("NIR", "Red", "Green")
    assert header_of(path).bands == ("nir", "red", "green")


def test_a_palette_is_measured_as_its_colours(tmp_path):
    indexes = texture(bands=1)
    path = write_sheet(tmp_path / "a.tif", indexes, photometric="palette")
    with rasterio.open(path, "r+") as dataset:
        dataset.write_colormap(1, {index: (index, 255 - index, 9, 255) for index in range(256)})
    sheet = measure_sheet(*find_images([path]))
    assert sheet.record.header.palette
    assert sheet.histograms["green"] == np.bincount(255 - indexes.ravel()).tolist()


@pytest.mark.parametrize(
    ("name", "options", "lossy"),
    [
        ("a.tif", {}, False),
        ("a.tif", {"compress": "lzw"}, False),
        ("a.tif", {"compress": "jpeg"}, True),
        ("a.tif", {"compress": "webp"}, True),
        ("a.tif", {"compress": "webp", "webp_lossless": True}, False),
        ("a.tif", {"compress": "lerc"}, False),
        ("a.tif", {"compress": "lerc", "max_z_error": 2}, True),
        ("a.jpg", {"driver": "JPEG"}, True),
        ("a.png", {"driver": "PNG"}, False),
        ("a.jp2", {"driver": "JP2OpenJPEG"}, True),
        ("a.jp2", {"driver": "JP2OpenJPEG", "reversible": True, "quality": 100}, False),
    ],
    ids=str,
)
def test_lossy_means_that_pixels_changed(tmp_path, name, options, lossy):
    path = write_sheet(tmp_path / name, **options)
    with rasterio.open(path) as dataset:
        assert np.array_equal(dataset.read(), texture()) is not lossy
    header = header_of(path)
    assert (header.lossy, header.crs, header.bounds) == (lossy, "EPSG:2180", BOUNDS)


@pytest.mark.parametrize(
    "content",
    [
        WORLD.encode(),
        WORLD.replace("\n", " \r\n\r\n").encode("utf-8-sig"),
        WORLD.replace(".", ",").encode("utf-16"),
        WORLD.encode() + b"\x1a",
    ],
    ids=["plain", "windows", "commas", "dos"],
)
def test_world_file_and_prj(tmp_path, content):
    (tmp_path / "A.TFW").write_bytes(content)
    (tmp_path / "a.prj").write_text(CRS(2180).to_wkt("WKT1_ESRI"), encoding="utf-8-sig")
    header = header_of(bare_image(tmp_path / "a.tif"))
    assert (header.bounds, header.crs) == (BOUNDS, "EPSG:2180")


def test_a_rotated_world_file_is_read_as_gdal_reads_it(tmp_path):
    (tmp_path / "a.tfw").write_text("10\n2\n3\n-9\n5\n295\n")
    with rasterio.open(bare_image(tmp_path / "a.tif")) as dataset:
        assert header_of(tmp_path / "a.tif").transform == dataset.transform


def test_a_preview_does_not_take_the_world_file_of_its_tiff(tmp_path):
    (tmp_path / "a.tfw").write_text(WORLD)
    (tmp_path / "a.jgw").write_text(WORLD.replace("0.25", "2.5"))
    assert header_of(bare_image(tmp_path / "a.jpg", "JPEG")).transform.a == 2.5


@pytest.mark.parametrize("change", [("500000", "500001"), ("0.25", "0.26")])
def test_the_image_wins_over_its_world_file(tmp_path, change):
    (tmp_path / "a.tfw").write_text(WORLD.replace(*change))
    header, [warning] = read_header(*find_images([write_sheet(tmp_path / "a.tif")]))
    assert header.bounds == BOUNDS
    assert "disagree" in str(warning)


def test_bounds_of_a_south_up_image(tmp_path):
    path = write_sheet(tmp_path / "a.tif", transform=Affine(0.25, 0, WEST, 0, 0.25, NORTH - 64))
    assert header_of(path).bounds == BOUNDS


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", "", "a.tif has no georeferencing"),
        ("a.tfw", "0.25\n0\n0\n", "a.tfw is not a world file"),
        ("a.tfw", WORLD.replace("500000", "500 000"), "a.tfw is not a world file"),
        ("a.tfw", WORLD.replace("0.25", "0"), "a.tif gives an impossible"),
        ("a.tfw", WORLD.replace("0.25", "nan"), "a.tif gives an impossible"),
        ("a.tfw", WORLD.replace("0.25", "1e30"), "a.tif gives an impossible"),
        ("a.tfw", WORLD.replace("0.25", "1e-30"), "a.tif gives an impossible"),
        ("a.tif.aux.xml", "<PAMDataset>", "a.tif.aux.xml is not a valid"),
        ("a.tif.aux.xml", "<a><GeoTransform>1,2</GeoTransform></a>", "a.tif.aux.xml is not a valid"),
    ],
)
def test_bad_sidecars_are_named(tmp_path, name, content, cause):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=cause):
        header_of(bare_image(tmp_path / "a.tif"))


def test_a_bad_prj_is_named(tmp_path):
    (tmp_path / "a.prj").write_text('PROJCS["cut short')
    with pytest.raises(InputError, match=r"a\.prj cannot be read"):
        header_of(write_sheet(tmp_path / "a.tif", crs=None))


@pytest.mark.parametrize(("image", "sidecar"), [("NFC", "NFD"), ("NFD", "NFC")])
def test_polish_letters_composed_either_way(tmp_path, image, sidecar):
    (tmp_path / normalize(sidecar, "ŻÓŁĆ 1.TFW")).write_text(WORLD)
    assert header_of(bare_image(tmp_path / normalize(image, "Żółć 1.tif"))).bounds == BOUNDS


def test_a_header_stored_without_the_optional_keys(tmp_path):
    header = header_of(write_sheet(tmp_path / "a.tif"))
    stored = {key: value for key, value in header.to_json().items() if key not in ("inverted", "colour_key")}
    assert RasterHeader.from_json(stored) == header
