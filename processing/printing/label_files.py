"""Reading names, spot heights and administrative units from a table or a GIS file."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.attributes import Attributes
from processing.points.labels import read_label
from processing.points.placement import refuse_degrees
from processing.points.records import AxisOrder
from processing.printing.label_tables import KIND_FIELDS, Entry, read_table
from processing.printing.labels import Kind, Label
from processing.terrain.grid import HIGHEST_M, LOWEST_M, UNITS_M
from processing.terrain.reading import IN_FEET, customary_unit_m
from processing.vectors.files import read_bytes
from processing.vectors.reading import OTHER_KIND, Layer, find_layer, is_gis_file
from processing.vectors.text import quotable

MOST_LABELS, MOST_CORNERS, MOST_CHARACTERS = 50_000, 1_000_000, 100
KINDS: dict[Kind, str] = {
    "town": r"town|city|miasto",
    "village": r"village|wie[sś]|miejscowo[sś][cć]",
    "water": r"water|river|lake|stream|wod[ay]|rzeka|jezioro|potok|kana[lł]|staw",
}
NAME_FIELD = re.compile(r"(?i)nazwa|name")  # the national registers have `nazwaGlowna` and `JPT_NAZWA_`
NOTHING = _("%(file)s has no names, heights or areas. Give its points a field “name” or “height”.")
BLANK = _("%(file)s: points with neither a name nor a height were left out: %(count)d.")
ELSEWHERE = _(
    "Nothing in %(file)s lies on a sheet. Check its coordinate system and the order of its columns."
)


def read_labels(
    path: Path,
    crs: str,
    sheets: Sequence[BaseGeometry] = (),
    *,
    source_crs: str | None = None,
    order: AxisOrder | None = None,
) -> tuple[list[Label], list[Message]]:
    """In `crs`, as the `sheets` are. `order` counts in a table whose header is silent."""
    file, content = path.name, read_bytes(path)
    if is_gis_file(content):
        entries, warnings = _read_layers(path, crs, sheets, source_crs)
    else:
        entries, warnings = read_table(file, content, crs, sheets, source_crs or crs, order)
    labels = [label for entry in entries if (label := _label(file, entry))]
    if not labels:
        raise InputError(NOTHING, file=file)
    if len(labels) < len(entries):
        warnings.append(message(BLANK, file=file, count=len(entries) - len(labels)))
    if any(each.height is not None and not each.unit and customary_unit_m(each.crs) != 1 for each in entries):
        warnings.append(message(IN_FEET, file=file))
    if sheets and not shapely.STRtree(sheets).query([each.geometry for each in labels], "intersects").size:
        warnings.append(message(ELSEWHERE, file=file))
    return labels, list({str(warning): warning for warning in warnings}.values())


def _read_layers(
    path: Path, crs: str, sheets: Sequence[BaseGeometry], source_crs: str | None
) -> tuple[list[Entry], list[Message]]:
    layers = list(filter(None, (find_layer(path, "points"), find_layer(path, "polygons"))))
    shapes = [feature.geometry for layer in layers for feature in layer.features]
    if len(shapes) > MOST_LABELS or shapely.get_num_coordinates(shapes).sum() > MOST_CORNERS:
        template = _(
            "%(file)s has over %(labels)d labels or %(corners)d corners. Keep only the project's area."
        )
        raise InputError(template, file=path.name, labels=MOST_LABELS, corners=MOST_CORNERS)
    entries, warnings = list[Entry](), list[Message]()
    for layer in layers:
        warnings += [each for each in layer.warnings if len(layers) == 1 or each.template != OTHER_KIND]
        source = source_crs or layer.crs or crs
        if not (source_crs or layer.crs):
            assumed = _("%(file)s gives no coordinate system and was read as %(crs)s.")
            warnings.append(message(assumed, file=path.name, crs=crs_tools.label(crs)))
        eastings, northings = shapely.get_coordinates([each.geometry for each in layer.features]).T.tolist()
        refuse_degrees(path.name, eastings, northings, source, sheets if source == crs else ())
        for entry in _entries(path.name, layer, source):
            moved = crs_tools.reproject(shapely.force_2d(entry.geometry), source, crs)
            entries.append(replace(entry, geometry=moved))
    return entries, warnings


def _entries(file: str, layer: Layer, source: str) -> list[Entry]:
    attributes, count = Attributes(file, layer.features), len(layer.features)
    named = attributes.labelled("name") + list(filter(NAME_FIELD.search, attributes.fields))
    kinded = [field for field in attributes.fields if KIND_FIELDS.fullmatch(field)]
    names, kinds = (attributes.texts(fields[0]) if fields else [""] * count for fields in (named, kinded))
    field = next(iter(attributes.labelled("height")), None)
    heights = attributes.optional_numbers(field) if field else [None] * count
    unit = read_label(field).unit if field else None
    entries = []
    for feature, name, kind, height in zip(layer.features, names, kinds, heights, strict=True):
        if shapely.get_dimensions(feature.geometry):
            entries.append(Entry(feature.geometry, name, "", None, None, source))
            continue
        for point in shapely.get_parts(feature.geometry):
            # A Z of 0 is what programs write for none.
            own = point.z or None if point.has_z and not (name or field) else height
            entries.append(Entry(point, name, kind, own, unit, source))
    return entries


def _label(file: str, entry: Entry) -> Label | None:
    text = " ".join("".join(letter if letter.isprintable() else " " for letter in entry.name).split())
    if len(text) > MOST_CHARACTERS:
        template = _("%(file)s: the name “%(name)s” is over %(most)d characters.")
        raise InputError(template, file=file, name=quotable(text), most=MOST_CHARACTERS)
    if shapely.get_dimensions(entry.geometry):
        area = shapely.make_valid(entry.geometry, method="structure", keep_collapsed=False)
        return Label("unit", text, area) if area.area else None
    unit_m = UNITS_M.get(entry.unit or "") or customary_unit_m(entry.crs)
    height_m = None if entry.height is None else entry.height * unit_m
    if height_m is not None and not LOWEST_M <= height_m <= HIGHEST_M:
        template = _("%(file)s: no ground has a height of %(height)g m.")
        raise InputError(template, file=file, height=height_m)
    if not text or (height_m is not None and not any(map(str.isalpha, text))):  # a point's number
        return None if height_m is None else Label("height", "", entry.geometry, height_m)
    kinds = (kind for kind, words in KINDS.items() if re.fullmatch(words, entry.kind.strip().lower()))
    return Label(next(kinds, "name"), text, entry.geometry, height_m)
