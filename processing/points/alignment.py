"""Rows whose cells have slipped into other columns, where they might still parse."""

import re
from collections.abc import Sequence
from statistics import median

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points.columns import Columns
from processing.points.grid import Grid, Row
from processing.points.numbers import LARGE, has_fraction, is_large

# A height or a piece of a number is at least this many times smaller than a coordinate.
SLIP_RATIO = 20
SPLIT_THOUSANDS = re.compile(r"-?\d{1,3}( \d{3})+([.,]\d+)? -?\d{1,3} \d{3}\b")
WORD = re.compile(r"(?!(nan|inf|infinity|n/a|null)$)[^\W\d]\D*", re.IGNORECASE)


def restore_empty_heights(grid: Grid, rows: Sequence[Row], columns: Columns) -> Sequence[Row]:
    """Between spaces a height that was left out leaves no cell, and the description takes its place."""
    height = columns.height
    if not grid.is_spaced or height is None or columns.description != slice(height + 1, None):
        return rows
    return [
        Row(row.line, [*row.cells[:height], "", *row.cells[height:]])
        if WORD.fullmatch(row.cell(height))
        else row
        for row in rows
    ]


def check_widths(grid: Grid, header: Row, rows: Sequence[Row], columns: Columns) -> None:
    width = len(header.cells)
    for row in rows:
        if len(row.cells) > width and not _ends_in_words(row, columns):
            raise InputError(
                _(
                    "%(file)s, line %(line)s, column %(column)s: “%(value)s” has no label in the header. "
                    "Label the column, or put values that contain the separator in quotation marks."
                ),
                **grid.place(row, next(i for i in range(width, len(row.cells)) if row.cells[i])),
            )


def _ends_in_words(row: Row, columns: Columns) -> bool:
    tail = columns.description
    if tail is None or tail.stop is not None:
        return False
    return not (has_fraction(row.cell(tail.start)) or is_large(row.cell(tail.start)))


def check_split_numbers(grid: Grid, rows: Sequence[Row], columns: Columns) -> None:
    if not grid.is_spaced:
        return
    first = min(columns.coordinates)
    for row in rows:
        if row.cell(first).lstrip("-").isdigit() and SPLIT_THOUSANDS.match(" ".join(row.cells[first:])):
            raise InputError(
                _(
                    "%(file)s, line %(line)s, column %(column)s: “%(value)s” may be only the thousands of a "
                    "number. Remove the spaces inside numbers, or separate the columns with semicolons."
                ),
                **grid.place(row, first),
            )


def check_sizes(grid: Grid, rows: Sequence[Row], columns: Columns, values: Sequence[Sequence[float]]) -> None:
    """`values` has the numbers of each coordinate column."""
    is_loose = grid.is_spaced or columns.axes is None
    for index, (column, own) in enumerate(zip(columns.coordinates, values, strict=True)):
        usual = median(map(abs, own))
        for row, value, partner in zip(rows, own, values[index ^ 1], strict=True):
            if (is_loose and _is_dwarfed(value, usual)) or (
                _is_dwarfed(value, partner) and _has_stray_coordinate(row, columns)
            ):
                raise InputError(
                    _(
                        "%(file)s, line %(line)s, column %(column)s: “%(value)s” is too small for this "
                        "coordinate. Look for a missing value, or a separator inside a name or a number."
                    ),
                    **grid.place(row, column),
                )


def _is_dwarfed(value: float, other: float) -> bool:
    return abs(value) < LARGE <= abs(other) and abs(value) * SLIP_RATIO < abs(other)


def _has_stray_coordinate(row: Row, columns: Columns) -> bool:
    neighbours = {min(columns.coordinates) - 1, max(columns.coordinates) + 1} - {-1}
    if row.cell(columns.name).isdigit():
        neighbours.discard(columns.name)
    return any(is_large(row.cell(column)) for column in neighbours)
