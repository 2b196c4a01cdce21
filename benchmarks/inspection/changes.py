"""Patches planted in a second version of real images, under each change to the sheet as a whole."""

import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from affine import Affine
from scipy import ndimage
from shapely.geometry.base import BaseGeometry

from benchmarks.inspection.images import Image, images, opened
from processing.inspection.changes.comparing import compare_versions

SIDE_PX = 1024
PATCHES = ("4 px, 40 levels", "16 px, cloned", "48 px, blurred", "48 px, 8 levels")
NEAR_PX = 24

Saving = Callable[[Image], tuple[Image, dict[str, Any]]]


def _with(image: Image, pixels: Any) -> Image:
    return replace(image, pixels=np.clip(np.rint(pixels), 0, 255).astype(np.uint8))


def _jpeg(image: Image, quality: int) -> dict[str, Any]:
    colours = {"photometric": "ycbcr"} if len(image.pixels) == 3 else {}
    return {"compress": "jpeg", "jpeg_quality": quality, "tiled": True, **colours}


def _gamma(image: Image) -> Image:
    return _with(image, 270 * (image.pixels / 255) ** 0.8)


def _graded(image: Image) -> Image:
    grey = image.pixels.mean(axis=0)
    return _with(image, (grey + 1.2 * (image.pixels - grey)) * np.linspace(0.9, 1.1, grey.shape[1]))


def _coarser(image: Image) -> Image:
    pixels = ndimage.zoom(image.pixels.astype(float), (1, 0.75, 0.75), grid_mode=True, mode="reflect")
    scale = Affine.scale(*(np.divide(image.pixels.shape, pixels.shape)[:0:-1]))
    return replace(_with(image, pixels), transform=image.transform * scale)


SAVINGS: dict[str, Saving] = {
    "Lossless": lambda image: (image, {"compress": "deflate"}),
    "JPEG 90": lambda image: (image, _jpeg(image, 90)),
    "JPEG 60": lambda image: (image, _jpeg(image, 60)),
    "Gamma, clipped": lambda image: (_gamma(image), {}),
    "Saturation and gradient": lambda image: (_graded(image), {}),
    "Gamma and JPEG 75": lambda image: (_gamma(image), _jpeg(image, 75)),
    "12 bits": lambda image: (replace(image, pixels=image.pixels.astype(np.uint16) * 16), {}),
    "Pixel 4/3 as large": lambda image: (_coarser(image), {}),
}


def _retouched(image: Image, random: np.random.Generator) -> tuple[Image, list[BaseGeometry]]:
    """One patch in each quarter."""
    pixels, places = image.pixels.astype(float), []
    half = np.array(pixels.shape[1:]) // 2
    for index, (side, quarter) in enumerate(zip((4, 16, 48, 48), np.ndindex(2, 2), strict=True)):
        top, left = half * quarter + random.integers(16, half - side - 32)
        patch = pixels[:, top : top + side, left : left + side]
        away = 1 if patch.mean() < 128 else -1
        patch[:] = (
            patch + 40 * away,
            pixels[:, top + 20 : top + 20 + side, left + 20 : left + 20 + side],
            ndimage.gaussian_filter(patch, (0, 2, 2)),
            patch + 8 * away,
        )[index]
        corners = [image.transform * at for at in ((left, top), (left + side, top + side))]
        places.append(shapely.MultiPoint(corners).envelope)
    return _with(image, pixels), places


def report(data: Path, which: str) -> None:
    chosen = [image.part(0, 0, SIDE_PX, SIDE_PX) for image in images(data, which)]
    print(f"| Saved as | {' | '.join(PATCHES)} | False areas | Told as |\n{'|---' * 7}|")
    with tempfile.TemporaryDirectory() as folder:
        for name, saving in SAVINGS.items():
            random, found, false = np.random.default_rng(1), np.zeros(len(PATCHES), int), 0
            told = Counter[str]()
            for image in chosen:
                retouched, places = _retouched(image, random)
                second, options = saving(retouched)
                paths = image.write(Path(folder, "a.tif")), second.write(Path(folder, "b.tif"), **options)
                with opened(paths[0]) as old, opened(paths[1]) as new:
                    changes = compare_versions(old, new, (8, 8 if second.pixels.dtype == np.uint8 else 12))
                outlines = [area.outline for area in changes.areas]
                found += [any(place.intersects(outlines)) for place in places] if outlines else 0
                false += sum(min(each.distance(places)) > NEAR_PX * old.pixel for each in outlines)
                told[" + ".join(each.kind for each in changes.overall) or "local only"] += 1
            kinds = ", ".join(f"{kind} ({count})" for kind, count in told.most_common())
            print(f"| {name} | {' | '.join(f'{n} of {len(chosen)}' for n in found)} | {false} | {kinds} |")
    print(f"\n{sum(image.pixels[0].size for image in chosen) / 1e6:.1f} megapixels in each row.")
