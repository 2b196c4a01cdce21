"""Real imagery in two sets that share no ground: one to tune on, and one to report on."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from affine import Affine
from numpy.typing import NDArray

from processing.inspection.picture import Picture
from processing.rasters.discovery import find_images
from processing.sheets.measuring import measure_sheet

SETS = ("tuning", "held-out")
URBAN = {"tuning": (58, 59, 64), "held-out": (70, 77, 78)}
WOODLAND = {"tuning": ("SJER_004",), "held-out": ("SJER_009", "HARV_038")}


@dataclass(frozen=True)
class Image:
    name: str
    scene: str  # the same for other years of the same ground
    pixels: NDArray[Any]  # band, row, column
    transform: Affine
    crs: str

    def part(self, top: int, left: int, height: int, width: int) -> "Image":
        pixels = self.pixels[:, top : top + height, left : left + width]
        return replace(self, pixels=pixels, transform=self.transform * Affine.translation(left, top))

    def write(self, path: Path, **options: Any) -> Path:
        count, height, width = self.pixels.shape
        shape = {"count": count, "height": height, "width": width, "dtype": self.pixels.dtype}
        with rasterio.open(
            path, "w", "GTiff", crs=self.crs, transform=self.transform, **shape, **options
        ) as out:
            out.write(np.ascontiguousarray(self.pixels))
        return path


def images(data: Path, which: str) -> list[Image]:
    """Of the large images, the north half is for tuning."""
    halved = [_read(data / "autzen" / "autzen.jpg", "autzen")]
    halved += [_read(path, "farmland") for path in sorted(data.glob("naip-farmland/*.tif"))]
    found = []
    for image in halved:
        _bands, height, width = image.pixels.shape
        found.append(image.part(0 if which == "tuning" else height // 2, 0, height // 2, width))
    for crop in URBAN[which]:
        found += [_read(path, f"urban {crop}") for path in sorted(data.glob(f"naip-urban/*_{crop}.tif"))]
    for plot in WOODLAND[which]:
        found += [_read(path, plot) for path in sorted(data.glob(f"neon/{plot}*.tif"))]
    if which == "held-out":
        found.append(_read(data / "formats" / "cogeo.tif", "cogeo"))
    return found


@contextmanager
def opened(path: Path, frame: str | None = None) -> Iterator[Picture]:
    """As `orthoqc check` reads a sheet."""
    [image] = find_images([path])
    sheet = measure_sheet(image)
    crs, header = sheet.record.crs, sheet.record.header
    frame = frame or crs
    footprint = sheet.place(frame).footprint if frame else sheet.footprint
    with Picture(image, header, crs=crs, frame=frame, footprint=footprint, mask=sheet.mask) as picture:
        yield picture


def _read(path: Path, scene: str) -> Image:
    with rasterio.open(path) as dataset:
        return Image(path.stem, scene, dataset.read(), dataset.transform, dataset.crs.to_wkt())
