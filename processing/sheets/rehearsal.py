"""Takes a few small sheets through all that a delivery goes through, so that Numba compiles its kernels."""

from pathlib import Path

import cv2
import numpy as np
import rasterio
from affine import Affine
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.rasters.discovery import find_images
from processing.rasters.mask import ValidMask
from processing.rendering.layout import mask_path
from processing.rendering.painting import load_kernels
from processing.rules.order import DEFAULT_SCALE, Order
from processing.rules.profile import DEFAULT_PROFILE
from processing.rules.profile_files import load_profile
from processing.sheets.checking import check_files
from processing.sheets.inspecting import Inspector
from processing.sheets.measuring import measure_sheet
from processing.tone.detail import aligned_reader, measure_detail

CRS, WEST, NORTH, PIXEL_M = "EPSG:2180", 500_000, 500_000, 0.25
SIDE_PX = 640
LEFTS_PX = 0, SIDE_PX, 2 * SIDE_PX - 128  # one joint and one overlap


def rehearse(scratch: Path) -> None:
    load_kernels()
    ground = _ground()
    for dtype, gain in (("uint8", 1), ("uint16", 16)):  # each type has kernels of its own
        folder, derived = scratch / dtype, scratch / f"{dtype}-derived"
        folder.mkdir()
        derived.mkdir()
        for left in LEFTS_PX:
            _write(folder / f"{left}.tif", ground[:, :, left : left + SIDE_PX].astype(dtype) * gain, left)
        images = find_images([folder])
        order = Order(load_profile(DEFAULT_PROFILE, []), DEFAULT_SCALE, CRS)
        check_files(images, order, lambda done: None, inspector=Inspector(derived))
        sheet = measure_sheet(images[0], derived=derived)
        stored = ValidMask.load(mask_path(derived))  # in another order than a fresh one
        stored.read(Window(0, 0, 1, 1))
        if dtype == "uint16":
            with aligned_reader(images[0], sheet.record.header) as reader:
                measure_detail(reader, stored, lambda share: None)


def _ground() -> NDArray[np.uint8]:
    """With fill, a smear, a ghost and a copied patch in the first sheet: each gets a closer look."""
    random = np.random.default_rng(0)
    shape = SIDE_PX, LEFTS_PX[-1] + SIDE_PX
    layers = (size * cv2.GaussianBlur(random.normal(size=shape), (0, 0), size) for size in (0.7, 2, 6, 18))
    light = np.sum(list(layers), axis=0)
    light[80:280, 80:280] = cv2.blur(light, (25, 1))[80:280, 80:280]
    light[340:560, 80:300] = (light[340:560, 80:300] + light[345:565, 88:308]) / 2
    light[380:540, 400:560] = light[100:260, 380:540]
    light[:, :20] = -np.inf
    return np.stack([(level + 60 * light).clip(0, 255) for level in (120, 125, 110)]).astype(np.uint8)


def _write(path: Path, pixels: NDArray[np.generic], left: int) -> None:
    place = Affine(PIXEL_M, 0, WEST + left * PIXEL_M, 0, -PIXEL_M, NORTH)
    with rasterio.open(path, "w", "GTiff", SIDE_PX, SIDE_PX, 3, CRS, place, pixels.dtype) as sheet:
        sheet.write(pixels)
