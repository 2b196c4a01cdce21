"""Each copy against its original, both as plain GDAL reads them."""

import numpy as np
import pytest
import rasterio
import tifffile
from affine import Affine
from PIL import Image
from rasterio.enums import ColorInterp

from processing.documents.archive import uncompressed
from processing.documents.archive.uncompressed import is_uncompressed_geotiff, write_uncompressed
from processing.errors import InputError
from processing.rasters.discovery import with_sidecars
from processing.rasters.header import read_header
from tests.imagery import NORTH, WEST, texture, write_sheet

ROTATED = Affine(0.24, 0.07, WEST, 0.07, -0.24, NORTH)
WORLD = "0.25\n0.01\n0.01\n-0.25\n500000.125\n299999.875\n"
COLOURS = {index: (index, 255 - index, index // 2, 255) for index in range(256)}


def pixels(bands=3, collar=None):
    made = texture(40, 50, bands)
    if collar is not None:
        made[:, :, :9] = np.reshape(collar, (-1, 1, 1))
    return made


def opacity():
    made = np.full((40, 50), 255, np.uint8)
    made[:7] = 0
    return made


def tiff(folder, values, **options):
    return write_sheet(folder / "a.tif", values, **{"compress": "deflate", **options})


def with_world(path, picture, **options):
    picture.save(path, **options)
    path.with_suffix(".wld").write_text(WORLD)
    return path


def rgb(collar=None):
    return Image.fromarray(pixels(collar=collar).transpose(1, 2, 0))


def masked(folder, inside):
    path = tiff(folder, pixels())
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=inside), rasterio.open(path, "r+") as dataset:
        dataset.write_mask(opacity())
    return path


def palette(folder, **options):
    path = tiff(folder, pixels(1, collar=9), photometric="palette", **options)
    with rasterio.open(path, "r+") as dataset:
        dataset.write_colormap(1, COLOURS)
    return path


def clear_palette(folder):
    picture = Image.fromarray(pixels(1, collar=1)[0])
    picture.putpalette([level for colour in COLOURS.values() for level in colour[:3]])
    return with_world(folder / "a.png", picture, transparency=bytes([0, 0, *[255] * 254]))


ORIGINALS = {
    "jpeg and world file": lambda at: with_world(at / "a.jpg", rgb()),
    "jpeg in tiff": lambda at: tiff(at, pixels(), compress="jpeg", photometric="ycbcr"),
    "rotated": lambda at: tiff(at, pixels(), transform=ROTATED),
    "feet": lambda at: tiff(at, pixels(), crs="EPSG:2263"),
    "degrees": lambda at: tiff(at, pixels(), crs="EPSG:4326", west=19, north=52, pixel=1e-6),
    "16 bits": lambda at: tiff(at, pixels(4, collar=0).astype(np.uint16) * 200, nodata=0),
    "12 bits": lambda at: tiff(at, pixels().astype(np.uint16) * 16, nbits=12),
    "infrared": lambda at: tiff(at, pixels(4), photometric="rgb", alpha="unspecified"),
    "grey": lambda at: tiff(at, pixels(1, collar=255), nodata=255),
    "alpha": lambda at: tiff(at, np.vstack([pixels(), [opacity()]]), photometric="rgb", alpha="yes"),
    "grey and alpha": lambda at: tiff(at, np.vstack([pixels(1), [opacity()]]), alpha="yes"),
    "inner mask": lambda at: masked(at, inside=True),
    "mask file": lambda at: masked(at, inside=False),
    "colour key": lambda at: with_world(at / "a.png", rgb((255, 0, 255)), transparency=(255, 0, 255)),
    "palette": palette,
    "palette with no-data": lambda at: palette(at, nodata=9),
    "palette with clear colours": clear_palette,
}


def copy_of(path):
    [image] = with_sidecars([path])
    header, _warnings = read_header(image)
    write_uncompressed(image, header, header.crs or "EPSG:2180", target := path.with_name("copy.tif"))
    return header, target


def shown(dataset):
    if dataset.colorinterp[0] != ColorInterp.palette:
        return dataset.dataset_mask() > 0
    opaque = np.array([colour[3] > 0 for colour in dataset.colormap(1).values()])
    return (dataset.dataset_mask() > 0) & opaque[dataset.read(1)]


@pytest.mark.parametrize("kind", ORIGINALS)
def test_a_copy_equals_its_original(kind, tmp_path):
    path = ORIGINALS[kind](tmp_path)
    header, target = copy_of(path)
    with rasterio.open(path) as original, rasterio.open(target) as copy:
        assert copy.dtypes == original.dtypes
        assert np.array_equal(copy.read(), original.read())
        assert np.array_equal(shown(copy), shown(original))
        assert copy.transform.almost_equals(original.transform, 1e-9)
        assert copy.crs == (original.crs or "EPSG:2180")
        if original.driver == "GTiff":
            assert copy.nodata == original.nodata
        if header.palette:
            assert {index: (*colour[:3], 255) for index, colour in copy.colormap(1).items()} == COLOURS
    with tifffile.TiffFile(target) as file:
        assert (file.pages[0].compression, file.is_geotiff, file.is_bigtiff) == (1, True, False)
    again, _warnings = read_header(*with_sidecars([target]))
    assert (again.bands, again.alpha, again.tagged_bits) == (header.bands, header.alpha, header.tagged_bits)
    assert not is_uncompressed_geotiff(path, header)
    assert is_uncompressed_geotiff(target, again)


def test_a_copy_too_large_for_a_classic_tiff_is_a_bigtiff(tmp_path, monkeypatch):
    monkeypatch.setattr(uncompressed, "CLASSIC_TIFF_BYTES", 40 * 50 * 3 - 1)
    with tifffile.TiffFile(copy_of(tiff(tmp_path, pixels()))[1]) as file:
        assert file.is_bigtiff
        assert np.array_equal(file.asarray().transpose(2, 0, 1), pixels())


def test_white_as_zero_is_turned_the_usual_way(tmp_path):
    _header, target = copy_of(tiff(tmp_path, pixels(1), photometric="miniswhite"))
    with tifffile.TiffFile(target) as file:
        assert file.pages[0].photometric == tifffile.PHOTOMETRIC.MINISBLACK
        assert np.array_equal(file.asarray(), 255 - pixels(1)[0])


def test_a_plain_tiff_with_a_world_file_is_no_geotiff(tmp_path):
    path = with_world(tmp_path / "a.tif", rgb())
    assert not is_uncompressed_geotiff(path, copy_of(path)[0])


def test_a_copy_that_cannot_be_written_names_its_sheet(tmp_path):
    (tmp_path / "copy.tif").mkdir()
    with pytest.raises(InputError, match=r"copy of a\.tif could not be written"):
        copy_of(tiff(tmp_path, pixels()))
