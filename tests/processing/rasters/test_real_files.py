"""Every public sample, against its description and against GDAL with all its sidecars."""

from fnmatch import fnmatch

import numpy as np
import pytest
import rasterio
from pyproj import CRS
from scipy import ndimage

from processing.errors import InputError
from processing.rasters.discovery import find_images
from processing.rasters.mask import ValidMask
from processing.rendering.layout import mask_path
from processing.sheets.measuring import measure_sheet
from tests.imagery import SHARED, shared

RGB, GREY = ("red", "green", "blue"), ("grey",)
# Bands, EPSG code, and what is left out; or else the cause of refusal.
EXPECTED = {
    "autzen/*": (RGB, 2994, None),
    "naip-urban/*": ((*RGB, "nir"), 26911, None),
    "naip-farmland/*": ((*RGB, "nir"), 26914, None),
    "neon/HARV*": (RGB, 32618, None),
    "neon/SJER*": (RGB, 32611, None),
    "formats/RGB2.byte.tif": (RGB, 32618, "mask"),
    "formats/RGBA.uint16.tif": (RGB[::-1], 32612, "mask"),
    "formats/rgb[1-4].tif": (RGB, 32618, "black"),
    "formats/rgb_deflate.tif": (RGB, 32618, "black"),
    "formats/toronto.tif": (RGB, None, "black"),
    "formats/cogeo.tif": (RGB, 3857, None),
    "formats/rgb_12bit.tif": (RGB, None, None),
    "formats/byte.tif": (GREY, 26711, None),
    "formats/grey_*": (GREY, None, None),
    "formats/rotated.tif": (GREY, None, None),
    "formats/all-nodata.tif": "holds no picture",
    "formats/pct22.tif": "has no georeferencing",
}
NAMES = sorted(
    str(path.relative_to(SHARED)) for path in SHARED.glob("*/*") if path.suffix in (".tif", ".jpg")
)


def black_surround(pixels):
    areas = ndimage.label(~pixels.any(axis=0))[0]
    sizes = np.bincount(areas.ravel())
    corners = areas[[0, 0, -1, -1], [0, -1, 0, -1]]
    return np.isin(areas, [*corners, *np.flatnonzero(sizes > areas.size / 100)]) & (areas > 0)


@pytest.mark.parametrize("name", NAMES)
def test_sample(tmp_path, name):
    [expected] = [value for pattern, value in EXPECTED.items() if fnmatch(name, pattern)]
    [image] = find_images([shared(name)])
    if isinstance(expected, str):
        with pytest.raises(InputError, match=expected):
            measure_sheet(image)
        return
    bands, code, fill = expected
    sheet = measure_sheet(image, derived=tmp_path)
    header = sheet.record.header
    assert (header.bands, header.crs) == (bands, code and CRS(code).to_string())
    with rasterio.open(image.path) as dataset:
        assert header.coefficients == pytest.approx(dataset.transform[:6], abs=1e-6)
        pixels = dataset.read()[: len(bands)]
        valid = dataset.dataset_mask() > 0 if fill == "mask" else np.ones(dataset.shape, bool)
    if fill == "black":
        valid = ~black_surround(pixels)
    window = rasterio.windows.Window(0, 0, header.width, header.height)
    assert np.array_equal(ValidMask.load(mask_path(tmp_path)).read(window), valid)
    assert list(sheet.histograms.values()) == [np.bincount(band[valid]).tolist() for band in pixels]
