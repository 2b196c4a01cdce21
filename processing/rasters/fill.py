"""Telling the fill around a picture, and holes within it, from its shadows and highlights."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from processing.rasters.bands import white_levels
from processing.rasters.fringe import with_fringe
from processing.rasters.header import RasterHeader
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Mask, RasterReader
from processing.rasters.runs import (
    BLACK,
    KIND,
    MASKED,
    NODATA,
    ROW,
    START,
    STOP,
    WHITE,
    Runs,
    find_runs,
    label_runs,
)

# A flat area is a hole from this size on, whichever is less.
HOLE_PIXELS = 10_000
HOLE_SHARE = 0.01
LOSSY_TOLERANCE_LEVELS = 2

NO_MASK = np.zeros((0, 0), bool)


@dataclass(frozen=True)
class Coverage:
    mask: ValidMask
    declared_holes: int
    undeclared_holes: int


def hole_pixels(header: RasterHeader) -> float:
    return max(1, min(HOLE_PIXELS, HOLE_SHARE * header.width * header.height))


def find_coverage(reader: RasterReader, progress: Callable[[float], None]) -> Coverage:
    header = reader.header
    kinds = _kinds_by_level(header)
    runs = _flat_runs(reader, kinds, progress)
    labels = label_runs(runs)
    first_of_area = labels == np.arange(len(runs))
    declared = runs[:, KIND] == MASKED
    if header.nodata is not None and not header.palette:
        declared |= runs[:, KIND] == kinds[header.nodata]

    fill = _is_fill(runs, labels, declared, header)
    hole = ~fill & (_total(labels, runs[:, STOP] - runs[:, START]) >= hole_pixels(header))
    left_out = runs[fill | (hole & declared) | (runs[:, KIND] == MASKED)]
    if header.lossy and (left_out[:, KIND] != MASKED).any():
        left_out = with_fringe(reader, left_out)
    return Coverage(
        ValidMask(left_out),
        declared_holes=int((hole & declared & first_of_area).sum()),
        undeclared_holes=int((hole & ~declared & first_of_area).sum()),
    )


def _kinds_by_level(header: RasterHeader) -> NDArray[np.uint8]:
    kinds = np.zeros(65536, np.uint8)
    tolerance = LOSSY_TOLERANCE_LEVELS if header.lossy else 0
    if header.nodata is not None and not header.palette:
        kinds[header.nodata] = NODATA
    kinds[: tolerance + 1] = BLACK
    for level in white_levels(header.dtype):
        kinds[level - tolerance : level + 1] = WHITE
    return kinds


def _flat_runs(reader: RasterReader, kinds: NDArray[np.uint8], progress: Callable[[float], None]) -> Runs:
    """All runs that may be fill or hole. Specks that end within a strip are dropped, to save memory."""
    header = reader.header
    kept = []
    for window in reader.strips():
        masked_out = reader.read_masked_out(window)
        top, bottom = window.row_off, window.row_off + window.height
        runs = find_runs(reader.read(window), NO_MASK if masked_out is None else masked_out, kinds, top)
        labels = label_runs(runs)
        open_ended = np.isin(runs[:, ROW], (top, bottom - 1)) | _at_side(runs, header)
        large = _total(labels, runs[:, STOP] - runs[:, START]) >= hole_pixels(header)
        kept.append(runs[large | (_total(labels, open_ended) > 0) | (runs[:, KIND] == MASKED)])
        progress(bottom / header.height)
    return np.concatenate(kept)


def _is_fill(runs: Runs, labels: NDArray[np.int64], declared: Mask, header: RasterHeader) -> Mask:
    """Fill touches the image's border, and is too large or too long to be a roof or a shadow cut by it."""
    lengths = runs[:, STOP] - runs[:, START]
    at_end = np.isin(runs[:, ROW], (0, header.height - 1))
    at_side = _at_side(runs, header)
    area = _total(labels, lengths)
    contact = _total(labels, np.where(at_end, lengths, at_side))
    in_corner = _total(labels, at_end & at_side) > 0
    fill: Mask = (contact > 0) & (
        (area >= HOLE_SHARE * header.width * header.height)
        | (contact >= min(header.width, header.height) / 2)
        | ((area >= HOLE_PIXELS) & (declared | in_corner))
    )
    # A picture cut to a boundary leaves small corners of the same fill.
    return fill | (in_corner & np.isin(runs[:, KIND], runs[fill, KIND]))


def _at_side(runs: Runs, header: RasterHeader) -> Mask:
    at_side: Mask = (runs[:, START] == 0) | (runs[:, STOP] == header.width)
    return at_side


def _total(labels: NDArray[np.int64], values: NDArray[np.int32] | Mask) -> NDArray[np.float64]:
    """For each run, the sum of the values over its whole area."""
    return np.bincount(labels, weights=values, minlength=len(labels))[labels].astype(float)
