"""A sheet from image files that belong to no project."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.deliveries.contents import first_crs
from processing.errors import InputError
from processing.grids.names import read_name
from processing.photometry.statistics import central_range
from processing.printing.frames import Frame, frame_of, national_frame
from processing.printing.sheet import NO_PICTURE
from processing.rasters.bands import display_indexes
from processing.rasters.discovery import ImageFile
from processing.rasters.header import read_header
from processing.rendering.sources import SheetImage
from processing.sheets.measuring import measure_sheet
from processing.terrain.grid import Progress

STRETCH_TAIL_SHARE = 0.001  # as in the portal


def frame_over(files: Sequence[ImageFile], crs: str | None, name: str | None) -> Frame:
    """The sheet of that godło, or the one that a single file is named after, or else all their extent."""
    if name:
        return national_frame(name, crs or read_name(name).lattice.frame.map_crs)
    crs = crs or first_crs(files)
    extent = shapely.box(*shapely.total_bounds([_extent(file, crs) for file in files]))
    return frame_of(files[0].path.stem, crs, extent) if len(files) == 1 else Frame("", crs, extent)


def reaching(files: Sequence[ImageFile], frame: Frame) -> list[ImageFile]:
    found = [file for file in files if _extent(file, frame.crs).intersects(frame.area)]
    if not found:
        raise InputError(NO_PICTURE, sheet=frame.name)
    return found


def prepare_images(
    files: Sequence[ImageFile], crs: str, bands: Sequence[str] | None, folder: Path, progress: Progress
) -> tuple[list[SheetImage], float | None]:
    """Ready to draw, deep ones under one stretch; and the coarsest pixel, in metres."""
    images, levels, pixels_m = [], list[int](), []
    for done, file in enumerate(files):

        def report(share: float, done: int = done) -> None:
            progress(done + share)

        (derived := folder / f"image-{done}").mkdir()
        sheet = measure_sheet(file, ordered_crs=crs, band_layout=bands, derived=derived, progress=report)
        header = sheet.record.header
        for index in display_indexes(header.bands) if header.dtype != "uint8" else ():
            levels += central_range(sheet.histograms[header.bands[index]], STRETCH_TAIL_SHARE)
        images.append(SheetImage(file.path, derived, header, sheet.record.crs or crs))
        pixels_m.append(sheet.record.pixel_m or 0)
    stretch = (min(levels), max(levels)) if levels else None
    return [replace(image, stretch=stretch) for image in images], max(pixels_m) or None


def _extent(file: ImageFile, crs: str) -> BaseGeometry:
    header = read_header(file)[0]
    return crs_tools.reproject(shapely.Polygon(header.corners), header.crs or crs, crs).envelope
