"""A source image, and reading it onto a sheet's pixels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np
from affine import Affine
from rasterio.windows import Window
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.photometry.contrast import Mask, smooth
from processing.photometry.luminance import Plane, luminance
from processing.rasters.bands import display_indexes, white_levels
from processing.rasters.discovery import ImageFile
from processing.rasters.header import RasterHeader, read_header
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Pixels, RasterReader

# Where a raw photo is taken to lie: its own pixels.
UNPLACED = Affine(1, 0, 0, 0, -1, 0)
# A source's pixel, in the sheet's. Beyond these, one shows detail that the other cannot have.
FINEST, COARSEST = 1 / 8, 2.05
REACH_PX = 6  # of the interpolation
BLANK_PX = 5  # plain black or white of this size is fill, or holds no detail


@dataclass(frozen=True)
class SheetFile:
    """A sheet as it was read."""

    image: ImageFile
    header: RasterHeader
    crs: str | None
    mask: ValidMask

    @property
    def shown(self) -> list[int]:
        return display_indexes(self.header.bands)


@dataclass(frozen=True)
class Source:
    image: ImageFile
    header: RasterHeader

    @property
    def name(self) -> str:
        return self.image.path.name

    @property
    def georeferenced(self) -> bool:
        return bool(self.header.transform != UNPLACED)

    def bands_like(self, sheet: SheetFile) -> list[int]:
        """Those that make the same luminance as the sheet's."""
        bands, wanted = self.header.bands, [sheet.header.bands[index] for index in sheet.shown]
        if set(wanted) <= set(bands):
            return [bands.index(name) for name in wanted]
        if len(set(wanted)) == 1:
            return display_indexes(bands)
        raise InputError(
            _("%(file)s lacks the sheet's bands (%(bands)s)."), file=self.name, bands=", ".join(wanted)
        )

    def refuse_scale(self, to_source: Affine) -> None:
        pixel = pixel_of(to_source)
        if not FINEST <= pixel <= COARSEST:
            template = _("The pixel of %(file)s is %(ratio).2g times the sheet's: 1/8 to 2 can be compared.")
            raise InputError(template, file=self.name, ratio=pixel)


@dataclass(frozen=True)
class Piece:
    """Part of a source, with enough around it to be resampled."""

    light: Plane
    bands: Pixels  # those that make it
    valid: Mask
    origin: Affine  # from the source's pixel coordinates to the piece's

    def by_band(self) -> "list[Piece]":
        return [replace(self, light=band.astype(np.float32)) for band in self.bands]

    def resampled(self, to_source: Affine, side: int) -> tuple[Plane, Plane, Mask]:
        """As `Pair` holds a source. `to_source` starts at the window's corner."""
        valid = self.warped(self.valid.astype(np.float32), to_source, side, border=cv2.BORDER_CONSTANT) > 0
        averaged = self.averaged(to_source)
        # Midway between the softest and the sharpest way that the sheet may have been resampled.
        soft, sharp = (
            self.warped(averaged, to_source, side, way) for way in (cv2.INTER_LINEAR, cv2.INTER_LANCZOS4)
        )
        return (soft + sharp) / 2, self.warped(self.light, to_source, side), valid

    def averaged(self, to_source: Affine) -> Plane:
        """A finer source, over what one pixel of the sheet takes in."""
        deviation_px = math.sqrt(max(0, abs(to_source.determinant) - 1) / 12)
        return smooth(self.light, deviation_px) if deviation_px > 0.1 else self.light

    def warped(
        self,
        plane: Plane,
        to_source: Affine,
        side: int,
        method: int = cv2.INTER_NEAREST,
        border: int = cv2.BORDER_REPLICATE,
    ) -> Plane:
        centres = Affine.translation(-0.5, -0.5) * self.origin * to_source * Affine.translation(0.5, 0.5)
        matrix, flags = np.reshape(centres[:6], (2, 3)), method | cv2.WARP_INVERSE_MAP
        return np.asarray(cv2.warpAffine(plane, matrix, (side, side), flags=flags, borderMode=border))


def open_source(image: ImageFile, band_layout: Sequence[str] | None = None) -> Source:
    return Source(image, read_header(image, band_layout=band_layout, unplaced=UNPLACED)[0])


def outline_of(header: RasterHeader, crs: str | None) -> BaseGeometry | None:
    """None for a raw photo, or where `crs` does not reach. A source that names no CRS is in this one."""
    if header.transform == UNPLACED:
        return None
    outline = Polygon(header.corners)
    try:
        return crs_tools.reproject(outline, header.crs, crs) if header.crs and crs else outline
    except InputError:
        return None


def pixel_of(to_source: Affine) -> float:
    return 1 / math.sqrt(abs(to_source.determinant))


def read_piece(reader: RasterReader, bands: Sequence[int], to_source: Affine, side: int) -> Piece | None:
    """All that a square of the sheet's pixels covers. None where it lies beside the source."""
    columns, rows = zip(*(to_source * (x, y) for x in (0, side) for y in (0, side)), strict=True)
    left, top = (max(0, math.floor(min(values)) - REACH_PX) for values in (columns, rows))
    right = min(reader.header.width, math.ceil(max(columns)) + REACH_PX)
    bottom = min(reader.header.height, math.ceil(max(rows)) + REACH_PX)
    if left >= right or top >= bottom:
        return None
    window = Window(left, top, right - left, bottom - top)
    pixels, masked_out = reader.read(window), reader.read_masked_out(window)
    blank = blank_pixels(pixels, reader.header)
    valid = ~(blank if masked_out is None else blank | masked_out)
    return Piece(luminance(pixels, bands), pixels[list(bands)], valid, Affine.translation(-left, -top))


def blank_pixels(pixels: Pixels, header: RasterHeader) -> Mask:
    lowest, highest = pixels.min(axis=0), pixels.max(axis=0)
    flat = (highest == 0) | ((lowest == highest) & np.isin(lowest, white_levels(header.dtype)))
    areas = cv2.morphologyEx(flat.astype(np.uint8), cv2.MORPH_OPEN, np.ones((BLANK_PX, BLANK_PX), np.uint8))
    blank: Mask = areas.astype(bool)
    if header.nodata not in (None, 0, 255):  # those two are also shadows and highlights
        blank |= (pixels == header.nodata).all(axis=0)
    return blank
