"""A GeoTIFF of a part of the accepted mosaic."""

from pathlib import Path

from django.db.models import Max

from processing import cutouts
from processing.crs import Bounds
from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.layers import image_of
from qc.models import Project
from qc.models.boxes import reaching
from qc.years import shown_versions


def cut_out(project: Project, bounds: Bounds, year: int | None, path: Path) -> None:
    west, south, east, north = bounds
    if west >= east or south >= north:
        raise InputError(_("West must be less than east, and south less than north."))
    versions = shown_versions(project, year).filter(
        reaching(bounds), west__lt=east, east__gt=west, south__lt=north, north__gt=south
    )
    # Before a box around thousands of sheets has them all loaded.
    if coarsest := versions.aggregate(pixel=Max("pixel"))["pixel"]:
        cutouts.refuse_oversize((east - west) / coarsest, (north - south) / coarsest)
    newest_first = versions.select_related("sheet").defer("histograms").order_by("-pk")
    pieces = [cutouts.Piece(each.sheet.name, image_of(each), each.footprint) for each in newest_first]
    cutouts.write_cutout(path, pieces, bounds, project.crs)
