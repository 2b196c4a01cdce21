"""Patches that somebody marks on a sheet, alone or paired with the same ground on a source photo."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, Self

import cv2
import numpy as np
from affine import Affine
from rasterio.windows import Window

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.photometry.comparison import (
    ROUNDING_LEVELS,
    ContrastChange,
    NoiseChange,
    contrast_change,
)
from processing.photometry.contrast import BACKGROUND_PX, MARGIN_PX, inner, smooth
from processing.photometry.levels import Twins, across_depths, curves_of
from processing.photometry.luminance import Plane, luminance
from processing.photometry.matching import LIKENESS_PX, likeness_map
from processing.photometry.noise import Blocks, chance_share
from processing.photometry.sources import Piece, SheetFile, Source, read_piece
from processing.rasters.bands import white_levels
from processing.rasters.reader import Pixels, RasterReader

SHADOW, HIGHLIGHT, UNIFORM, NEUTRAL = KINDS = ("shadow", "highlight", "uniform", "neutral")
LEAST_SIZE_PX, USUAL_SIZE_PX, MOST_SIZE_PX = 5, 32, 256
LEAST_PAIR_PX, MOST_PHOTO_PX = 24, 1024

# The photo may be turned any way, and the marks be off in place and size.
TURNS_DEG = range(0, 360, 10)
SCALES = (1, 0.88, 1.14, 0.77, 1.3, 0.67, 1.5)
SEARCH_SIDE_PX, SEARCH_PX = 40, 8
LEAST_LIKENESS = 0.88
SURROUNDINGS_PX = 40  # around uniform ground, which shows no tone curve itself


@dataclass(frozen=True)
class PhotoMark:
    column: float  # of its centre, from the photo's top left corner
    row: float
    size_px: float


@dataclass(frozen=True)
class Patch:
    kind: str
    easting: float  # of its centre
    northing: float
    size_px: int = USUAL_SIZE_PX
    on_photo: PhotoMark | None = None

    def __post_init__(self) -> None:
        least = LEAST_PAIR_PX if self.on_photo else LEAST_SIZE_PX
        if not least <= self.size_px <= MOST_SIZE_PX:
            template = _("A patch is %(least)d to %(most)d px wide.")
            raise InputError(template, least=least, most=MOST_SIZE_PX)
        if self.on_photo and not LEAST_SIZE_PX <= self.on_photo.size_px <= MOST_PHOTO_PX:
            template = _("On the photo, a patch is %(least)d to %(most)d px wide.")
            raise InputError(template, least=LEAST_SIZE_PX, most=MOST_PHOTO_PX)
        if self.kind in (SHADOW, HIGHLIGHT) and not self.on_photo:
            raise InputError(_("A patch of shadow or highlight needs its twin on a source photo."))
        if self.kind == NEUTRAL and self.on_photo:
            raise InputError(_("A neutral patch is marked on the sheet alone."))


@dataclass(frozen=True)
class PatchValues:
    kind: str
    means: Mapping[str, float]  # of the bands that are shown
    deviations: Mapping[str, float]
    deep: bool = False  # stored in 16 bits
    contrast: ContrastChange | None = None
    noise: NoiseChange | None = None

    @property
    def signal_to_noise(self) -> float:
        return min(mean / max(self.deviations[band], ROUNDING_LEVELS) for band, mean in self.means.items())

    @property
    def imbalance_levels(self) -> float:
        return max(self.means.values()) - min(self.means.values())

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        contrast, noise = stored["contrast"], stored["noise"]
        changes = {
            "contrast": contrast and ContrastChange(**contrast),
            "noise": noise and NoiseChange(**noise),
        }
        return cls(**{**stored, **changes})


def measure_patch(sheet: SheetFile, patch: Patch, photo: Source | None, crs: str | None) -> PatchValues:
    """`crs` is that of the patch's coordinates."""
    margin = MARGIN_PX if patch.kind in (SHADOW, HIGHLIGHT) else 0
    pixels = _read(sheet, patch, crs, margin)
    values = _band_values(sheet, patch.kind, pixels[:, margin:, margin:][:, : patch.size_px, : patch.size_px])
    if not (photo and patch.on_photo):
        return values
    # Uniform ground has nothing to be found by, and its noise is the same whichever way it is turned.
    twins = around = _twins(sheet, pixels, patch, patch.on_photo, photo, search=patch.kind != UNIFORM)
    if patch.kind == UNIFORM and across_depths(sheet, photo):
        try:
            wider = _read(sheet, patch, crs, SURROUNDINGS_PX)
            around = _twins(sheet, wider, patch, patch.on_photo, photo, search=True)
        except InputError:
            template = _(
                "Between bit depths, a uniform patch needs the same details within %(reach)d px on both."
            )
            raise InputError(template, reach=SURROUNDINGS_PX) from None
    pair = twins.through(curves_of(sheet, [around]))
    if patch.kind == UNIFORM:
        source, own = (
            Blocks.of(each[None], pair.valid[None], patch.size_px) for each in (pair.nearest, pair.sheet)
        )
        whole = np.zeros(1, np.intp)
        noise = NoiseChange(source.noise(whole), own.noise(whole), chance_share(1, patch.size_px))
        return replace(values, noise=noise)
    return replace(values, contrast=contrast_change(*pair.details(inner(pair.valid)), pair.curved))


def window_of(sheet: SheetFile, patch: Patch, crs: str | None, margin_px: int = 0) -> Window | None:
    """None unless all of it is picture."""
    place, header = (patch.easting, patch.northing), sheet.header
    if crs and sheet.crs and not crs_tools.same(crs, sheet.crs):
        place = crs_tools.transformer(crs, sheet.crs).transform(*place)
    centre, side = ~header.transform * place, patch.size_px + 2 * margin_px
    if not all(map(math.isfinite, centre)):
        return None
    left, top = (math.floor(each - side / 2 + 0.5) for each in centre)
    if not (0 <= left <= header.width - side and 0 <= top <= header.height - side):
        return None
    window = Window(left, top, side, side)
    return window if sheet.mask.read(window).all() else None


def _read(sheet: SheetFile, patch: Patch, crs: str | None, margin_px: int) -> Pixels:
    window = window_of(sheet, patch, crs, margin_px)
    if window is None:
        raise InputError(_("The patch is off the sheet's picture, or too near its edge."))
    with RasterReader(sheet.image, sheet.header) as reader:
        return reader.read(window)


def _band_values(sheet: SheetFile, kind: str, pixels: Pixels) -> PatchValues:
    bands = {sheet.header.bands[index]: pixels[index] for index in sheet.shown}
    if kind == NEUTRAL and set(bands) != {"red", "green", "blue"}:
        raise InputError(_("A neutral patch needs a sheet in red, green and blue."))
    ends = (0, *white_levels(sheet.header.dtype))
    if kind in (UNIFORM, NEUTRAL) and all(b.min() == b.max() and b.max() in ends for b in bands.values()):
        raise InputError(_("The patch is plain black or white, so it shows no ground."))
    means = {name: float(band.mean()) for name, band in bands.items()}
    return PatchValues(
        kind, means, {name: float(band.std()) for name, band in bands.items()}, pixels.dtype != np.uint8
    )


def _twins(
    sheet: SheetFile, pixels: Pixels, patch: Patch, mark: PhotoMark, photo: Source, search: bool
) -> Twins:
    side, scale = pixels.shape[1], mark.size_px / patch.size_px
    marked = Affine.translation(mark.column, mark.row) * Affine.scale(scale)
    photo.refuse_scale(marked)
    reach = 3 * side if search else side
    with RasterReader(photo.image, photo.header) as reader:
        piece = read_piece(reader, photo.bands_like(sheet), _from_corner(marked, reach), reach)
    off_photo = InputError(
        _("The patch is off the picture of %(file)s, or too near its edge."), file=photo.name
    )
    if piece is None or not piece.resampled(_from_corner(marked, patch.size_px), patch.size_px)[2].all():
        raise off_photo
    found = _register(luminance(pixels, sheet.shown), piece, marked) if search else marked
    if found is None:
        raise InputError(
            _("The patches do not show the same detail. Centre both on one feature, at like sizes.")
        )
    twins = Twins.of(sheet, pixels, photo, piece, _from_corner(found, side))
    if not twins.valid.all():
        raise off_photo
    return twins


def _from_corner(from_centre: Affine, side: float) -> Affine:
    return from_centre * Affine.translation(-side / 2, -side / 2)


def _register(window: Plane, piece: Piece, marked: Affine) -> Affine | None:
    """From the window's centre to the photo: a search on a small copy, then least squares."""
    small_side = min(len(window), SEARCH_SIDE_PX)
    step = Affine.scale(len(window) / small_side)
    small = np.asarray(cv2.resize(window, (small_side, small_side), interpolation=cv2.INTER_AREA), np.float32)
    side, best, found = small_side + 2 * SEARCH_PX, 0.0, marked
    averaged = piece.averaged(marked * step)
    for scale, turn in product(SCALES, TURNS_DEG):
        tried = marked * Affine.rotation(turn) * Affine.scale(scale) * step
        around = piece.warped(averaged, _from_corner(tried, side), side, cv2.INTER_LINEAR)
        _least, likeness, _at, (column, row) = cv2.minMaxLoc(likeness_map(small, around))
        if likeness > best + 1e-4:
            best, found = likeness, tried * Affine.translation(column - SEARCH_PX, row - SEARCH_PX) * ~step
    if not best:
        return None
    likeness, found = max(
        ((_likeness(window, piece, each), each) for each in (found, _refined(window, piece, found))),
        key=lambda entry: entry[0],
    )
    return found if likeness >= LEAST_LIKENESS else None


def _likeness(window: Plane, piece: Piece, placed: Affine) -> float:
    """Of details, since any two slopes of light are alike."""
    both = window, piece.resampled(_from_corner(placed, len(window)), len(window))[0]
    return float(likeness_map(*(each - smooth(each, 2 * BACKGROUND_PX) for each in both)).max())


def _refined(window: Plane, piece: Piece, placed: Affine) -> Affine:
    margin = max(SEARCH_PX, len(window) // 4)
    side = len(window) + 2 * margin
    around = piece.resampled(_from_corner(placed, side), side)[0]
    warp = np.array([[1, 0, margin], [0, 1, margin]], np.float32)
    with suppress(cv2.error):  # it does not converge
        coarse = (smooth(each, LIKENESS_PX / 2) for each in (window, around))
        matrix = cv2.findTransformECC(*coarse, warp, cv2.MOTION_AFFINE)[1]  # type: ignore[call-overload]
        own, other = (len(window) - 1) / 2, (side - 1) / 2
        change = Affine.translation(-other, -other) * Affine(*matrix.ravel()) * Affine.translation(own, own)
        if max(abs(change.a - 1), abs(change.b), abs(change.d), abs(change.e - 1)) < 0.25:
            return placed * change
    return placed
