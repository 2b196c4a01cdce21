"""A record as people keep it in a spreadsheet: items with their values, and a list of photos."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.grid import Row
from processing.production.draft import Draft, located, recognised
from processing.production.fields import FIELDS
from processing.production.spellings import nearest, squeezed
from processing.production.values import unit_named
from processing.vectors.text import first_few, quotable

# Each as `squeezed` gives it.
PHOTO_COLUMNS = {
    "name": re.compile(
        r"(photo|image|frame)s?(name|id|no|number)?|name|id|zdjeci[ea]|(nr|numer|nazwa|id)zdjecia|nazwa"
    ),
    "date": re.compile(r"(flight|photo|acquisition)?(date|day)|flown|data(nalotu|lotu|zdjecia|wykonania)?"),
    "sheets": re.compile(r"((usedfor)?sheets?(names?)?|usedfor|godl[oa](arkusza|arkuszy)?|arkusze?)\d*"),
    "strip": re.compile(r"(strip|run)(no|number)?|szereg|(nr|numer)szeregu"),
}
SHEET_COLUMNS = ("sheets", "arkusze", "godlo")
# Headers are looked for this far down, which is many times the number of items.
HEADER_ROWS = 500
NAME_COLUMNS = ("item", "key", "parameter", "field", "pozycja", "parametr", "klucz")
VALUE_COLUMNS = ("value", "values", "wartosc")
UNIT_COLUMNS = ("unit", "units", "jednostka", "jm")
NUMBERING = re.compile(r"\d{1,3}[.)]?")
BRACKETED = re.compile(r"\([^()]*\)")
FORMULA_GUARD = re.compile(r"^'(?=[-=+@])")


class ItemColumns(NamedTuple):
    name: int | None  # where it follows the value
    value: int
    unit: int | None
    width: int


def photo_column(label: str) -> str | None:
    label = squeezed(BRACKETED.sub("", label))
    return next((role for role, pattern in PHOTO_COLUMNS.items() if pattern.fullmatch(label)), None)


def recognition(rows: Sequence[Row]) -> int:
    """How many rows look like a record's, split as they are."""
    return sum(
        len(row.cells) > 1 and bool(_item_columns(row) or _photo_columns(row) or _item_start(row) is not None)
        for row in rows
    )


def read_rows(draft: Draft, file: str, rows: Sequence[Row]) -> None:
    """Items come first. A header with the columns of photos begins their list."""
    rows = [Row(line, [_unguarded(cell) for cell in cells]) for line, cells in rows]
    start = next((place for place, row in enumerate(rows[:HEADER_ROWS]) if _photo_columns(row)), len(rows))
    _read_items(draft, file, [row for row in rows[:start] if not row.is_comment], start < len(rows))
    if rows[start:]:
        _read_photos(draft, file, rows[start], [row for row in rows[start + 1 :] if not row.is_comment])


def _unguarded(cell: str) -> str:
    return cell[1:] if FORMULA_GUARD.match(cell) else cell


def _line(file: str, row: Row) -> Message:
    return message(_("%(file)s, line %(line)s"), file=file, line=row.line)


def _item_columns(row: Row) -> ItemColumns | None:
    labels = list(map(squeezed, row.cells))
    name, value, unit = (
        next((column for column, label in enumerate(labels) if label in names), None)
        for names in (NAME_COLUMNS, VALUE_COLUMNS, UNIT_COLUMNS)
    )
    if value is None or len(labels) < 2:
        return None
    return ItemColumns(name if name and name > value else None, value, unit, len(labels))


def _name_column(row: Row) -> int:
    """After an empty margin, or the rows' numbers."""
    filled = (column for column, cell in enumerate(row.cells) if cell and not NUMBERING.fullmatch(cell))
    return next(filled, 0)


def _item_start(row: Row) -> int | None:
    column = _name_column(row)
    return column if recognised(row.cell(column)) else None


def _read_items(draft: Draft, file: str, rows: Sequence[Row], before_photos: bool) -> None:
    has_header = any(map(_item_columns, rows[:HEADER_ROWS]))
    has_items = any(_item_start(row) is not None for row in rows[:HEADER_ROWS])
    header, begun = None, False
    for row in rows:
        if columns := _item_columns(row):
            header, begun = columns, True
            continue
        start = header.name if header and header.name else _name_column(row)
        name = row.cell(start)
        if recognised(name):
            begun = True
        elif sum(map(bool, row.cells[0 if header and header.name else start :])) == 1:
            if begun and any(map(str.isdigit, name)):  # not just a heading
                skipped = _("%(file)s, line %(line)s: “%(row)s” has no second column, and is not read.")
                draft.warnings.append(message(skipped, file=file, line=row.line, row=row.excerpt))
            continue
        elif not begun and (has_header or (before_photos and not has_items)):
            continue  # a title
        with located(_line(file, row)):
            draft.state(name, *_value_and_unit(row, start, header))


def _value_and_unit(row: Row, start: int, header: ItemColumns | None) -> tuple[str, str | None]:
    column = header.value if header else start + 1
    value, rest = row.cell(column), row.cells[header.width if header else column + 1 :]
    found = recognised(row.cell(start))
    kind = FIELDS[found[0]].kind if found and found[0] in FIELDS else ""
    if kind in ("text", "documents") and rest:
        return ", ".join([value, *rest]), None
    unit = row.cell(header.unit if header and header.unit is not None else column + 1)
    if kind == "number" and (unit_named(unit) or (header and header.unit is not None and unit.strip("-"))):
        return value, unit_named(unit) or unit
    # As from 153,2 between commas.
    if found and value and (unit[:1].isdigit() if kind == "number" else rest and rest[0][:1].isdigit()):
        raise InputError(_("“%(row)s” has more than one value. Use a decimal point."), row=row.excerpt)
    return value, None


def _photo_columns(row: Row) -> dict[str | None, list[int]] | None:
    columns: dict[str | None, list[int]] = {}
    for column, label in enumerate(row.cells):
        if label:
            columns.setdefault(photo_column(label), []).append(column)
    return columns if "name" in columns and ("date" in columns or "sheets" in columns) else None


def _read_photos(draft: Draft, file: str, header: Row, rows: Sequence[Row]) -> None:
    columns = _photo_columns(header) or {}
    ignored = [quotable(header.cell(column)) for column in columns.get(None, [])]
    with located(_line(file, header)):
        for label in ignored:
            if nearest(squeezed(label), SHEET_COLUMNS):
                raise InputError(_("“%(key)s” is not “name”, “date” or “sheets”."), key=label)
        if "date" not in columns:
            raise InputError(_("The list of photos needs a column “date”."))
        for twins in (columns["name"], columns["date"]):
            if len(twins) > 1:
                first, second = (quotable(header.cell(column)) for column in twins[:2])
                template = _("“%(value)s” and “%(other)s” could be the same column. Keep one.")
                raise InputError(template, value=first, other=second)
    if ignored:
        unread = _("%(file)s: these columns of the photos are not read: %(names)s.")
        draft.warnings.append(message(unread, file=file, names=first_few(ignored)))
    sheet_columns, width = columns.get("sheets", []), len(header.cells)
    for row in (row for row in rows if row.cells != header.cells):
        # A photo's number may be unique only within its strip.
        parts = [row.cell(column) for column in (*columns.get("strip", []), *columns["name"])]
        sheets = [*map(row.cell, sheet_columns), *(row.cells[width:] if width - 1 in sheet_columns else ())]
        with located(_line(file, row)):
            draft.add_photo(parts[-1] and "/".join(filter(None, parts)), row.cell(columns["date"][0]), sheets)
