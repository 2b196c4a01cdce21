"""Reading names, descriptions and numbers out of their cells."""

import re
import unicodedata
from collections.abc import Sequence

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points import limits
from processing.points.columns import GEOGRAPHIC_AXES, Columns
from processing.points.grid import Grid, Row
from processing.points.numbers import NO_VALUE, decimal_marks, parse_number, two_way_mark
from processing.vectors.geometries import MAX_MAGNITUDE

SUMMARY = re.compile(r"(total|sum|mean|average|rmse?|suma|razem|średnia):?", re.IGNORECASE)
BLANKS = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+")


def tidy_name(text: str) -> str:
    return unicodedata.normalize("NFC", text).replace("\xa0", " ")


def tidy_description(text: str) -> str:
    return unicodedata.normalize("NFC", BLANKS.sub(" ", text).strip())


def read_name(grid: Grid, row: Row, column: int) -> str:
    name = tidy_name(row.cell(column))
    if not name:
        problem = _("%(file)s, line %(line)s, column %(column)s: the point has no name.")
    elif len(name) > limits.MAX_NAME_LENGTH:
        problem = _("%(file)s, line %(line)s, column %(column)s: “%(value)s” is over %(limit)s characters.")
    elif not name.isprintable():
        problem = _("%(file)s, line %(line)s, column %(column)s: “%(value)s” contains a control character.")
    elif SUMMARY.fullmatch(name):
        problem = _(
            "%(file)s, line %(line)s, column %(column)s: “%(value)s” looks like a summary, not a point. "
            "Delete the row or rename the point."
        )
    else:
        return name
    raise InputError(problem, **grid.place(row, column), limit=limits.MAX_NAME_LENGTH)


def read_description(row: Row, columns: slice | None) -> str:
    return tidy_description(" ".join(row.cells[columns])) if columns else ""


def read_coordinates(grid: Grid, rows: Sequence[Row], columns: Columns) -> list[Sequence[float]]:
    """The numbers of each coordinate column."""
    by_row = [[_read_number(grid, row, column) for column in columns.coordinates] for row in rows]
    return list(zip(*by_row, strict=True))


def read_height(grid: Grid, row: Row, column: int | None) -> float | None:
    return None if column is None or row.cell(column) in NO_VALUE else _read_number(grid, row, column)


def _read_number(grid: Grid, row: Row, column: int) -> float:
    text = row.cell(column)
    value = parse_number(text)
    if not text:
        problem = _("%(file)s, line %(line)s, column %(column)s: a coordinate is missing in “%(row)s”.")
    elif value is None:
        problem = _("%(file)s, line %(line)s, column %(column)s: “%(value)s” is not a number.")
    elif abs(value) > MAX_MAGNITUDE:
        problem = _("%(file)s, line %(line)s, column %(column)s: “%(value)s” is too large for a coordinate.")
    else:
        return value
    raise InputError(problem, **grid.place(row, column), row=row.excerpt)


def check_decimal_marks(grid: Grid, rows: Sequence[Row], columns: Columns) -> None:
    """Refuse a number like 123,456 unless the table shows that it is a fraction."""
    numeric = [*columns.coordinates, *([] if columns.height is None else [columns.height])]
    in_doubt = {
        mark: (row, column)
        for row in reversed(rows)
        for column in reversed(numeric)
        if (mark := two_way_mark(row.cell(column)))
    }
    if not in_doubt:
        return
    decimal = decimal_marks(
        (row.cell(column) for row in rows for column in numeric),
        comma_is_usual=grid.delimiter in (";", " ") or columns.axes == GEOGRAPHIC_AXES,
    )
    for mark in sorted(in_doubt.keys() - decimal):
        raise InputError(
            _(
                "%(file)s, line %(line)s, column %(column)s: in “%(value)s” the “%(mark)s” could mark "
                "decimals or thousands. Write the numbers with a decimal point and no thousands separator."
            ),
            **grid.place(*in_doubt[mark]),
            mark=mark,
        )
