"""The optional columns that the analysis of accuracy uses: classes, slope, the survey's error, the sheet."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points import limits
from processing.points.attributes import Attributes
from processing.points.cells import tidy_description
from processing.points.columns import Columns
from processing.points.grid import Grid, Row
from processing.points.labels import QUALIFIERS, UNITS, read_label, words_of
from processing.points.numbers import NO_VALUE, parse_number
from processing.points.records import NO_DETAILS, Details
from processing.vectors.text import quotable

# Shapefiles cut labels to ten letters.
LABELS = {
    "point_class": "class, clas, category, type, klasa, kategoria, typ, rodzaj",
    "terrain": "terrain, terrain class, terrain type, land cover, landcover, teren, pokrycie, "
    "pokrycie terenu, klasa terenu, rodzaj terenu, typ terenu",
    "slope_deg": "slope, terrain slope, nachylenie, nachylenie terenu",
    "own_error_m": "own error, survey error, survey err, survey rmse, survey rms, reference error, "
    "blad wlasny",
    "used_in_triangulation": "used in triangulation, used in tr, triangulation, aerotriangulation, "
    "aerotriangulacja",
    "sheet": "sheet, arkusz, godlo",
}
FIELD_OF = {label: field for field, labels in LABELS.items() for label in labels.split(", ")}
METRES_IN = {None: 1, "m": 1, "cm": 0.01, "mm": 0.001}
MAX_OWN_ERROR_M = 1000
ANSWERS = dict.fromkeys(("yes", "y", "true", "1", "x", "tak", "t", "prawda"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "nie", "f", "fałsz"), False
)
EXPECTED = {
    "slope_deg": message(_("a slope from 0° to 90°")),
    "own_error_m": message(_("an error from 0 to 1000 m, in m, cm or mm")),
    "used_in_triangulation": message(_("yes or no")),
}
SHORT_TEXT = message(_("a text of up to %(limit)d characters"), limit=limits.MAX_NAME_LENGTH)
UNUSABLE = _("%(file)s: the column “%(label)s” was ignored, since none of its values is %(expected)s.")
SLIPPED = _(
    "%(file)s: the column “%(label)s” was ignored, since spaces do not show which cells line %(line)s "
    "leaves out. Separate the columns with semicolons."
)

Found = tuple[list[Details], tuple[Message, ...]]


@dataclass(frozen=True)
class _Column:
    field: str
    label: str
    texts: Sequence[str]
    place: Callable[[int], Message]  # of the cell in the row with this index


def details_in_rows(
    grid: Grid, header: Row | None, rows: Sequence[Row], columns: Columns, names: Sequence[str]
) -> Found:
    def place(column: int, index: int) -> Message:
        template = _("%(file)s, line %(line)s, column %(column)s")
        return message(template, file=grid.file, line=rows[index].line, column=column + 1)

    labels = header.cells if header else []
    found = [
        _Column(field, labels[column], [row.cell(column) for row in rows], partial(place, column))
        for field, column in _labelled(labels, taken=[columns.name, *columns.coordinates])
    ]
    if grid.is_spaced and len(labels) - len(columns.coordinates) > 2:
        for row in (row for row in rows if len(row.cells) < len(labels)):
            ignored = (
                message(SLIPPED, file=grid.file, label=quotable(c.label), line=row.line) for c in found
            )
            return [NO_DETAILS] * len(rows), tuple(ignored)
    return _read(grid.file, found, names)


def details_in_features(attributes: Attributes, names: Sequence[str]) -> Found:
    def place(label: str, index: int) -> Message:
        template, number = (
            _("%(file)s, feature %(feature)s, field %(field)s"),
            attributes.features[index].number,
        )
        return message(template, file=attributes.file, feature=number, field=quotable(label))

    labels = attributes.fields
    found = [
        _Column(field, labels[index], attributes.texts(labels[index]), partial(place, labels[index]))
        for field, index in _labelled(labels)
    ]
    return _read(attributes.file, found, names)


def _labelled(labels: Sequence[str], taken: Collection[int] = ()) -> Iterable[tuple[str, int]]:
    found: dict[str, int] = {}
    for index, label in enumerate(labels):
        words = (word for word in words_of(label) if word not in UNITS and word != "percent")
        field = FIELD_OF.get(" ".join(word for word in words if QUALIFIERS.get(word) != "point"))
        if field and index not in taken:
            found.setdefault(field, index)
    return found.items()


def _read(file: str, columns: Sequence[_Column], names: Sequence[str]) -> Found:
    values: dict[str, Any] = {}
    warnings = []
    for column in columns:
        read, expected = _reader(column), EXPECTED.get(column.field, SHORT_TEXT)
        known = {text: read(text) for text in set(column.texts) if text not in NO_VALUE}
        # A column of the surveyor's own may bear the same label.
        if known and all(value is None for value in known.values()):
            warnings.append(message(UNUSABLE, file=file, label=quotable(column.label), expected=expected))
            continue
        for index, text in enumerate(column.texts):
            if text in known and known[text] is None:
                template = _("%(place)s: “%(value)s” is not %(expected)s.")
                raise InputError(template, place=column.place(index), value=quotable(text), expected=expected)
        own = [known.get(text) for text in column.texts]
        values[column.field] = own if column.field == "sheet" else _agreed(column, own, names)
    details = [
        Details(**{field: own[index] for field, own in values.items() if own[index] is not None})
        for index in range(len(names) if values else 0)
    ]
    return details or [NO_DETAILS] * len(names), tuple(warnings)


def _agreed(column: _Column, values: Sequence[Any], names: Sequence[str]) -> list[Any]:
    """A point has one value, in whichever of its rows that stands. Of two classes, the first holds."""
    stated: dict[str, Any] = {}
    for index, (name, value) in enumerate(zip(names, values, strict=True)):
        if value is not None and stated.setdefault(name, value) != value and column.field in EXPECTED:
            template = _("%(place)s: point “%(name)s” has another value further up.")
            raise InputError(template, place=column.place(index), name=name)
    return [stated.get(name) for name in names]


def _reader(column: _Column) -> Callable[[str], Any]:
    """It gives None for what does not fit."""
    if column.field == "slope_deg":
        return partial(_slope_deg, in_percent="%" in column.label or "percent" in words_of(column.label))
    if column.field == "own_error_m":
        return partial(_own_error_m, unit=read_label(column.label).unit)
    if column.field == "used_in_triangulation":
        return lambda text: ANSWERS.get(text.casefold())
    return lambda text: tidy if len(tidy := tidy_description(text)) <= limits.MAX_NAME_LENGTH else None


def _slope_deg(text: str, in_percent: bool) -> float | None:
    value = parse_number(text.rstrip("°% \xa0"))
    if value is not None and (text.endswith("%") or (in_percent and not text.endswith("°"))):
        value = math.degrees(math.atan(value / 100))
    return value if value is not None and 0 <= value <= 90 else None


def _own_error_m(text: str, unit: str | None) -> float | None:
    number = text.rstrip("cm")
    value, factor = parse_number(number.strip()), METRES_IN.get(text[len(number) :] or unit)
    if value is None or factor is None:
        return None
    return round(value * factor, 12) if 0 <= value * factor <= MAX_OWN_ERROR_M else None
