"""Telling the fill around a picture, and holes within it, from its shadows and highlights."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.rasters.bands import white_levels
from processing.rasters.fringe import find_fringe, merged
from processing.rasters.header import RasterHeader
from processing.rasters.holes import HOLE_PIXELS, HOLE_SHARE, hole_pixels
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Mask, Pixels, RasterReader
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
    sides_shared,
)
from processing.rasters.slivers import Borders
from processing.rasters.streaming import stream

KEPT_AREAS = 100
LOSSY_TOLERANCE_LEVELS = 2
# No-data at the border is fill from this size on, where its level is not that of shadows or highlights.
DECLARED_FILL_PIXELS = 64
# With this share of it in specks of one flat colour, a picture is itself clipped.
SPECKLED_SHARE = 0.01
# A flat area that follows a side for so long, and through a whole strip, is likely a wedge of fill.
LIKELY_FILL_ROWS = 128

NO_MASK = np.zeros((0, 0), bool)


@dataclass(frozen=True)
class Coverage:
    mask: ValidMask
    declared_holes: int
    undeclared_holes: int
    undeclared_fill_pixels: int
    inner_areas: tuple[tuple[int, bool], ...]  # the largest flat ones: their pixels, and whether declared


def find_coverage(reader: RasterReader, progress: Callable[[float], None]) -> Coverage:
    search = FillSearch(reader)
    stream(reader, lambda lane, window: search.add(lane, window, lane.read(window)), progress)
    return search.coverage()


class FillSearch:
    """Takes strips in any order, from any thread, and keeps all runs that may be fill or hole.

    Specks that end within a strip, but for the largest, are counted and dropped, to save memory.
    """

    def __init__(self, reader: RasterReader) -> None:
        self.expects_fill = False  # a guess from the strips so far, which stays once it is made
        self._reader, header = reader, reader.header
        self._kinds = _kinds_by_level(header)
        self._certain = (MASKED, NODATA) if _nodata_is_beyond_picture(reader) else (MASKED,)
        self._borders = Borders(header.height, header.width) if header.lossy else None
        self._kept: dict[int, Runs] = {}  # by the strip's top row
        self._flat_pixels: list[NDArray[np.float64]] = []

    def add(self, reader: RasterReader, window: Window, pixels: Pixels) -> None:
        """`reader` is the calling thread's own."""
        header, masked_out = reader.header, reader.read_masked_out(window)
        top, bottom = window.row_off, window.row_off + window.height
        if self._borders:
            self._borders.add(pixels, top)
        runs = find_runs(pixels, NO_MASK if masked_out is None else masked_out, self._kinds, top)
        labels = label_runs(runs)
        open_ended = np.isin(runs[:, ROW], (top, bottom - 1)) | _at_side(runs, header)
        area, goes_on = _total(labels, runs[:, STOP] - runs[:, START]), _total(labels, open_ended) > 0
        large, certain = area >= hole_pixels(header), np.isin(runs[:, KIND], self._certain)
        self._kept[top] = runs[large | goes_on | certain | np.isin(labels, _largest(labels, area, ~goes_on))]
        self._flat_pixels.append(_pixels_by_kind(runs))
        contact = _total(labels, _at_border(runs, header))
        if (certain | (large & (contact > 0)) | (contact >= max(window.height, LIKELY_FILL_ROWS))).any():
            self.expects_fill = True

    def coverage(self) -> Coverage:
        """Once it has had every strip."""
        runs = np.concatenate([self._kept.pop(top) for top in sorted(self._kept)])
        return _coverage(self._reader, runs, np.sum(self._flat_pixels, axis=0), self._certain, self._borders)


def _coverage(
    reader: RasterReader,
    runs: Runs,
    flat_pixels: NDArray[np.float64],
    certain: tuple[int, ...],
    borders: Borders | None,
) -> Coverage:
    header = reader.header
    labels = label_runs(runs)
    first_of_area = labels == np.arange(len(runs))
    declared = np.isin(runs[:, KIND], (MASKED, NODATA))

    speckled = _speckled_kinds(runs, labels, flat_pixels, header) if header.lossy else []
    fill = _is_fill(runs, labels, declared, speckled, header)
    fill |= _is_inner_fill(runs, labels, fill, header)
    area = _total(labels, runs[:, STOP] - runs[:, START])
    hole = ~fill & (area >= hole_pixels(header))
    left_out = runs[fill | (hole & declared) | np.isin(runs[:, KIND], certain)]
    undeclared_fill_pixels = ValidMask(runs[fill & ~declared]).left_out_pixels
    if borders:
        fringe = find_fringe(reader, left_out, borders, _colours(speckled, header))
        if not (left_out[:, KIND] == NODATA).any():
            undeclared_fill_pixels += ValidMask(fringe).left_out_pixels
        left_out = merged(left_out, fringe)
    return Coverage(
        ValidMask(left_out),
        declared_holes=int((hole & declared & first_of_area).sum()),
        undeclared_holes=int((hole & ~declared & first_of_area).sum()),
        undeclared_fill_pixels=undeclared_fill_pixels,
        inner_areas=tuple((int(area[each]), bool(declared[each])) for each in _largest(labels, area, ~fill)),
    )


def _nodata_is_beyond_picture(reader: RasterReader) -> bool:
    """As 65535 is in 12-bit imagery, where it cannot be a highlight."""
    nodata = reader.header.nodata
    if nodata is None or nodata <= 255:
        return False
    least_of_its_depth = 1 << (nodata.bit_length() - 1)
    for window in reader.strips():
        pixels = reader.read(window)
        if ((pixels.max(axis=0) >= least_of_its_depth) & (pixels != nodata).any(axis=0)).any():
            return False
    return True


def _kinds_by_level(header: RasterHeader) -> NDArray[np.uint8]:
    kinds = np.zeros(np.iinfo(header.dtype).max + 1, np.uint8)
    tolerance = LOSSY_TOLERANCE_LEVELS if header.lossy else 0
    kinds[: tolerance + 1] = BLACK
    for level in white_levels(header.dtype):
        kinds[level - tolerance : level + 1] = WHITE
    if header.nodata is not None:
        reach = 0 if kinds[header.nodata] == PICTURE else tolerance
        kinds[max(0, header.nodata - reach) : header.nodata + reach + 1] = NODATA
    return kinds


def _largest(labels: NDArray[np.int64], area: NDArray[Any], among: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Their labels. A profile may ask for smaller holes than the usual."""
    firsts = np.flatnonzero(among & (labels == np.arange(len(labels))))
    return firsts[np.argsort(-area[firsts], kind="stable")[:KEPT_AREAS]]


def _pixels_by_kind(runs: Runs) -> NDArray[np.float64]:
    return np.bincount(runs[:, KIND], runs[:, STOP] - runs[:, START], MASKED + 1).astype(float)


def _speckled_kinds(
    runs: Runs, labels: NDArray[np.int64], flat_pixels: NDArray[np.float64], header: RasterHeader
) -> list[int]:
    """Lossy compression hides whether an area fades, so the rest of the picture must tell glare from fill."""
    at_border = _total(labels, _at_border(runs, header)) > 0
    large = _total(labels, runs[:, STOP] - runs[:, START]) >= hole_pixels(header)
    specks = flat_pixels - _pixels_by_kind(runs[at_border | large])
    many = SPECKLED_SHARE * header.width * header.height
    return [kind for kind in (BLACK, WHITE, NODATA) if specks[kind] >= many]


def _colours(kinds: list[int], header: RasterHeader) -> set[int]:
    """The kinds, with no-data as the black or white that it looks like."""
    return {(WHITE if header.nodata else BLACK) if kind == NODATA else kind for kind in kinds}


def _is_fill(
    runs: Runs, labels: NDArray[np.int64], declared: Mask, speckled: list[int], header: RasterHeader
) -> Mask:
    """Fill touches the image's border, and is too large or too long to be a roof or a shadow cut by it."""
    lengths = runs[:, STOP] - runs[:, START]
    at_end = np.isin(runs[:, ROW], (0, header.height - 1))
    at_side = _at_side(runs, header)
    area = _total(labels, lengths)
    contact = _total(labels, np.where(at_end, lengths, at_side))
    in_corner = _total(labels, at_end & at_side) > 0
    clipped = _fades(runs, labels, _inner_ends(runs, header)) & (not header.lossy)
    unnatural = header.nodata not in (0, *white_levels(header.dtype))
    large = (
        (area >= max(HOLE_PIXELS, HOLE_SHARE * header.width * header.height))
        | ((area >= hole_pixels(header)) & (in_corner | declared))
        | ((area >= DECLARED_FILL_PIXELS) & declared & unnatural)
    )
    along = contact >= min(header.width, header.height) / 2
    fill: Mask = along | ((contact > 0) & large & ~clipped)
    fill &= ~np.isin(runs[:, KIND], speckled) | (along & in_corner)
    if (fill & declared & ((area >= hole_pixels(header)) | in_corner)).any():
        fill &= declared | (along & ~clipped)  # the file marks its fill, so other white is cloud or snow
    # A picture cut to a boundary leaves small corners of the same fill.
    return fill | (in_corner & np.isin(runs[:, KIND], runs[fill, KIND]))


def _is_inner_fill(runs: Runs, labels: NDArray[np.int64], fill: Mask, header: RasterHeader) -> Mask:
    """A sheet that was warped with its white collar has that collar inside the black one."""
    ends, sides = sides_shared(runs, fill)
    along = _total(labels, ends + sides) >= min(header.width, header.height) / 2
    large = _total(labels, runs[:, STOP] - runs[:, START]) >= hole_pixels(header)
    inner: Mask = along & large & ~_fades(runs, labels, _inner_ends(runs, header) - ends)
    return inner


def _fades(runs: Runs, labels: NDArray[np.int64], ends_at_picture: NDArray[np.int32]) -> Mask:
    """A clipped area fades into the picture, while fill ends at once. Lossy compression softens both."""
    return _total(labels, runs[:, SOFT_ENDS]) > _total(labels, ends_at_picture) / 2


def _inner_ends(runs: Runs, header: RasterHeader) -> NDArray[np.int32]:
    ends: NDArray[np.int32] = (runs[:, START] > 0).astype(np.int32) + (runs[:, STOP] < header.width)
    return ends


def _at_border(runs: Runs, header: RasterHeader) -> Mask:
    return np.isin(runs[:, ROW], (0, header.height - 1)) | _at_side(runs, header)


def _at_side(runs: Runs, header: RasterHeader) -> Mask:
    at_side: Mask = (runs[:, START] == 0) | (runs[:, STOP] == header.width)
    return at_side


def _total(labels: NDArray[np.int64], values: NDArray[np.int32] | Mask) -> NDArray[np.float64]:
    """For each run, the sum of the values over its whole area."""
    return np.bincount(labels, weights=values, minlength=len(labels))[labels].astype(float)
