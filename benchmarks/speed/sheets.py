"""Sheets of any size, with the texture of one photograph mirrored over the plane."""

from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from affine import Affine
from numpy.typing import NDArray
from PIL import Image
from rasterio.windows import Window

Texture = NDArray[np.uint8]  # band, row, column

USUAL = 9000, 9400  # width, height
CRS, WEST, NORTH, PIXEL_M = "EPSG:2180", 500_000.0, 500_000.0, 0.25
LAYOUTS: dict[str, dict[str, Any]] = {
    "strips": {},
    "deflate": {"tiled": True, "compress": "deflate", "predictor": 2},
    "jpeg": {"tiled": True, "compress": "jpeg", "photometric": "ycbcr", "jpeg_quality": 85},
}
TITLES = {"strips": "plain strips", "deflate": "deflate tiles", "jpeg": "JPEG tiles"}
STRIP_ROWS = 256
GENERATED_PX = 3000


def read_texture(photo: Path | None) -> Texture:
    if photo:
        with Image.open(photo) as image:
            return np.ascontiguousarray(np.asarray(image.convert("RGB")).transpose(2, 0, 1))
    # The amplitudes of aerial pictures fall as 1 / frequency, and their bands share most of them.
    frequency = np.hypot(np.fft.fftfreq(GENERATED_PX)[:, None], np.fft.rfftfreq(GENERATED_PX))
    noise = np.random.default_rng(0).normal(size=(4, GENERATED_PX, GENERATED_PX))
    fields = np.fft.irfft2(np.fft.rfft2(noise) / np.maximum(frequency, 0.002))
    bands = fields[0] + 0.25 * fields[1:]
    texture: Texture = (125 + 38 * bands / bands.std()).clip(4, 251).astype(np.uint8)
    return texture


def write_sheet(
    path: Path, texture: Texture, layout: str, size: tuple[int, int], left: int, top: int
) -> None:
    width, height = size
    transform = Affine(PIXEL_M, 0, WEST + left * PIXEL_M, 0, -PIXEL_M, NORTH - top * PIXEL_M)
    options = {"bigtiff": "if_safer", "num_threads": "all_cpus", **LAYOUTS[layout]}
    columns = _mirrored(left, width, texture.shape[2])
    with rasterio.open(path, "w", "GTiff", width, height, 3, CRS, transform, "uint8", **options) as sheet:
        for start in range(0, height, STRIP_ROWS):
            rows = _mirrored(top + start, min(STRIP_ROWS, height - start), texture.shape[1])
            sheet.write(texture[:, rows].take(columns, axis=2), window=Window(0, start, width, len(rows)))


def _mirrored(start: int, count: int, length: int) -> NDArray[np.intp]:
    places = np.arange(start, start + count) % (2 * length)
    return np.minimum(places, 2 * length - 1 - places)
