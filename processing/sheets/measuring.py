"""Measuring one sheet: the same steps for the command line and for the portal."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from shapely.geometry import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.photometry.appearance import Appearance
from processing.photometry.statistics import Histograms
from processing.rasters.discovery import ImageFile
from processing.rasters.fill import FillSearch
from processing.rasters.footprint import trace_footprint
from processing.rasters.header import RasterHeader, read_header
from processing.rasters.mask import ValidMask
from processing.rasters.reader import RasterReader
from processing.sheets.counting import count_pixels as count_pixels
from processing.sheets.counting import count_unless_filled
from processing.sheets.record import SheetRecord

Progress = Callable[[float], None]

FIRST_READING = 0.6  # of the progress
LEAST_LOSSLESS_BITS = 1  # for each value; aerial pictures need about 4


@dataclass(frozen=True)
class Placement:
    """A sheet in the CRS of its project, and in that CRS's units."""

    footprint: BaseGeometry
    bounds: crs_tools.Bounds
    pixel: float


@dataclass(frozen=True)
class MeasuredSheet:
    record: SheetRecord
    histograms: Histograms
    footprint: MultiPolygon  # in the sheet's own CRS
    appearance: Appearance
    mask: ValidMask

    def in_own_coordinates(self) -> Placement:
        header = self.record.header
        return Placement(self.footprint, header.bounds, math.sqrt(abs(header.transform.determinant)))

    def place(self, crs: str) -> Placement:
        header, own = self.record.header, self.record.crs or crs
        footprint = crs_tools.reproject(self.footprint, own, crs)
        pixel = self.in_own_coordinates().pixel
        if not crs_tools.same(own, crs):
            pixel *= math.sqrt(footprint.area / self.footprint.area)
        return Placement(footprint, crs_tools.reproject(Polygon(header.corners), own, crs).bounds, pixel)


def measure_sheet(
    image: ImageFile,
    *,
    ordered_crs: str | None = None,
    band_layout: Sequence[str] | None = None,
    derived: Path | None = None,
    progress: Progress = lambda share: None,
    strip_rows: int | None = None,
) -> MeasuredSheet:
    """Read every pixel, strip by strip. With `derived`, also write there what is needed to draw the sheet."""
    header, warnings = read_header(image, band_layout=band_layout)
    crs = header.crs or ordered_crs
    if header.crs is None and crs:
        warnings.append(
            message(_("The file names no coordinate system: %(crs)s is assumed."), crs=crs_tools.label(crs))
        )
    if (
        crs
        and crs_tools.is_geographic(crs)
        and abs(header.locate(header.width / 2, header.height / 2)[1]) > 90
    ):
        raise InputError(
            _("The coordinates of %(file)s are no place on Earth in %(crs)s. Check the coordinate system."),
            file=image.path.name,
            crs=crs_tools.label(crs),
        )
    with RasterReader(image, header, strip_rows) as reader:
        # Most sheets are all picture, and need only this one reading.
        search = FillSearch(reader)
        counted = count_unless_filled(reader, search, derived, lambda share: progress(share * FIRST_READING))
        coverage = search.coverage()
        valid_pixels = header.width * header.height - coverage.mask.left_out_pixels
        if not valid_pixels:
            raise InputError(
                _("%(file)s holds no picture: every pixel is fill or no-data."), file=image.path.name
            )
        if counted is None or coverage.mask.left_out_pixels:
            counted = count_pixels(
                reader,
                coverage.mask,
                derived,
                lambda share: progress(FIRST_READING + (1 - FIRST_READING) * share),
            )
        histograms, appearance = counted
        progress(1)
        footprint = trace_footprint(reader, coverage.mask)
    if coverage.undeclared_fill_pixels:
        warnings.append(
            message(
                _("Plain black or white at the border is taken for fill, and not measured: %(pixels)d px."),
                pixels=coverage.undeclared_fill_pixels,
            )
        )
    if _too_small_for_lossless(image.path, header, valid_pixels):
        warnings.append(
            message(_("The file claims lossless JPEG 2000, but is so small that detail was probably cut."))
        )
    record = SheetRecord(
        header=header,
        crs=crs,
        pixel_m=_pixel_m(header, crs) if crs else None,
        valid_pixels=valid_pixels,
        highest_level=appearance.summary.highest_level,
        declared_holes=coverage.declared_holes,
        undeclared_holes=coverage.undeclared_holes,
        inner_areas=coverage.inner_areas,
        warnings=tuple(warnings),
    )
    return MeasuredSheet(record, histograms, footprint, appearance, coverage.mask)


def _too_small_for_lossless(path: Path, header: RasterHeader, valid_pixels: int) -> bool:
    """A reversible JPEG 2000 stream can be cut to any size, and nothing in it says so."""
    claimed = header.format == "JPEG 2000" and not header.lossy
    return claimed and 8 * path.stat().st_size < LEAST_LOSSLESS_BITS * valid_pixels * len(header.bands)


def _pixel_m(header: RasterHeader, crs: str) -> float:
    east, north = crs_tools.ground_scale(crs, *header.locate(header.width / 2, header.height / 2))
    a, b, _c, d, e, _f = header.coefficients
    longer = max(math.hypot(a * east, d * north), math.hypot(b * east, e * north))
    return float(f"{longer:.9g}")  # files carry noise such as 0.6000000000000106
