"""Seamlines and forest zones, read from GIS files and DXF drawings."""

from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path

import shapely
from shapely.geometry import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.seams import seamlines
from processing.seams.placing import Target, place
from processing.vectors import dxf, limits
from processing.vectors.files import ZIP_SIGNATURE, read_bytes
from processing.vectors.layers import LAYERS_SHOWN, NONE_OF_KIND
from processing.vectors.reading import Kind, Layer, find_layer, is_gis_file
from processing.vectors.text import first_few, quotable

MAX_SHAPES = 20_000

# By the numbers of their features.
Shapes = list[tuple[int, BaseGeometry]]


def read_seamlines(path: Path, target: Target) -> tuple[list[LineString], list[Message]]:
    """The file's lines, or else the boundaries that its polygons share."""
    drawn, polygons, notes = _read(path, target, "lines", "polygons")
    lines = seamlines.whole_lines([line for _number, line in drawn])
    _check_count(path.name, len(lines) + len(polygons))
    tolerance = seamlines.TOLERANCE_M / crs_tools.unit_m(target.crs)
    try:
        shared, lonely = seamlines.shared_boundaries([polygon for _number, polygon in polygons], tolerance)
    except seamlines.OverlapError as error:
        first, second = (polygons[index][0] for index in error.indexes)
        raise InputError(
            _(
                "%(file)s: polygons %(first)d and %(second)d overlap, so they do not show where the mosaic "
                "is cut. Export the seamlines, or the part of each image that the mosaic uses."
            ),
            file=path.name,
            first=first,
            second=second,
        ) from None
    if lines:
        # Among a drawing's open lines, a loop on its own is a seamline around a patch.
        lines += seamlines.whole_lines([polygons[index][1].boundary for index in lonely])
    elif not shared:
        raise InputError(
            _("%(file)s has no seamline: no two of its polygons share a boundary."), file=path.name
        )
    elif lonely:
        note = _("%(file)s: polygons that border no other give no seamline (%(count)s): %(features)s.")
        numbers = [str(polygons[index][0]) for index in lonely]
        notes.append(message(note, file=path.name, count=len(numbers), features=first_few(numbers)))
    _check_count(path.name, len(shared) + len(lines))
    return seamlines.without_repeats(shared + lines, tolerance), notes


def read_zones(path: Path, target: Target) -> tuple[list[BaseGeometry], list[Message]]:
    open_lines, polygons, notes = _read(path, target, "polygons")
    if not polygons:
        raise InputError(NONE_OF_KIND["polygons"], file=path.name)
    _check_count(path.name, len(polygons))
    if open_lines:
        note = _("%(file)s: lines that are not closed were left out (%(count)s).")
        notes.append(message(note, file=path.name, count=len(open_lines)))
    return [polygon for _number, polygon in polygons], notes


def _read(path: Path, target: Target, *kinds: Kind) -> tuple[Shapes, Shapes, list[Message]]:
    """Lines and polygons. A drawing's closed lines are polygons; a GIS file gives the first kind it has."""
    content = read_bytes(path)
    if is_cad := dxf.is_drawing(content):
        layer = _chosen_layers(path.name, dxf.read_dxf(path, content), target.layers)
    else:
        layer = _gis_layer(path, content, kinds)
    limits.check_vertices(path.name, sum(shapely.get_num_coordinates([f.geometry for f in layer.features])))
    shapes, notes = place(path.name, layer, target, is_cad=is_cad)
    lines: Shapes = []
    polygons: Shapes = []
    for feature, shape in zip(layer.features, shapes, strict=True):
        if is_cad and shape.is_closed and len(shape.coords) > 3:
            shape = Polygon(shape.coords)
        if shapely.get_dimensions(shape) == 1:
            lines.append((feature.number, shape))
        elif (valid := shapely.make_valid(shape, method="structure", keep_collapsed=False)).area:
            polygons.append((feature.number, valid))
    return lines, polygons, [*layer.warnings, *notes]


def _gis_layer(path: Path, content: bytes, kinds: Sequence[Kind]) -> Layer:
    if not (is_gis_file(content) or content.startswith(ZIP_SIGNATURE)):
        raise InputError(_("%(file)s is not a GeoPackage, GeoJSON, zipped Shapefile or DXF."), file=path.name)
    for kind in kinds:
        if layer := find_layer(path, kind):
            return layer
    problem = _("%(file)s has neither lines nor polygons.") if "lines" in kinds else NONE_OF_KIND["polygons"]
    raise InputError(problem, file=path.name)


def _chosen_layers(file: str, drawing: Layer, wanted: str) -> Layer:
    """A drawing often holds frames and grids too, which must not pass for seamlines."""
    names = sorted({str(feature.properties["layer"]) for feature in drawing.features})
    listed = ", ".join(map(quotable, names[:LAYERS_SHOWN])) + ", …" * (len(names) > LAYERS_SHOWN)
    patterns = [each.strip().casefold() for each in wanted.split(",") if each.strip()]
    if not patterns and len(names) > 1:
        raise InputError(
            _("%(file)s has lines on several layers: %(layers)s. Name those to read, or * for all."),
            file=file,
            layers=listed,
        )
    chosen = set()
    for pattern in patterns or ["*"]:
        if not (
            found := [name for name in names if fnmatchcase(name.casefold(), pattern.replace("[", "[[]"))]
        ):
            raise InputError(
                _("%(file)s has no lines on a layer “%(layer)s”. Its layers are: %(layers)s."),
                file=file,
                layer=quotable(pattern),
                layers=listed,
            )
        chosen.update(found)
    return replace(drawing, features=tuple(f for f in drawing.features if f.properties["layer"] in chosen))


def _check_count(file: str, count: int) -> None:
    if count > MAX_SHAPES:
        raise InputError(
            _("%(file)s has more than %(limit)s lines or polygons."), file=file, limit=MAX_SHAPES
        )
