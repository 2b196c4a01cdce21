"""A GeoTIFF of a part of the accepted mosaic."""

from pathlib import Path

from django.db.models import Max

from processing import cutouts
from processing.crs import Bounds
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rendering.sources import SheetImage
from qc import storage
from qc.models import Project, SheetVersion
from qc.years import shown_versions


def cut_out(project: Project, bounds: Bounds, year: int | None, path: Path) -> None:
    west, south, east, north = bounds
    if west >= east or south >= north:
        raise InputError(_("West must be less than east, and south less than north."))
    versions = shown_versions(project, year).filter(
        west__lt=east, east__gt=west, south__lt=north, north__gt=south
    )
    # Before a box around thousands of sheets has them all loaded.
    if coarsest := versions.aggregate(pixel=Max("pixel"))["pixel"]:
        cutouts.refuse_oversize((east - west) / coarsest, (north - south) / coarsest)
    pieces = list(map(_piece, versions.select_related("sheet").defer("histograms").order_by("-pk")))
    cutouts.write_cutout(path, pieces, bounds, project.crs)


def _piece(version: SheetVersion) -> cutouts.Piece:
    record = version.record
    assert record.crs is not None
    original = storage.unchanged_original(version.original_folder, version.file_name)
    image = SheetImage(original, storage.derived_path(version.derived_folder), record.header, record.crs)
    return cutouts.Piece(version.sheet.name, image, version.footprint)
