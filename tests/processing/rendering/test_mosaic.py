from dataclasses import replace

import numpy as np
import pytest
import rasterio
from affine import Affine
from pyproj import Transformer
from rasterio.warp import Resampling, reproject, transform_bounds
from scipy import ndimage

from processing.rasters.discovery import find_images
from processing.rendering.mosaic import View, render
from processing.rendering.pixel import pixel_at
from processing.rendering.sources import Look, SheetImage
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


@pytest.mark.parametrize(
    "name",
    [
        "naip-urban/santa_monica_2016_58.tif",
        "neon/SJER_004_2018.tif",
        "formats/RGBA.uint16.tif",
        "formats/rotated.tif",
        "autzen/autzen.jpg",
    ],
)
def test_a_pixels_values_are_those_that_rasterio_reads_there(prepare, name):
    sheet = prepare(shared(name))
    sheet = replace(sheet, crs=sheet.crs or "EPSG:2180")
    with rasterio.open(sheet.original) as dataset:
        stored = dataset.read()
        for column, row in np.random.default_rng(1).integers(0, (dataset.width, dataset.height), (8, 2)):
            pixel = pixel_at(sheet, sheet.crs, *dataset.xy(row, column))
            assert (pixel.column, pixel.row) == (column, row)
            assert list(pixel.values.values())[: dataset.count] == stored[:, row, column].tolist()
        assert pixel_at(sheet, sheet.crs, *dataset.xy(-1, 0)) is None


def test_a_pixel_is_found_from_another_crs_and_white_as_zero_stays_as_stored(prepare, tmp_path):
    pixels = texture(bands=1)
    sheet = prepare(write_sheet(tmp_path / "a.tif", pixels, photometric="miniswhite"))
    place = Transformer.from_crs(2180, 4326, always_xy=True).transform(
        WEST + 7.5 * PIXEL, NORTH - 9.5 * PIXEL
    )
    assert pixel_at(sheet, "EPSG:4326", *place).values == {"grey": pixels[0, 9, 7]}


def test_a_palettes_pixel_gives_its_index_and_its_colour(prepare, tmp_path):
    indexes = texture(bands=1)
    path = write_sheet(tmp_path / "a.tif", indexes, photometric="palette")
    with rasterio.open(path, "r+") as dataset:
        dataset.write_colormap(1, {index: (255 - index, 40, 90, 255) for index in range(256)})
    index = int(indexes[0, 0, 0])
    values = pixel_at(prepare(path), "EPSG:2180", WEST + 0.1, NORTH - 0.1).values
    assert values == {"index": index, "red": 255 - index, "green": 40, "blue": 90}


@pytest.mark.parametrize("factor", [1, 0.84, 0.5, 0.3, 0.1])
def test_a_lone_clipped_pixel_stays_marked_at_any_zoom(prepare, tmp_path, factor):
    pixels = texture(500, 500)
    places = [(17 + 47 * i, 480 - 43 * i) for i in range(10)]
    for row, column in places:
        pixels[1, row, column] = 255
    sheet = replace(prepare(write_sheet(tmp_path / "a.tif", pixels)), bit_depth=8)
    marked = render([sheet], own_view(sheet, factor), Look.CLIPPING)[..., 3] > 0
    spots, count = ndimage.label(marked)
    middles = ndimage.center_of_mass(marked, spots, range(1, count + 1))
    assert np.array(middles) + 0.5 == pytest.approx((np.array(places) + 0.5) * factor, abs=1.5)
