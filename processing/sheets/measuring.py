"""Measuring one sheet: the same steps for the command line and for the portal."""

import math
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from shapely.geometry import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.photometry.appearance import Appearance, Sampler
from processing.photometry.histogram import count_levels
from processing.photometry.statistics import Histograms
from processing.rasters.discovery import ImageFile
from processing.rasters.fill import find_coverage
from processing.rasters.footprint import trace_footprint
from processing.rasters.header import RasterHeader, read_header
from processing.rasters.mask import ValidMask
from processing.rasters.reader import RasterReader
from processing.rendering.layout import mask_path
from processing.rendering.pyramid import PyramidLevel
from processing.sheets.record import SheetRecord

Progress = Callable[[float], None]

COVERAGE_SHARE_OF_WORK = 0.3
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
        coverage = find_coverage(reader, lambda share: progress(share * COVERAGE_SHARE_OF_WORK))
        valid_pixels = header.width * header.height - coverage.mask.left_out_pixels
        if not valid_pixels:
            raise InputError(
                _("%(file)s holds no picture: every pixel is fill or no-data."), file=image.path.name
            )
        histograms, appearance = count_pixels(
            reader,
            coverage.mask,
            derived,
            lambda share: progress(COVERAGE_SHARE_OF_WORK + (1 - COVERAGE_SHARE_OF_WORK) * share),
        )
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


def count_pixels(
    reader: RasterReader, mask: ValidMask, derived: Path | None, progress: Progress
) -> tuple[Histograms, Appearance]:
    header = reader.header
    counts = np.zeros((len(header.bands), np.iinfo(header.dtype).max + 1), np.int64)
    sampler = Sampler(header.width, header.height, header.dtype, header.bands)
    with ExitStack() as stack:
        pyramid = None
        if derived:
            mask.save(mask_path(derived))
            pyramid = stack.enter_context(closing(PyramidLevel(derived, reader)))
        for window in reader.strips():
            pixels, valid = reader.read(window), mask.read(window)
            count_levels(pixels, valid, counts)
            sampler.add(pixels, valid, window.row_off)
            if pyramid:
                pyramid.add(pixels, valid)
            progress((window.row_off + window.height) / header.height)
    histograms = {
        band: np.trim_zeros(row, "b").tolist() for band, row in zip(header.bands, counts, strict=True)
    }
    return histograms, sampler.appearance(max(map(len, histograms.values())) - 1)


def _too_small_for_lossless(path: Path, header: RasterHeader, valid_pixels: int) -> bool:
    """A reversible JPEG 2000 stream can be cut to any size, and nothing in it says so."""
    claimed = header.format == "JPEG 2000" and not header.lossy
    return claimed and 8 * path.stat().st_size < LEAST_LOSSLESS_BITS * valid_pixels * len(header.bands)


def _pixel_m(header: RasterHeader, crs: str) -> float:
    east, north = crs_tools.ground_scale(crs, *header.locate(header.width / 2, header.height / 2))
    a, b, _c, d, e, _f = header.coefficients
    longer = max(math.hypot(a * east, d * north), math.hypot(b * east, e * north))
    return float(f"{longer:.9g}")  # files carry noise such as 0.6000000000000106
