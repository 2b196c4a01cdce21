"""Reading a file of surveyed points, or of surveyed points with their measured positions."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from shapely.geometry.base import BaseGeometry

from processing import crs as systems
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.axis_order import AmbiguousOrderError
from processing.points.duplicates import merge_repeats
from processing.points.features import list_features, measured_features
from processing.points.formats import load_grid
from processing.points.placement import (
    refuse_degrees,
    refuse_measured_degrees,
    warn_of_exchange,
    warn_of_strays,
)
from processing.points.records import (
    AxisOrder,
    Listing,
    MeasuredPoint,
    MeasuredTable,
    PointTable,
    SurveyedPoint,
)
from processing.points.tables import list_rows, measured_rows
from processing.points.transformation import transform
from processing.vectors.files import read_bytes
from processing.vectors.reading import Layer, is_gis_file, read_layer

__all__ = [
    "AmbiguousOrderError",
    "AxisOrder",
    "MeasuredPoint",
    "MeasuredTable",
    "PointTable",
    "SurveyedPoint",
    "read_measured_points",
    "read_points",
]

ORDER_UNUSED = _("%(file)s stores east before north, so the order that you stated was not used.")
OTHER_ORDER: dict[AxisOrder, AxisOrder] = {
    "easting_first": "northing_first",
    "northing_first": "easting_first",
}


def read_points(
    path: Path,
    *,
    crs: str | None = None,
    footprints: Sequence[BaseGeometry] = (),
    order: AxisOrder | None = None,
    source_crs: str | None = None,
    swap: bool = False,
) -> PointTable:
    """Systems are canonical text. `footprints` and the result are in `crs`, or without one in the file's own.

    `source_crs` states the file's system. `order` counts only in a table whose header is silent. `swap`
    exchanges the file's two coordinates, whatever decided their order, before they are transformed.
    """
    file, content = path.name, read_bytes(path)
    layer = read_layer(path, "points", keep_empty=True) if is_gis_file(content) else None
    source = source_crs or (layer and layer.crs) or crs
    footprints = [footprint for footprint in footprints if not footprint.is_empty]
    in_source = _footprints_in(source, footprints, crs)
    if layer:
        listing = list_features(file, layer)
        if source:
            refuse_degrees(file, listing.eastings, listing.northings, source, in_source)
    else:
        listing = list_rows(load_grid(file, content), source, in_source, order)
    listing = _swapped(listing) if swap else listing
    warnings = [*listing.warnings, *filter(None, [listing.assumption, _note_system(file, layer, source)])]
    if layer and order == "northing_first":
        warnings.append(message(ORDER_UNUSED, file=file))
    hint = warn_of_exchange(file, listing.eastings, listing.northings, in_source)
    if source and crs and not systems.same(source, crs):
        listing, note = transform(file, listing, source, crs)
        warnings.append(note)
    columns = listing.names, listing.eastings, listing.northings, listing.heights, listing.descriptions
    points, merged = merge_repeats(file, map(SurveyedPoint, *columns, listing.details))
    strays = warn_of_strays(file, points, crs or source, footprints)
    return PointTable(
        points, (*warnings, *merged, *strays, *hint), source, listing.order, listing.height_unit
    )


def read_measured_points(path: Path) -> MeasuredTable:
    """In metres. A name may recur with the same surveyed position: one point seen on several sheets."""
    content = read_bytes(path)
    if is_gis_file(content):
        table = measured_features(path.name, read_layer(path, "points", keep_empty=True))
    else:
        table = measured_rows(load_grid(path.name, content))
    refuse_measured_degrees(path.name, table.points)
    return table


def _footprints_in(
    source: str | None, footprints: Sequence[BaseGeometry], crs: str | None
) -> Sequence[BaseGeometry]:
    if not (source and crs):
        return footprints
    # A wrongly stated system may not reach the sheets at all.
    with suppress(InputError):
        return [systems.reproject(footprint, crs, source) for footprint in footprints]
    return []


def _swapped(listing: Listing) -> Listing:
    order = OTHER_ORDER[listing.order] if listing.order else None
    return replace(
        listing, eastings=listing.northings, northings=listing.eastings, order=order, assumption=None
    )


def _note_system(file: str, layer: Layer | None, source: str | None) -> Message | None:
    if layer is None or source is None or (layer.crs and systems.same(layer.crs, source)):
        return None
    if layer.crs is None:
        assumed = _("%(file)s gives no coordinate system and was read as %(crs)s.")
        return message(assumed, file=file, crs=systems.label(source))
    overridden = _("%(file)s declares %(declared)s, but was read as %(crs)s, as you stated.")
    return message(overridden, file=file, declared=systems.label(layer.crs), crs=systems.label(source))
