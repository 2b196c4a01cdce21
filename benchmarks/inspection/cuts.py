"""Real images cut into two sheets, or along a seamline, with a known fault on the second side."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import shapely
from affine import Affine
from numpy.typing import NDArray
from scipy import ndimage

from benchmarks.inspection.images import Image, opened
from processing.inspection.picture import Picture
from processing.seams.edges import Edge, shared_edge

Values = NDArray[Any]
Random = np.random.Generator

WIDTH_PX, LONGEST_PX = 192, 1024


@dataclass(frozen=True)
class Cut:
    """The seam runs down the columns of the arrays, whichever way they lie on the ground."""

    first: Image
    second: Image | None = None  # None for a seamline
    line: Values | None = None  # a seamline's columns and rows
    jpeg: bool = False

    @contextmanager
    def opened(self, folder: Path) -> Iterator[tuple[Picture, Picture, Edge | None]]:
        with opened(self._written(self.first, folder / "first.tif")) as first:
            if self.second is None:
                assert self.line is not None
                line = np.column_stack(self.first.transform * self.line.T)
                yield first, first, Edge("seamline", shapely.MultiLineString([line]), 0)
                return
            with opened(self._written(self.second, folder / "second.tif")) as second:
                pixel = max(first.pixel, second.pixel)
                yield first, second, shared_edge(first.footprint, second.footprint, pixel)

    def _written(self, image: Image, path: Path) -> Path:
        if image.transform.b:  # back to north up
            image = turned(image)
        if self.jpeg:
            image = replace(image, pixels=image.pixels[:3])
            return image.write(path, compress="JPEG", photometric="YCBCR", jpeg_quality=85)
        return image.write(path, photometric="MINISBLACK")


def turned(image: Image) -> Image:
    """The same ground, with rows for columns."""
    swap = Affine(0, 1, 0, 1, 0, 0)
    return replace(image, pixels=image.pixels.swapaxes(1, 2), transform=image.transform * swap)


def grounds(images: list[Image], random: Random, each: int = 1) -> Iterator[Image]:
    """Strips that run north-south or east-west. A large image gives more of them."""
    for whole in images:
        for _ in range(each * (6 if whole.pixels[0].size > 1e6 else 1)):
            image = turned(whole) if random.random() < 0.5 else whole
            _bands, height, width = image.pixels.shape
            length = min(height, LONGEST_PX)
            top, left = random.integers(height - length + 1), random.integers(width - WIDTH_PX + 1)
            yield image.part(int(top), int(left), length, WIDTH_PX)


def years(images: list[Image], random: Random) -> Iterator[tuple[Image, Values]]:
    """Strips of the same ground on two dates."""
    for first, second in combinations(images, 2):
        if first.scene == second.scene and first.pixels.shape == second.pixels.shape:
            both = replace(first, pixels=np.concatenate([first.pixels[:3], second.pixels[:3]]))
            for ground in grounds([both], random, 2):
                yield replace(ground, pixels=ground.pixels[:3]), ground.pixels[3:]


def levels(values: Values) -> Values:
    return np.clip(np.rint(values), 0, 255).astype(np.uint8)


def moved(pixels: Values, down: float, right: float, random: Random) -> Values:
    """By one of three interpolations."""
    order = random.choice([1, 3, 5])
    shifted = [ndimage.shift(band, (down, right), float, order, "mirror") for band in pixels]
    return levels(np.stack(shifted))


def exposed(pixels: Values, random: Random) -> Values:
    """As another photo would show it: its own tone and noise."""
    gains = random.uniform(0.8, 1.1) * random.uniform(0.95, 1.05, (len(pixels), 1, 1))
    toned = 255 * (pixels / 255) ** random.uniform(0.8, 1.25) * gains
    return levels(toned + random.normal(0, 1.5, pixels.shape))


def halves(ground: Image, other: Values, overlap_px: int = 0) -> Cut:
    """The left half of the ground, and the right half of `other`."""
    _bands, height, width = ground.pixels.shape
    reach = overlap_px // 2
    second = replace(ground, pixels=other).part(0, width // 2 - reach, height, width // 2 + reach)
    return Cut(ground.part(0, 0, height, width // 2 + reach), second)


def placed(cut: Cut, down: float, right: float) -> Cut:
    """With the second sheet's origin moved."""
    assert cut.second
    transform = cut.second.transform * Affine.translation(right, down)
    return replace(cut, second=replace(cut.second, transform=transform))


def tilted(ground: Image, other: Values, degrees: float) -> Cut:
    """Each sheet has black fill beyond the joint."""
    rows, columns = np.indices(ground.pixels.shape[1:])
    beyond = columns - WIDTH_PX / 2 > (rows - other.shape[1] / 2) * math.tan(math.radians(degrees))
    first, second = np.maximum(ground.pixels, 1) * ~beyond, np.maximum(other, 1) * beyond
    return Cut(replace(ground, pixels=first), replace(ground, pixels=second))


def coarser(cut: Cut, factor: float) -> Cut:
    assert cut.second
    _bands, height, width = cut.second.pixels.shape
    size = round(width / factor), round(height / factor)
    pixels = np.stack([cv2.resize(band, size, interpolation=cv2.INTER_AREA) for band in cut.second.pixels])
    transform = cut.second.transform * Affine.scale(width / size[0], height / size[1])
    return replace(cut, second=replace(cut.second, pixels=pixels, transform=transform))


def mosaic(ground: Image, other: Values, course: Values, blend_px: float, random: Random) -> Cut:
    """`course` is the cut's column in each row. The line is drawn up to 1.5 px from it, either way round."""
    rows, columns = np.indices(ground.pixels.shape[1:]) + 0.5
    beyond = (columns - course[:, None]) / np.hypot(1, np.gradient(course))[:, None]
    share = np.clip(0.5 + beyond / max(blend_px, 1e-6), 0, 1)
    line = np.column_stack([course + random.uniform(-1.5, 1.5), rows[:, 0]])[::4]
    pixels = levels(ground.pixels * (1 - share) + other * share)
    return Cut(replace(ground, pixels=pixels), line=line[:: random.choice([-1, 1])])


COURSES: dict[str, Callable[[Values], Values]] = {
    "straight": lambda rows: np.full(len(rows), WIDTH_PX / 2),
    "bent": lambda rows: 46 + np.abs(rows % 400 - 200) / 2,
    "winding": lambda rows: WIDTH_PX / 2 + 20 * np.sin(rows / 70) + 1.5 * np.sin(rows / 5),
}
