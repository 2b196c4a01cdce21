"""Two views saved as overlapping sheets in various ways, and the errors of their matches."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from affine import Affine
from numpy.typing import NDArray
from rasterio.warp import Resampling, calculate_default_transform, reproject

from benchmarks.inspection.displaced import Views
from benchmarks.inspection.images import Image, opened
from processing.inspection.matches import Matching
from processing.inspection.overlaps import match_overlap
from processing.seams.edges import shared_edge

CRS, WEST, NORTH, PIXEL_M = "EPSG:2180", 500_000.0, 300_000.0, 0.25

Saving = Callable[[Image, Path], Path]


@dataclass(frozen=True)
class Outcome:
    matching: Matching
    places: NDArray[np.float64]  # column and row of each match, in the first view
    misses: NDArray[np.float64]  # measured less planted, in columns and rows
    seconds: float

    @property
    def errors_px(self) -> NDArray[np.float64]:
        return np.asarray(np.linalg.norm(self.misses, axis=1))


def placed(pixels: NDArray[np.uint8]) -> Image:
    return Image("view", "view", pixels, Affine(PIXEL_M, 0, WEST, 0, -PIXEL_M, NORTH), CRS)


def plain(image: Image, path: Path) -> Path:
    return image.write(path)


def jpeg(image: Image, path: Path, quality: int = 75) -> Path:
    return image.write(path, compress="jpeg", jpeg_quality=quality, photometric="ycbcr", tiled=True)


def coarse_jpeg(image: Image, path: Path) -> Path:
    return jpeg(image, path, 50)


def grey_in_16_bits(image: Image, path: Path) -> Path:
    return replace(
        image, pixels=np.rint(image.pixels.mean(axis=0, keepdims=True) * 16).astype(np.uint16)
    ).write(path)


def regridded(scale: float = 1, crs: str = CRS, turn_degrees: float = 0) -> Saving:
    """By GDAL, with pixels `scale` times as large, and black fill around."""

    def save(image: Image, path: Path) -> Path:
        bands, height, width = image.pixels.shape
        west, north = image.transform.c, image.transform.f
        bounds = west, north - height * PIXEL_M, west + width * PIXEL_M, north
        grid, width, height = calculate_default_transform(image.crs, crs, width, height, *bounds)
        if turn_degrees:
            side = width + height
            grid *= Affine.translation(width / 2, height / 2) * Affine.rotation(turn_degrees)
            grid, width, height = grid * Affine.translation(-side / 2, -side / 2), side, side
        pixels = np.zeros((bands, round(height / scale), round(width / scale)), np.uint8)
        grid *= Affine.scale(scale)
        source = {"src_transform": image.transform, "src_crs": image.crs, "tolerance": 0}
        reproject(
            image.pixels, pixels, dst_transform=grid, dst_crs=crs, resampling=Resampling.lanczos, **source
        )
        return replace(image, pixels=pixels, transform=grid, crs=crs).write(path)

    return save


def sheets(views: Views, width_px: int) -> tuple[Image, Image]:
    """The west of the first view and the east of the second."""
    height, width = views.first.shape[1:]
    left = (width - width_px) // 2
    return placed(views.first).part(0, 0, height, left + width_px), placed(views.second).part(
        0, left, height, width
    )


def judged(matching: Matching, views: Views, seconds: float = 0) -> Outcome:
    found = [
        (m.easting - WEST, NORTH - m.northing, m.d_easting_m, -(m.d_northing_m or 0))
        for m in matching.matches
    ]
    places, shifts = np.hsplit(np.array(found, float).reshape(-1, 4) / PIXEL_M, 2)
    columns, rows = np.clip(places, 0, np.array(views.truth.shape[:0:-1]) - 1).astype(int).T
    return Outcome(matching, places, shifts - views.truth[:, rows, columns].T, seconds)


def overlapped(
    views: Views, width_px: int, folder: Path, savings: tuple[Saving, Saving] = (plain, plain)
) -> Outcome:
    paths = [
        save(image, folder / f"{n}.tif")
        for n, (save, image) in enumerate(zip(savings, sheets(views, width_px), strict=True))
    ]
    with opened(paths[0], CRS) as first, opened(paths[1], CRS) as second:
        edge = shared_edge(first.footprint, second.footprint, max(first.pixel, second.pixel))
        start = time.process_time()
        matching = match_overlap(first, second, edge) if edge else Matching()
        return judged(matching, views, time.process_time() - start)
