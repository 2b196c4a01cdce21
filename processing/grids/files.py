"""A project's area and its own sheet index, read from files of polygons."""

import re
import unicodedata
from collections import Counter
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.grids.index import MAX_CELLS, Cell
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.vectors.reading import Layer, read_layer

# Best first; in lower case, without accents or separators.
NAME_LABELS = (
    *("godlo", "godloarkusza", "godloark", "sheetname", "sheet", "arkusz", "nrarkusza", "sekcja"),
    *("tilename", "tile", "name", "nazwa", "filename", "nazwapliku"),
)
IMAGE_ENDING = re.compile(r"\.(tiff?|jp2|jpe?g|png)$", re.IGNORECASE)


def read_area(path: Path, crs: str) -> tuple[BaseGeometry, list[Message]]:
    """All the file's polygons as one, in `crs`."""
    outlines, warnings = _outlines(path, read_layer(path, "polygons"), crs)
    return shapely.union_all(outlines), warnings


def read_index(path: Path, crs: str, name_field: str | None = None) -> tuple[list[Cell], list[Message]]:
    """One cell for each of the file's polygons, in `crs`."""
    layer = read_layer(path, "polygons")
    if len(layer.features) > MAX_CELLS:
        raise InputError(_("%(file)s holds more than %(most)d sheets."), file=path.name, most=MAX_CELLS)
    fields = _fields(layer)
    field = _name_field(path, fields, name_field)
    names = [_text(value) for value in fields[field]]
    if "" in names:
        raise InputError(
            _("%(file)s: polygon %(number)d has no name in the field “%(field)s”. Name every sheet."),
            file=path.name,
            number=layer.features[names.index("")].number,
            field=field,
        )
    if repeated := [name for name, count in Counter(names).items() if count > 1]:
        raise InputError(
            _("%(file)s: the field “%(field)s” repeats %(names)s. Give each sheet its own name."),
            file=path.name,
            field=field,
            names=", ".join(repeated[:5]),
        )
    outlines, warnings = _outlines(path, layer, crs)
    return [Cell(name, outline) for name, outline in zip(names, outlines, strict=True)], warnings


def _outlines(path: Path, layer: Layer, crs: str) -> tuple[list[BaseGeometry], list[Message]]:
    warnings = list(layer.warnings)
    if layer.crs is None:
        warnings.append(
            message(
                _("%(file)s names no coordinate system: %(crs)s is assumed."),
                file=path.name,
                crs=crs_tools.label(crs),
            )
        )
    outlines = [
        shapely.make_valid(
            crs_tools.reproject(shapely.force_2d(feature.geometry), layer.crs or crs, crs),
            method="structure",
            keep_collapsed=False,
        )
        for feature in layer.features
    ]
    for feature, outline in zip(layer.features, outlines, strict=True):
        if not outline.area:
            raise InputError(
                _("%(file)s: polygon %(number)d has no area. Redraw it, or remove it."),
                file=path.name,
                number=feature.number,
            )
    west, south, east, north = shapely.total_bounds(outlines)
    if not crs_tools.in_area_of_use(crs, (west + east) / 2, (south + north) / 2):
        raise InputError(
            _("%(file)s lies far outside the area of %(crs)s. Check its coordinate system and axis order."),
            file=path.name,
            crs=crs_tools.label(crs),
        )
    return outlines, warnings


def _fields(layer: Layer) -> dict[str, list[object]]:
    labels = dict.fromkeys(label for feature in layer.features for label in feature.properties)
    return {label: [feature.properties.get(label) for feature in layer.features] for label in labels}


def _name_field(path: Path, fields: dict[str, list[object]], chosen: str | None) -> str:
    if chosen in fields:
        return chosen
    by_label = {_label(field): field for field in fields}
    labels = [_label(chosen)] if chosen else NAME_LABELS
    if labelled := [by_label[label] for label in labels if label in by_label]:
        return labelled[0]
    unique = [
        field
        for field, values in fields.items()
        if all(isinstance(value, str) and value.strip() for value in values) and len({*values}) == len(values)
    ]
    if len(unique) == 1 and not chosen:
        return unique[0]
    listed = ", ".join(fields) or "-"
    if chosen:
        raise InputError(
            _("%(file)s has no field “%(field)s”. Its fields: %(fields)s."),
            file=path.name,
            field=chosen,
            fields=listed,
        )
    raise InputError(
        _("%(file)s has no clear field of sheet names. Call one “name”. Its fields: %(fields)s."),
        file=path.name,
        fields=listed,
    )


def _label(field: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", field.casefold().replace("ł", "l")))


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else IMAGE_ENDING.sub("", str(value).strip())
