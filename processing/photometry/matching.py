"""Comparing a sheet with georeferenced sources: finding each window of the sheet in the best of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np
import shapely
from affine import Affine
from rasterio.windows import Window
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.photometry.appearance import MOST_WINDOWS, WINDOW_PX, window_starts
from processing.photometry.comparison import Comparison, Pair, compare_pairs
from processing.photometry.contrast import smooth
from processing.photometry.levels import Twins, curves_of
from processing.photometry.luminance import Plane, luminance
from processing.photometry.sources import (
    Piece,
    SheetFile,
    Source,
    outline_of,
    read_piece,
)
from processing.rasters.reader import Pixels, RasterReader

SEARCH_PX = 12
# Likeness is judged on coarse shapes, which blur, sharpening and noise leave alone.
LIKENESS_PX = 2.0
RIM_PX = 4  # where smoothing makes up what lies beyond
# A picture of the same town in another year can reach 0.9 in most windows.
LEAST_LIKENESS = 0.95
SOFTENINGS_PX = (2.5, 5)  # of the source, so that a badly blurred sheet is still known by it
LEAST_VALID_SHARE = 0.75
LEAST_WINDOWS = 3
LEAST_FOUND_SHARE = 0.3

Corner = tuple[int, int]  # column, row


@dataclass(frozen=True)
class Match:
    likeness: float
    twins: Twins
    source: Source


def compare_with_sources(sheet: SheetFile, sources: Sequence[Source]) -> Comparison | None:
    """None where no georeferenced source reaches the sheet."""
    obstacle, usable = None, []
    for source, overlap in _overlaps(sheet, sources):
        try:
            source.bands_like(sheet)
            source.refuse_scale(_to_source(sheet, source, overlap.centroid.x, overlap.centroid.y))
            usable.append((source, overlap))
        except InputError as error:
            obstacle = error.message
    if not usable:
        return Comparison(obstacle=obstacle) if obstacle else None
    covered = shapely.union_all([overlap for _source, overlap in usable])
    windows = _read_windows(sheet, covered)
    best: dict[Corner, Match] = {}
    for source, overlap in usable:
        for corner, match in _matches(sheet, source, overlap, windows):
            if corner not in best or match.likeness > best[corner].likeness:
                best[corner] = match
    found = [best[corner] for corner in sorted(best) if best[corner].likeness >= LEAST_LIKENESS]
    if unfit := _unfit(len(best), len(found)):
        return Comparison(obstacle=unfit)
    return replace(
        compare_pairs(_in_sheet_levels(sheet, found)),
        covered_share=covered.area / (sheet.header.width * sheet.header.height),
        sources=tuple(sorted({match.source.name for match in found})),
    )


def likeness_map(window: Plane, around: Plane) -> Plane:
    """Correlation at each whole shift of the window within `around`."""
    whole = np.s_[RIM_PX:-RIM_PX, RIM_PX:-RIM_PX]
    coarse = [smooth(each - each.mean(), LIKENESS_PX)[whole] for each in (around, window)]
    if not all(each.std() > 1e-3 for each in coarse):  # OpenCV finds a flat window anywhere
        return np.zeros((1, 1), np.float32)
    return np.asarray(cv2.matchTemplate(coarse[0], coarse[1], cv2.TM_CCOEFF_NORMED), np.float32)


def _unfit(tried: int, found: int) -> Message | None:
    if tried < LEAST_WINDOWS:
        return message(_("The sheet and its source share too little ground to be compared."))
    if found < max(LEAST_WINDOWS, LEAST_FOUND_SHARE * tried):
        template = _(
            "The source shows another picture, lies over %(reach)d px off, or has no features: "
            "%(found)d of %(tried)d windows match."
        )
        return message(template, reach=SEARCH_PX, found=found, tried=tried)
    return None


def _overlaps(sheet: SheetFile, sources: Sequence[Source]) -> Iterator[tuple[Source, BaseGeometry]]:
    """In the sheet's pixel coordinates."""
    frame = shapely.box(0, 0, sheet.header.width, sheet.header.height)
    for source in sorted(sources, key=lambda source: source.name):
        if outline := outline_of(source.header, sheet.crs):
            in_pixels = affine_transform(outline, (~sheet.header.transform).to_shapely())
            overlap = shapely.set_precision(shapely.make_valid(in_pixels) & frame, 0.01)
            if overlap.area >= 1:
                yield source, overlap


def _to_source(sheet: SheetFile, source: Source, column: float, row: float) -> Affine:
    """From pixels counted from this place on the sheet to the source's. Over a window it is affine."""
    steps = ((0, 0), (WINDOW_PX, 0), (0, WINDOW_PX))
    places = [sheet.header.locate(column + x, row + y) for x, y in steps]
    if sheet.crs and source.header.crs and not crs_tools.same(sheet.crs, source.header.crs):
        places = [crs_tools.transformer(sheet.crs, source.header.crs).transform(*at) for at in places]
    origin, across, down = np.array([~source.header.transform * at for at in places])
    (a, d), (b, e) = (across - origin) / WINDOW_PX, (down - origin) / WINDOW_PX
    return Affine(a, b, origin[0], d, e, origin[1])


def _read_windows(sheet: SheetFile, covered: BaseGeometry) -> dict[Corner, Pixels]:
    pitch, corners = math.sqrt(covered.area / MOST_WINDOWS), set()
    for part in shapely.get_parts(covered):
        left, top, right, bottom = map(round, part.bounds)
        if min(right - left, bottom - top) >= WINDOW_PX:
            rows, columns = window_starts(bottom - top, pitch), window_starts(right - left, pitch)
            corners |= {(top + row, left + column) for row in rows for column in columns}
    windows = {}
    with RasterReader(sheet.image, sheet.header) as reader:
        for row, column in sorted(corners):
            window = Window(column, row, WINDOW_PX, WINDOW_PX)
            if _holds(covered, (column, row)) and sheet.mask.read(window).all():
                windows[column, row] = reader.read(window)
    return windows


def _holds(area: BaseGeometry, corner: Corner) -> bool:
    return bool(shapely.contains_xy(area, corner[0] + WINDOW_PX / 2, corner[1] + WINDOW_PX / 2))


def _matches(
    sheet: SheetFile, source: Source, overlap: BaseGeometry, windows: dict[Corner, Pixels]
) -> Iterator[tuple[Corner, Match]]:
    placed = {
        corner: _to_source(sheet, source, corner[0] - SEARCH_PX, corner[1] - SEARCH_PX)
        for corner in windows
        if _holds(overlap, corner)
    }
    bands = source.bands_like(sheet)
    with RasterReader(source.image, source.header) as reader:
        # From the top down, or a JPEG file is decoded again for each.
        for corner in sorted(placed, key=lambda corner: placed[corner].f):
            piece = read_piece(reader, bands, placed[corner], WINDOW_PX + 2 * SEARCH_PX)
            if piece and (found := _find(sheet, windows[corner], source, piece, placed[corner])):
                yield corner, found


def _find(sheet: SheetFile, pixels: Pixels, source: Source, piece: Piece, to_source: Affine) -> Match | None:
    light, _nearest, valid = piece.resampled(to_source, WINDOW_PX + 2 * SEARCH_PX)
    if valid[SEARCH_PX:-SEARCH_PX, SEARCH_PX:-SEARCH_PX].mean() < LEAST_VALID_SHARE:
        return None
    filled = np.where(valid, light, light[valid].mean())
    window = luminance(pixels, sheet.shown)
    _least, likeness, _at, (column, row) = cv2.minMaxLoc(likeness_map(window, filled))
    if likeness < LEAST_LIKENESS:
        part = np.s_[row : row + WINDOW_PX, column : column + WINDOW_PX]
        softer = (likeness_map(window, smooth(filled, each)[part]).max() for each in SOFTENINGS_PX)
        likeness = max(likeness, *map(float, softer))
    if {column, row} & {0, 2 * SEARCH_PX}:  # the true place may lie beyond the search
        likeness = 0
    twins = Twins.of(sheet, pixels, source, piece, to_source * Affine.translation(column, row))
    return Match(likeness, twins, source) if twins.valid.any() else None


def _in_sheet_levels(sheet: SheetFile, matches: Sequence[Match]) -> list[Pair]:
    pairs = []
    for source in dict.fromkeys(match.source for match in matches):
        own = [match.twins for match in matches if match.source is source]
        curves = curves_of(sheet, own)
        pairs += [twins.through(curves) for twins in own]
    return pairs
