"""A table of the days on which each sheet was flown."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from processing.deliveries.dates import readings
from processing.errors import InputError
from processing.grids.spelling import plain
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.points.delimited import DELIMITERS, split_text
from processing.points.formats import load_grid
from processing.points.grid import Grid, Row
from processing.points.limits import TOO_MANY_POINTS
from processing.rasters.discovery import IMAGE_SUFFIXES
from processing.vectors.files import open_archive, read_bytes
from processing.vectors.text import decode

MAX_ROWS = 50_000
MAX_NAME_LENGTH = 255
TITLE_ROWS = 20
EARLIEST = date(1900, 1, 1)
PUBLISHED_NAME = re.compile(r"\d+_\d+_(.+)")  # <work>_<record>_<godło>
WORKSHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
FILLED_CELL = re.compile(rb"</(\w+:)?(v|is)>")

# Each with no accents, spaces or signs.
NAME_LABELS = re.compile(r"(sheet|file)(name)?|name|godlo(arkusza)?|arkusz|plik|nazwa(arkusza|pliku)?")
DAY = r"(flight|flown|acquisition)?(date|day)?|(data)?(nalotu|lotu|zdjecia|zdjec)?"
FIRST_LABELS = re.compile(rf"({DAY})(from|start|od)?|(first|start)(day|date)|dateofflight|aktdata")
LAST_LABELS = re.compile(rf"({DAY})(to|end|do)|(last|end)(day|date)")


@dataclass(frozen=True)
class Flight:
    name: str
    first: date
    last: date


@dataclass(frozen=True)
class Columns:
    name: int
    first: int
    last: int | None


def flight_key(name: str) -> str:
    """The same for a sheet's name and its file's, in any letter case."""
    key = plain(name).casefold().replace("\\", "/").rpartition("/")[2]
    return key.removesuffix(next((suffix for suffix in IMAGE_SUFFIXES if key.endswith(suffix)), ""))


def keys_of_sheet(name: str) -> list[str]:
    """What a table may call it, the most exact first."""
    key = flight_key(name)
    published = PUBLISHED_NAME.fullmatch(key)
    return [key, published[1]] if published else [key]


def read_flights(path: Path, today: date) -> tuple[list[Flight], tuple[Message, ...]]:
    too_long = InputError(
        _("%(file)s has more than %(limit)d rows. Split it."), file=path.name, limit=MAX_ROWS
    )
    try:
        grid, columns, rows = _load(path)
    except InputError as error:
        if error.message.template == TOO_MANY_POINTS:
            raise too_long from None
        raise
    if len(rows) > MAX_ROWS:
        raise too_long
    if not rows:
        raise InputError(_("%(file)s has a header and no dates."), file=grid.file)
    flights: dict[str, tuple[Row, Flight]] = {}
    for row in rows:
        flight = _read_row(grid, row, columns, today)
        earlier_row, earlier = flights.setdefault(flight_key(flight.name), (row, flight))
        if (earlier.first, earlier.last) != (flight.first, flight.last):
            raise InputError(
                _(
                    "%(file)s, line %(line)s: “%(value)s” has other dates in line %(other)s. "
                    "Give it one line, with the first and the last day."
                ),
                **grid.place(row, columns.name),
                other=earlier_row.line,
            )
    return [flight for _row, flight in flights.values()], grid.warnings


def _load(path: Path) -> tuple[Grid, Columns, Sequence[Row]]:
    for grid in _grids(path.name, read_bytes(path)):
        rows = [row for row in grid.rows if not row.is_comment]
        for place, row in enumerate(rows[:TITLE_ROWS]):
            if columns := _labelled(grid, row):
                return grid, columns, [each for each in rows[place + 1 :] if each.cells != row.cells]
        # Under labels that we do not know, a date may be that of anything.
        if rows and readings(rows[0].cell(1)) and all(len(row.cells) <= 3 for row in rows):
            return grid, Columns(0, 1, 2), rows
    raise InputError(
        _("%(file)s needs the columns “sheet” and “date”, or “sheet”, “from” and “to”."), file=path.name
    )


def _grids(file: str, content: bytes) -> Iterator[Grid]:
    """The usual reader tells the delimiter by coordinates, so without any the others are tried too."""
    grid = load_grid(file, content)
    if grid.delimiter is None:
        _refuse_several_worksheets(file, content)
        yield grid
        return
    if not grid.is_spaced:
        yield grid
    text, warnings = decode(file, content)
    for delimiter in DELIMITERS:
        declared = split_text(file, f"sep={delimiter}\n{text}", warnings)
        yield replace(declared, rows=[Row(line - 1, cells) for line, cells in declared.rows])


def _refuse_several_worksheets(file: str, content: bytes) -> None:
    """The longest might hold the planned dates."""
    with open_archive(file, content) as archive:
        worksheets = (name for name in archive.namelist() if WORKSHEET.fullmatch(name))
        if sum(bool(FILLED_CELL.search(archive.read(name))) for name in worksheets) > 1:
            raise InputError(
                _("%(file)s has several worksheets. Keep only the one with the dates."), file=file
            )


def _labelled(grid: Grid, row: Row) -> Columns | None:
    labels = list(map(_label, row.cells))
    names, firsts, lasts = (
        [column for column, label in enumerate(labels) if label and pattern.fullmatch(label)]
        for pattern in (NAME_LABELS, FIRST_LABELS, LAST_LABELS)
    )
    if not (names and firsts):
        return None
    for twins in (names, firsts, lasts):
        if len(twins) > 1:
            raise InputError(
                _("%(file)s, line %(line)s: “%(value)s” and “%(other)s” could be the same column. Keep one."),
                **grid.place(row, twins[0]),
                other=grid.place(row, twins[1])["value"],
            )
    return Columns(names[0], firsts[0], lasts[0] if lasts else None)


def _label(text: str) -> str:
    return re.sub(r"\(.*\)|[^a-z]", "", unicodedata.normalize("NFKD", text.casefold().replace("ł", "l")))


def _read_row(grid: Grid, row: Row, columns: Columns, today: date) -> Flight:
    name = plain(row.cell(columns.name))
    if not (flight_key(name) and name.isprintable() and len(name) <= MAX_NAME_LENGTH):
        raise InputError(
            _("%(file)s, line %(line)s, column %(column)s: “%(value)s” is not a sheet's name."),
            **grid.place(row, columns.name),
        )
    first = last = _read_day(grid, row, columns.first, today)
    if columns.last is not None and row.cell(columns.last):
        last = _read_day(grid, row, columns.last, today)
    if last < first:
        raise InputError(
            _("%(file)s, line %(line)s: the last day is before the first."), file=grid.file, line=row.line
        )
    return Flight(name, first, last)


def _read_day(grid: Grid, row: Row, column: int, today: date) -> date:
    days = readings(row.cell(column))
    if not row.cell(column):
        problem = _("%(file)s, line %(line)s, column %(column)s: the date is missing.")
    elif not days:
        problem = _(
            "%(file)s, line %(line)s, column %(column)s: “%(value)s” is no date. Write it as 2024-05-31."
        )
    elif len(days) > 1:
        problem = _(
            "%(file)s, line %(line)s, column %(column)s: in “%(value)s” either the day or the month "
            "could come first. Write dates as 2024-05-31."
        )
    elif not EARLIEST <= days[0] <= today:
        problem = _(
            "%(file)s, line %(line)s, column %(column)s: “%(value)s” is in the future or before 1900."
        )
    else:
        return days[0]
    raise InputError(problem, **grid.place(row, column))
