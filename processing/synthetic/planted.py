"""Three sheets with one planted fault of each kind that the automatic inspection finds."""

from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
import rasterio
from affine import Affine
from numpy.typing import NDArray
from shapely import LineString

from processing.inspection.suspects.records import SuspectKind

from .faults import plant
from .sample import CRS, DESCRIPTION, SOUTH_WEST, Sample
from .vectors import write_geojson

Pixels = NDArray[np.uint8]  # row, column, band

NORTH, WEST, EAST = "planted-north", "planted-west-photo", "planted-east-photo"
# Left and top, on the northern sheet.
SUSPECTS: dict[SuspectKind, tuple[int, int]] = {
    "cloud": (120, 130),
    "glare": (700, 160),
    "void": (100, 560),
    "upsampled": (480, 640),
    "smear": (360, 860),
    "blur": (620, 800),
    "doubled": (820, 900),
    "misregistered": (1010, 740),
}
SIDE_PX = 144
MISPLACED_M = 1.0  # the northern sheet lies this far east
# The southern sheet is cut into two photos that share these columns.
SHARED = (400, 900)
BUMP_AT, BUMP_PX, BUMP_WIDTH_PX = (650, 300), 5, 80
GAINS = (1.16, 1.08, 0.98)
SEAMLINE_COLUMN, BREAK_PX = 300, 7


@dataclass(frozen=True)
class Planted:
    sheets: tuple[Path, ...]
    references: tuple[Path, ...]
    seamlines: Path


def write_planted(sample: Sample, folder: Path) -> Planted:
    """From the sample's middle sheets. Their earlier flight is the reference."""
    names = ("synthetic-A2.tif", "synthetic-B2.tif")
    (north, north_grid), (south, grid) = (
        _read(each.path) for each in sample.sheets if each.path.name in names
    )
    for kind, (left, top) in SUSPECTS.items():
        plant(north, kind, (left, top, left + SIDE_PX, top + SIDE_PX))
    (start, end), broken, south = SHARED, _broken(south), south[:-BREAK_PX]
    sheets = (
        _write(folder / f"{NORTH}.tif", north, Affine.translation(MISPLACED_M, 0) * north_grid),
        _write(folder / f"{WEST}.tif", broken[:, :end], grid),
        _write(folder / f"{EAST}.tif", _other_photo(south)[:, start:], grid * Affine.translation(start, 0)),
    )
    ends = np.array([grid * (SEAMLINE_COLUMN, row) for row in (0, len(south))]) - SOUTH_WEST
    seamlines = write_geojson(folder / "planted-seamline.geojson", {"Broken": LineString(ends)})
    return Planted(sheets, tuple(path for path in sample.earlier if path.name in names), seamlines)


def _broken(pixels: Pixels) -> Pixels:
    """West of the seamline the ground lies further north."""
    return np.hstack([pixels[BREAK_PX:, :SEAMLINE_COLUMN], pixels[:-BREAK_PX, SEAMLINE_COLUMN:]])


def _other_photo(pixels: Pixels) -> Pixels:
    """Warmer, and displaced over a hill that the terrain model lacks."""
    columns, rows = np.meshgrid(*(np.arange(size, dtype=np.float32) for size in pixels.shape[1::-1]))
    hill = np.exp(-((columns - BUMP_AT[0]) ** 2 + (rows - BUMP_AT[1]) ** 2) / (2 * BUMP_WIDTH_PX**2))
    moved = cv2.remap(pixels, columns - BUMP_PX * hill, rows, cv2.INTER_LANCZOS4, None, cv2.BORDER_REFLECT)
    return np.asarray(np.clip(np.rint(moved * np.array(GAINS)), 0, 255), np.uint8)


def _read(path: Path) -> tuple[Pixels, Affine]:
    with rasterio.open(path) as sheet:
        return np.dstack(sheet.read((1, 2, 3))), sheet.transform


def _write(path: Path, pixels: Pixels, grid: Affine) -> Path:
    height, width, count = pixels.shape
    with rasterio.open(path, "w", "GTiff", width, height, count, CRS, grid, "uint8", tiled=True) as sheet:
        sheet.update_tags(TIFFTAG_IMAGEDESCRIPTION=DESCRIPTION)
        sheet.write(np.moveaxis(pixels, -1, 0))
    return path
