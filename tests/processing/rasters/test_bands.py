import numpy as np
import pytest
import rasterio

from processing.errors import InputError
from processing.rasters.bands import parse_bands
from processing.rasters.discovery import find_images
from processing.rasters.header import read_header
from processing.sheets.measuring import measure_sheet
from tests.imagery import texture, write_sheet

RGB = ("red", "green", "blue")
TAGGED_ALPHA = {"photometric": "rgb", "alpha": "yes"}
OPACITY = np.where(np.arange(256) < 56, 0, np.full((1, 256, 256), 255)).astype(np.uint8)


def read(path, layout=None):
    header, warnings = read_header(*find_images([path]), band_layout=layout and parse_bands(layout))
    return (*header.bands, *["alpha"] * header.alpha), " ".join(map(str, warnings))


def test_a_list_of_bands():
    assert parse_bands(" NIR, r,Green,band5,alpha") == ("nir", "red", "green", "band5", "alpha")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("red,pink", "“pink” is not a band"),
        ("", "is not a band"),
        ("red,r", "“red” is listed twice"),
        ("alpha,red", "must come last"),
        ("alpha", "must come last"),
    ],
)
def test_a_bad_list_of_bands(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_bands(text)


@pytest.mark.parametrize(
    ("last", "layout", "bands", "warning"),
    [
        (None, "blue,green,red", RGB[::-1], ""),
        (None, "red,green,blue,nir", RGB, ""),
        ("opacity", "nir,red,green", ("nir", "red", "green", "alpha"), ""),
        ("opacity", "red,green,blue,nir", (*RGB, "nir"), "those of transparency"),
        ("infrared", None, (*RGB, "nir"), "(--read-bands) to red,green,blue,alpha"),
        ("infrared", "nir,red,green", (*RGB, "nir"), "read as infrared"),
        ("infrared", "red,green,blue,nir", (*RGB, "nir"), ""),
        ("infrared", "red,green,blue,alpha", (*RGB, "alpha"), ""),
    ],
)
def test_a_layout_applies_to_files_with_as_many_bands(tmp_path, last, layout, bands, warning):
    extra = {None: [], "opacity": [OPACITY], "infrared": [texture(bands=1, seed=1)]}[last]
    path = write_sheet(
        tmp_path / "a.tif", np.concatenate([texture(), *extra]), **TAGGED_ALPHA if last else {}
    )
    found, warnings = read(path, layout)
    assert (found, bool(warnings)) == (bands, bool(warning))
    assert warning in warnings


def test_a_layout_names_the_histograms_and_owns_up_to_a_contradiction(tmp_path):
    path = write_sheet(tmp_path / "a.tif")
    with rasterio.open(path, "r+") as dataset:
        dataset.descriptions = ("Red", "Green", "Blue")
    sheet = measure_sheet(*find_images([path]), band_layout=RGB[::-1])
    assert sheet.histograms["red"] == np.bincount(texture()[2].ravel()).tolist()
    assert "describes them as red,green,blue" in str(sheet.record.warnings[0])


def test_descriptions_in_a_sidecar(tmp_path):
    path = write_sheet(tmp_path / "a.png", driver="PNG")
    with rasterio.open(path, "r+") as dataset:
        dataset.descriptions = ("NIR", "Red", "Green")
    assert read(path) == (("nir", "red", "green"), "")


@pytest.mark.parametrize(("fill", "picture"), [(255, np.s_[:, :, :20]), (0, np.s_[:, 5:8])])
def test_infrared_is_told_from_alpha_in_a_sheet_that_is_mostly_fill(tmp_path, fill, picture):
    pixels = np.full((4, 256, 256), fill, np.uint8)
    pixels[picture] = texture(bands=4)[picture]
    assert read(write_sheet(tmp_path / "a.tif", pixels, **TAGGED_ALPHA))[0] == (*RGB, "nir")
