import numpy as np
import pytest
import rasterio
from affine import Affine
from rasterio.warp import Resampling, reproject, transform_bounds

from processing.rasters.discovery import find_images
from processing.rendering.mosaic import View, render
from processing.rendering.sources import SheetImage
from processing.sheets.measuring import measure_sheet
from tests.imagery import NORTH, PIXEL, WEST, shared, texture, write_sheet


@pytest.fixture
def prepare(tmp_path):
    def run(path, stretch=None, strip_rows=None):
        derived = tmp_path / f"{path.stem}-derived"
        derived.mkdir()
        record = measure_sheet(find_images([path])[0], derived=derived, strip_rows=strip_rows).record
        return SheetImage(path, derived, record.header, record.crs, stretch)

    return run


def own_view(sheet, factor=1):
    header = sheet.header
    return View(sheet.crs, header.bounds, round(header.width * factor), round(header.height * factor))


def colours(picture):
    return picture[..., :3].transpose(2, 0, 1)


@pytest.mark.parametrize(
    "name",
    [
        "naip-urban/santa_monica_2016_58.tif",
        "neon/SJER_004_2018.tif",
        "formats/cogeo.tif",
        "autzen/autzen.jpg",
    ],
)
def test_on_its_own_grid_a_real_sheet_is_its_files_pixels(prepare, name):
    sheet = prepare(shared(name))
    picture = render([sheet], own_view(sheet))
    with rasterio.open(sheet.original) as dataset:
        assert np.array_equal(colours(picture), dataset.read([1, 2, 3]))
    assert picture[..., 3].all()


def test_beyond_one_to_one_pixels_are_squares(prepare, tmp_path):
    pixels = texture(40, 50)
    sheet = prepare(write_sheet(tmp_path / "a.tif", pixels))
    assert np.array_equal(
        colours(render([sheet], own_view(sheet, 8))), pixels.repeat(8, axis=1).repeat(8, axis=2)
    )


def test_a_grid_half_a_pixel_off_neither_drops_nor_doubles_a_pixel(prepare, tmp_path):
    pixels = texture()
    sheet = prepare(write_sheet(tmp_path / "a.tif", pixels, west=WEST + 0.1, pixel=0.1))
    view = View(sheet.crs, (WEST + 0.15, NORTH - 20.05, WEST + 20.15, NORTH - 0.05), 200, 200)
    assert np.array_equal(colours(render([sheet], view)), pixels[:, 1:201, 1:201])


@pytest.mark.parametrize("strip_rows", [7, 256, None])
def test_half_size_is_the_mean_of_four(prepare, tmp_path, strip_rows):
    pixels = texture(700, 300)
    sheet = prepare(write_sheet(tmp_path / "a.tif", pixels), strip_rows=strip_rows)
    mean = pixels.reshape(3, 350, 2, 150, 2).mean(axis=(2, 4))
    assert np.abs(colours(render([sheet], own_view(sheet, 0.5))) - mean).max() <= 0.5


@pytest.mark.parametrize("fill", [0, 255])
@pytest.mark.parametrize("declared", [True, False])
def test_fill_never_covers_data_at_any_zoom(prepare, tmp_path, fill, declared):
    upper, lower = np.full((3, 256, 256), 100, np.uint8), np.full((3, 256, 256), 100, np.uint8)
    upper[:, :, :101] = fill
    sheets = [
        prepare(write_sheet(tmp_path / "upper.tif", upper, nodata=fill if declared else None)),
        prepare(write_sheet(tmp_path / "lower.tif", lower)),
    ]
    for factor in (2, 1, 0.37, 0.125):
        assert (render(sheets, own_view(sheets[0], factor)) == (100, 100, 100, 255)).all()
    assert np.array_equal(render(sheets[:1], own_view(sheets[0]))[..., 3] == 0, upper[0] == fill)


def test_a_speck_at_the_no_data_value_shows_alone_but_yields_to_data(prepare, tmp_path):
    upper, lower = texture(), texture(seed=1)
    upper[:, 50:55, 50:55] = 0
    sheets = [
        prepare(write_sheet(tmp_path / "u.tif", upper, nodata=0)),
        prepare(write_sheet(tmp_path / "l.tif", lower)),
    ]
    assert render(sheets[:1], own_view(sheets[0]))[52, 52].tolist() == [0, 0, 0, 255]
    assert np.array_equal(colours(render(sheets, own_view(sheets[0]))), np.where(upper == 0, lower, upper))


@pytest.mark.parametrize("crs", ["EPSG:2180", "EPSG:3857", "EPSG:4326"])
@pytest.mark.parametrize("turn", [Affine.identity(), Affine.rotation(25), Affine.scale(1, -1)])
def test_a_warped_view_agrees_with_gdal(prepare, tmp_path, crs, turn):
    pixels, transform = texture(), Affine(PIXEL, 0, WEST + 150_000, 0, -PIXEL, NORTH) @ turn
    sheet = prepare(write_sheet(tmp_path / "a.tif", pixels, transform=transform))
    bounds = transform_bounds("EPSG:2180", crs, *sheet.header.bounds)
    expected = np.zeros((3, 700, 700), np.uint8)
    target = {"dst_transform": rasterio.transform.from_bounds(*bounds, 700, 700), "dst_crs": crs}
    reproject(pixels, expected, transform, src_crs="EPSG:2180", resampling=Resampling.nearest, **target)
    assert (colours(render([sheet], View(crs, bounds, 700, 700))) == expected).mean() > 0.99


def test_deep_imagery_is_shown_through_the_stretch(prepare, tmp_path):
    pixels = texture()
    sheet = prepare(write_sheet(tmp_path / "a.tif", pixels.astype(np.uint16) * 10 + 300), stretch=(300, 2850))
    assert np.array_equal(colours(render([sheet], own_view(sheet))), pixels)
