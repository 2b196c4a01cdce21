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
    PICTURE,
    ROW,
    SOFT_ENDS,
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
# A no-data area at the border is fill from this size on; smaller ones are glints that share its level.
DECLARED_FILL_PIXELS = 64

NO_MASK = np.zeros((0, 0), bool)


@dataclass(frozen=True)
class Coverage:
    mask: ValidMask
    declared_holes: int
    undeclared_holes: int
    undeclared_fill_pixels: int


def hole_pixels(header: RasterHeader) -> float:
    return max(1, min(HOLE_PIXELS, HOLE_SHARE * header.width * header.height))


def find_coverage(reader: RasterReader, progress: Callable[[float], None]) -> Coverage:
    header = reader.header
    certain = (MASKED, NODATA) if _nodata_is_beyond_picture(reader) else (MASKED,)
    runs = _flat_runs(reader, certain, progress)
    labels = label_runs(runs)
    first_of_area = labels == np.arange(len(runs))
    declared = np.isin(runs[:, KIND], (MASKED, NODATA))

    fill = _is_fill(runs, labels, declared, header)
    hole = ~fill & (_total(labels, runs[:, STOP] - runs[:, START]) >= hole_pixels(header))
    left_out = runs[fill | (hole & declared) | np.isin(runs[:, KIND], certain)]
    if header.lossy and (left_out[:, KIND] != MASKED).any():
        left_out = with_fringe(reader, left_out)
    return Coverage(
        ValidMask(left_out),
        declared_holes=int((hole & declared & first_of_area).sum()),
        undeclared_holes=int((hole & ~declared & first_of_area).sum()),
        undeclared_fill_pixels=ValidMask(runs[fill & ~declared]).left_out_pixels,
    )


def _nodata_is_beyond_picture(reader: RasterReader) -> bool:
    """As 65535 is in 12-bit imagery, where it cannot be a highlight."""
    nodata = reader.header.nodata
    if nodata is None or nodata <= 255 or reader.header.palette:
        return False
    least_of_its_depth = 1 << (nodata.bit_length() - 1)
    for window in reader.strips():
        pixels = reader.read(window)
        if ((pixels.max(axis=0) >= least_of_its_depth) & (pixels != nodata).any(axis=0)).any():
            return False
    return True


def _kinds_by_level(header: RasterHeader) -> NDArray[np.uint8]:
    kinds = np.zeros(65536, np.uint8)
    tolerance = LOSSY_TOLERANCE_LEVELS if header.lossy else 0
    kinds[: tolerance + 1] = BLACK
    for level in white_levels(header.dtype):
        kinds[level - tolerance : level + 1] = WHITE
    if header.nodata is not None and not header.palette:
        reach = 0 if kinds[header.nodata] == PICTURE else tolerance
        kinds[max(0, header.nodata - reach) : header.nodata + reach + 1] = NODATA
    return kinds


def _flat_runs(reader: RasterReader, certain: tuple[int, ...], progress: Callable[[float], None]) -> Runs:
    """All runs that may be fill or hole. Specks that end within a strip are dropped, to save memory."""
    header = reader.header
    kinds = _kinds_by_level(header)
    kept = []
    for window in reader.strips():
        masked_out = reader.read_masked_out(window)
        top, bottom = window.row_off, window.row_off + window.height
        runs = find_runs(reader.read(window), NO_MASK if masked_out is None else masked_out, kinds, top)
        labels = label_runs(runs)
        open_ended = np.isin(runs[:, ROW], (top, bottom - 1)) | _at_side(runs, header)
        large = _total(labels, runs[:, STOP] - runs[:, START]) >= hole_pixels(header)
        kept.append(runs[large | (_total(labels, open_ended) > 0) | np.isin(runs[:, KIND], certain)])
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
    # A clipped area fades into the picture, while fill ends at once. Lossy compression softens both.
    inner_ends = (runs[:, START] > 0).astype(np.int32) + (runs[:, STOP] < header.width)
    clipped = (_total(labels, runs[:, SOFT_ENDS]) > _total(labels, inner_ends) / 2) & (not header.lossy)
    large = (
        (area >= max(HOLE_PIXELS, HOLE_SHARE * header.width * header.height))
        | ((area >= hole_pixels(header)) & in_corner)
        | ((area >= DECLARED_FILL_PIXELS) & declared)
    )
    fill: Mask = (contact >= min(header.width, header.height) / 2) | ((contact > 0) & large & ~clipped)
    if (fill & declared & ((area >= hole_pixels(header)) | in_corner)).any():
        fill &= declared  # the file marks its fill, so white beside it is cloud or snow
    # A picture cut to a boundary leaves small corners of the same fill.
    return fill | (in_corner & np.isin(runs[:, KIND], runs[fill, KIND]))


def _at_side(runs: Runs, header: RasterHeader) -> Mask:
    at_side: Mask = (runs[:, START] == 0) | (runs[:, STOP] == header.width)
    return at_side


def _total(labels: NDArray[np.int64], values: NDArray[np.int32] | Mask) -> NDArray[np.float64]:
    """For each run, the sum of the values over its whole area."""
    return np.bincount(labels, weights=values, minlength=len(labels))[labels].astype(float)
