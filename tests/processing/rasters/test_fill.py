import numpy as np
import pytest
import rasterio
import shapely
from rasterio.windows import Window
from scipy import ndimage

from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.rasters.fill import find_coverage
from processing.rasters.header import read_header
from processing.rasters.reader import RasterReader
from processing.sheets.measuring import measure_sheet
from tests.imagery import NORTH, PIXEL, WEST, shared, texture, write_sheet

ROWS, COLUMNS = np.mgrid[:256, :256]
# What is left of the image around a sheet that is tilted in its grid.
WEDGES = (ROWS < COLUMNS / 30) | (ROWS > 246 + COLUMNS / 30) | (COLUMNS < (255 - ROWS) / 30)


def coverage_of(path, strip_rows=None):
    """The valid pixels, and the numbers of declared and undeclared holes."""
    [image] = find_images([path])
    header = read_header(image)[0]
    with RasterReader(image, header, strip_rows) as reader:
        found = find_coverage(reader, lambda share: None)
    valid = found.mask.read(Window(0, 0, header.width, header.height))
    return valid, (found.declared_holes, found.undeclared_holes)


def measured(path):
    return measure_sheet(*find_images([path]))


def deep_texture():
    return texture().astype(np.uint16) * 16 + 1


@pytest.mark.parametrize("strip_rows", [1, 7, None])
@pytest.mark.parametrize(
    ("level", "nodata"), [(0, None), (255, None), (0, 0), (255, 255), (255, 0), (77, 77)]
)
def test_fill_is_left_out_and_specks_of_its_colour_are_not(tmp_path, level, nodata, strip_rows):
    pixels = texture()
    pixels[:, WEDGES] = level
    pixels[:, 100:105, 100:105] = pixels[:, 50:53, -3:] = level
    valid, holes = coverage_of(write_sheet(tmp_path / "a.tif", pixels, nodata=nodata), strip_rows)
    assert np.array_equal(valid, ~WEDGES)
    assert holes == (0, 0)


@pytest.mark.parametrize("nodata", [0, None])
def test_fill_shapes_the_footprint_and_is_reported_where_undeclared(tmp_path, nodata):
    pixels = texture()
    pixels[:, :, :56] = 0
    sheet = measured(write_sheet(tmp_path / "a.tif", pixels, nodata=nodata))
    assert sheet.footprint.equals(shapely.box(WEST + 56 * PIXEL, NORTH - 64, WEST + 64, NORTH))
    assert sheet.histograms["red"] == np.bincount(pixels[0, :, 56:].ravel()).tolist()
    assert ["14336 px" in str(warning) for warning in sheet.record.warnings] == (
        [] if nodata == 0 else [True]
    )


@pytest.mark.parametrize("level", [0, 255])
def test_fill_in_a_corner_of_real_imagery(tmp_path, level):
    fill = ROWS + COLUMNS < 50
    for image in find_images([shared("naip-urban")]):
        with rasterio.open(image.path) as dataset:
            pixels = np.where(fill, level, dataset.read([1, 2, 3])).astype(np.uint8)
        assert np.array_equal(coverage_of(write_sheet(tmp_path / "a.tif", pixels))[0], ~fill), image.path.name


@pytest.mark.parametrize(
    ("level", "side", "fill"), [(0, 20, False), (255, 20, False), (77, 20, True), (0, 26, True)]
)
def test_a_patch_of_no_data_at_the_edge_is_shadow_or_roof_while_it_is_small(tmp_path, level, side, fill):
    pixels = texture()
    pixels[:, :side, 100 : 100 + side] = level
    sheet = measured(write_sheet(tmp_path / "a.tif", pixels, nodata=level))
    assert sheet.record.valid_pixels == 65536 - fill * side**2


def test_white_at_the_border_is_picture_where_the_file_marks_its_fill(tmp_path):
    pixels = texture()
    pixels[:, :, :30] = 0
    pixels[:, 100:150, -50:] = 255
    valid, holes = coverage_of(write_sheet(tmp_path / "a.tif", pixels, nodata=0))
    assert np.array_equal(valid, COLUMNS >= 30)
    assert holes == (0, 1)


@pytest.mark.parametrize("strip_rows", [1, None])
def test_glare_at_the_border_is_picture(tmp_path, strip_rows):
    glare = 700 * np.exp(-(ROWS**2 + COLUMNS**2) / 50**2)
    pixels = (texture() + glare).clip(0, 255).astype(np.uint8)
    assert (pixels == 255).all(axis=0).mean() > 0.02
    assert coverage_of(write_sheet(tmp_path / "a.tif", pixels), strip_rows)[0].all()


@pytest.mark.parametrize("strip_rows", [1, 7, None])
@pytest.mark.parametrize("level", [0, 255])
@pytest.mark.parametrize("declared", [True, False])
@pytest.mark.parametrize("hole", [True, False])
def test_a_hole_is_a_hundredth_of_a_small_image(tmp_path, hole, declared, level, strip_rows):
    pixels = texture(200, 200)
    pixels[:, 50:70, 50:70] = level
    pixels[0, 50, 50] = level if hole else 128
    path = write_sheet(tmp_path / "a.tif", pixels, nodata=level if declared else None)
    valid, holes = coverage_of(path, strip_rows)
    assert holes == (hole and declared, hole and not declared)
    assert (~valid).sum() == (400 if hole and declared else 0)


@pytest.mark.parametrize(("last_level", "holes"), [(0, 1), (1, 0)])
def test_a_hole_is_10_000_px_of_a_large_image(tmp_path, last_level, holes):
    pixels = np.full((1, 1200, 1200), 100, np.uint8)
    pixels[:, 500:600, 500:600] = 0
    pixels[:, 599, 599] = last_level
    assert coverage_of(write_sheet(tmp_path / "a.tif", pixels), 64)[1] == (0, holes)


@pytest.mark.parametrize("level", [0, 255])
def test_the_fringe_of_lossy_fill_goes_with_it(tmp_path, level):
    pixels = texture()
    fill = ROWS + COLUMNS < 150
    pixels[:, fill] = level
    path = write_sheet(tmp_path / "a.tif", pixels, compress="jpeg", photometric="ycbcr", jpeg_quality=75)
    valid, _holes = coverage_of(path)
    assert not valid[ROWS + COLUMNS < 150 - 8].any()
    assert valid[fill].mean() < 0.002
    assert valid[ROWS + COLUMNS > 150 + 16].all()
    assert np.array_equal(valid, coverage_of(path, strip_rows=7)[0])


@pytest.mark.parametrize("quality", [50, 75, 95])
@pytest.mark.parametrize("level", [0, 255])
@pytest.mark.parametrize(
    "fill", [WEDGES, COLUMNS < 1, ROWS > 250, ROWS < COLUMNS / 70], ids=["wedges", "line", "strip", "sliver"]
)
def test_fill_too_thin_to_stay_flat_in_jpeg(tmp_path, fill, level, quality):
    pixels = np.where(fill, np.uint8(level), texture())
    path = write_sheet(tmp_path / "a.tif", pixels, compress="jpeg", photometric="ycbcr", jpeg_quality=quality)
    valid, _holes = coverage_of(path, strip_rows=48)
    assert valid[fill].mean() < 0.01
    assert valid[ndimage.distance_transform_edt(~fill) > 3].all()


def test_a_mask_on_a_jpeg_is_taken_exactly(tmp_path):
    path = write_sheet(tmp_path / "a.tif", texture() * ~WEDGES, compress="jpeg")
    with rasterio.open(path, "r+") as dataset:
        dataset.write_mask(~WEDGES)
    assert np.array_equal(coverage_of(path)[0], ~WEDGES)


@pytest.mark.parametrize("gain", [0.15, 1, 1.5])
def test_dark_or_bright_real_imagery_in_jpeg_has_no_sliver(tmp_path, gain):
    for image in find_images([shared("naip-urban"), shared("neon")])[::2]:
        with rasterio.open(image.path) as dataset:
            pixels = (dataset.read([1, 2, 3]) * float(gain)).clip(0, 255).astype(np.uint8)
        path = write_sheet(tmp_path / "a.tif", pixels, compress="jpeg", photometric="ycbcr")
        assert coverage_of(path)[0].all(), image.path.name


@pytest.mark.parametrize("kind", ["alpha", "inner mask", "mask file"])
def test_transparency_takes_out_exactly_its_pixels(tmp_path, kind):
    opaque = ~WEDGES
    opaque[100, 100] = opaque[150:180, 150:180] = False
    opacity = opaque.astype(np.uint8) * 255
    if kind == "alpha":
        path = write_sheet(tmp_path / "a.tif", np.concatenate([texture(), [opacity]]))
    else:
        path = write_sheet(tmp_path / "a.tif")
        with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=kind == "inner mask"), rasterio.open(path, "r+") as dataset:
            dataset.write_mask(opacity)
    valid, holes = coverage_of(path, 7)
    assert np.array_equal(valid, opaque)
    assert holes == (1, 0)


def test_no_data_beyond_the_bit_depth_is_never_picture(tmp_path):
    pixels = deep_texture()
    pixels[:, 10:12, 10:12] = 65535
    pixels[:, 100:140, 100:140] = 4095
    sheet = measured(write_sheet(tmp_path / "a.tif", pixels, nodata=65535))
    record = sheet.record
    assert (record.valid_pixels, record.proposed_bit_depth) == (65536 - 4, 12)
    assert (record.declared_holes, record.undeclared_holes, sheet.histograms["red"][4095]) == (0, 1, 1600)


def test_highlights_of_16_bit_imagery_stay_counted(tmp_path):
    pixels = deep_texture() * 16
    pixels[:, 10:12, 10:12] = 65535
    assert measured(write_sheet(tmp_path / "a.tif", pixels, nodata=65535)).histograms["red"][65535] == 4


@pytest.mark.parametrize("level", [0, 255])
def test_nothing_but_fill_is_refused(tmp_path, level):
    with pytest.raises(InputError, match=r"a\.tif holds no picture"):
        measured(write_sheet(tmp_path / "a.tif", np.full((3, 40, 40), level, np.uint8)))


def test_real_highlights_at_the_no_data_level_stay_counted():
    for image in find_images([shared("neon")]):
        valid, holes = coverage_of(image.path)
        assert valid.all()
        assert holes == (0, 0)


@pytest.mark.parametrize("folder", ["naip-urban", "neon"])
def test_overexposed_real_imagery_has_no_fill(tmp_path, folder):
    for image in find_images([shared(folder)]):
        with rasterio.open(image.path) as dataset:
            pixels = dataset.read([1, 2, 3])
        blown = (pixels * (255 / np.quantile(pixels, 0.8))).clip(0, 255).astype(np.uint8)
        assert coverage_of(write_sheet(tmp_path / "a.tif", blown))[0].all(), image.path.name
