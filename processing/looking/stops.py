"""Places that must be seen, read from a table of points or from a GIS file of any geometry."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.attributes import Attributes
from processing.points.limits import MAX_NAME_LENGTH
from processing.points.placement import refuse_degrees
from processing.points.reading import AxisOrder, read_points
from processing.vectors.files import read_bytes
from processing.vectors.layers import NO_LAYER_OF_KIND, NONE_OF_KIND
from processing.vectors.reading import OTHER_KIND, Kind, Layer, is_gis_file, read_layer
from processing.vectors.text import first_few

MAX_STOPS = 20_000
MAX_CORNERS = 1_000_000
MAX_DESCRIPTION_LENGTH = 500
KINDS: tuple[Kind, ...] = ("points", "lines", "polygons")


@dataclass(frozen=True)
class Place:
    name: str
    description: str
    geometry: BaseGeometry


def read_stops(
    path: Path,
    crs: str,
    footprints: Sequence[BaseGeometry] = (),
    *,
    source_crs: str | None = None,
    order: AxisOrder | None = None,
) -> tuple[list[Place], list[Message]]:
    """In `crs`. `source_crs` states the file's system; `order` counts in a table whose header is silent."""
    if is_gis_file(read_bytes(path)):
        return _read_features(path, crs, footprints, source_crs)
    table = read_points(path, crs=crs, footprints=footprints, source_crs=source_crs, order=order)
    _refuse_too_many(path.name, len(table.points), 0)
    places = [
        Place(
            point.name,
            point.description[:MAX_DESCRIPTION_LENGTH],
            shapely.Point(point.easting, point.northing),
        )
        for point in table.points
    ]
    return places, list(table.warnings)


def _read_features(
    path: Path, crs: str, footprints: Sequence[BaseGeometry], source_crs: str | None
) -> tuple[list[Place], list[Message]]:
    layers = _layers(path)
    geometries = [feature.geometry for layer in layers for feature in layer.features]
    _refuse_too_many(path.name, len(geometries), shapely.get_num_coordinates(geometries).sum())
    places: list[Place] = []
    warnings: list[Message] = []
    for layer in layers:
        warnings += [warning for warning in layer.warnings if warning.template != OTHER_KIND]
        source = source_crs or layer.crs or crs
        if not (source_crs or layer.crs):
            assumed = _("%(file)s gives no coordinate system and was read as %(crs)s.")
            warnings.append(message(assumed, file=path.name, crs=crs_tools.label(crs)))
        corners = shapely.get_coordinates([feature.geometry for feature in layer.features]).T.tolist()
        refuse_degrees(path.name, corners[0], corners[1], source, footprints if source == crs else ())
        places += _places(path.name, layer, source, crs)
    warnings += _warn_of_strays(path.name, places, footprints)
    return places, list({str(warning): warning for warning in warnings}.values())


def _layers(path: Path) -> list[Layer]:
    layers = []
    for kind in KINDS:
        try:
            layers.append(read_layer(path, kind))
        except InputError as error:
            if error.message.template not in (NONE_OF_KIND[kind], NO_LAYER_OF_KIND[kind]):
                raise
    if not layers:
        raise InputError(_("%(file)s has no points, lines or polygons."), file=path.name)
    return layers


def _places(file: str, layer: Layer, source: str, crs: str) -> list[Place]:
    """Few bridges have a name, so a feature's number may stand for it."""
    attributes = Attributes(file, layer.features)
    fields = attributes.labelled("name", "id", "point")
    places = []
    for feature, description in zip(layer.features, attributes.descriptions(), strict=True):
        names = (_text(feature.properties.get(field)) for field in fields)
        name = next(filter(None, names), str(feature.number))
        geometry = crs_tools.reproject(shapely.force_2d(feature.geometry), source, crs)
        places.append(
            Place(
                name[:MAX_NAME_LENGTH],
                _text(description)[:MAX_DESCRIPTION_LENGTH],
                shapely.make_valid(geometry),
            )
        )
    return places


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value)
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def _refuse_too_many(file: str, stops: int, corners: int) -> None:
    if stops > MAX_STOPS or corners > MAX_CORNERS:
        raise InputError(
            _("%(file)s has over %(stops)d stops or %(corners)d corners. Keep only the project's area."),
            file=file,
            stops=MAX_STOPS,
            corners=MAX_CORNERS,
        )


def _warn_of_strays(file: str, places: Sequence[Place], footprints: Sequence[BaseGeometry]) -> list[Message]:
    if not footprints:
        return []
    on_sheets = set(shapely.STRtree(footprints).query([place.geometry for place in places], "intersects")[0])
    names = [place.name for index, place in enumerate(places) if index not in on_sheets]
    outside = _("%(file)s: stops outside every sheet (%(count)s of %(total)s): %(names)s.")
    warning = message(outside, file=file, count=len(names), total=len(places), names=first_few(names))
    return [warning] if names else []
