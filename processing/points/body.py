"""Telling the rows of points from the titles, header and comments around them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points import limits
from processing.points.grid import SAMPLE_ROWS, Grid, Row
from processing.points.labels import AXES, is_unit, read_label, rejoin_labels
from processing.points.numbers import is_number, resembles_coordinate

RULE = re.compile(r"[-=_*+|: ]{3,}|```\w*")


@dataclass(frozen=True)
class Body:
    header: Row | None
    rows: Sequence[Row]
    warnings: tuple[Message, ...]


def find_body(grid: Grid) -> Body:
    rows = [row for row in grid.rows if not RULE.fullmatch("".join(row.cells))]
    found = _find_header(grid, rows)
    body = _below_header(grid, rows, *found) if found else _without_header(grid, rows)
    if not body.rows:
        raise InputError(_("%(file)s has no rows with coordinates."), file=grid.file)
    if len(body.rows) > limits.MAX_POINTS:
        raise limits.too_many_points(grid.file)
    return Body(body.header, body.rows, body.warnings + _commented_points(grid, rows))


def holds_points(rows: Sequence[Row]) -> bool:
    sample = rows[:SAMPLE_ROWS]
    return any(map(_resembles_point, sample)) or any(map(_is_header, sample[:-1]))


def _resembles_point(row: Row) -> bool:
    return sum(map(resembles_coordinate, row.cells)) > 1


def _has_two_numbers(row: Row) -> bool:
    return sum(map(is_number, row.cells)) > 1


def _is_header(row: Row) -> bool:
    """One axis is enough beside another known label, so that the missing one can be named."""
    if _has_two_numbers(row) or any(map(resembles_coordinate, row.cells)):
        return False
    meanings = [meaning for cell in row.cells if (meaning := read_label(cell).meaning)]
    return len(meanings) > 1 and any(meaning in AXES.values() for meaning in meanings)


def _find_header(grid: Grid, rows: Sequence[Row]) -> tuple[int, Row] | None:
    """The last header above the points; one in a comment counts only where there is no other."""
    plain = commented = None
    points_began = False
    for index, row in enumerate(rows[:SAMPLE_ROWS]):
        labels = _as_labels(grid, row)
        if not row.is_comment and _has_two_numbers(row):
            if plain:
                break
            points_began = points_began or _resembles_point(row)
        elif _is_header(labels) and not row.is_comment:
            plain = index, labels
        elif _is_header(labels) and not points_began:
            commented = index, labels
    return plain or commented


def _as_labels(grid: Grid, row: Row) -> Row:
    if not grid.is_spaced:
        return row
    words = row.cells
    # `# X Y` heads a column of numbers with the sign, whereas `# id X Y` is a comment.
    if words[0] in ("#", "//") and (len(words) < 2 or read_label(words[1]).meaning not in AXES.values()):
        words = words[1:]
    return Row(row.line, rejoin_labels(words))


def _below_header(grid: Grid, rows: Sequence[Row], index: int, header: Row) -> Body:
    for row in rows[:index]:
        if not row.is_comment and _resembles_point(row):
            raise InputError(
                _("%(file)s, line %(line)s: “%(value)s” looks like a point but stands above the header."),
                file=grid.file,
                line=row.line,
                value=row.excerpt,
            )
    below = [row for row in rows[index + 1 :] if not row.is_comment and row.cells != rows[index].cells]
    if below and all(map(is_unit, below[0].cells)):
        header = _with_units(header, below.pop(0))
    if len(below) > 1 and _numbers_the_columns(below[0]) and _resembles_point(below[1]):
        del below[0]
    return Body(header, below, ())


def _with_units(header: Row, units: Row) -> Row:
    labels = [f"{label} {units.cell(column)}".strip() for column, label in enumerate(header.cells)]
    return Row(header.line, labels)


def _numbers_the_columns(row: Row) -> bool:
    cells = list(filter(None, row.cells))
    return len(cells) > 2 and cells == [str(number + 1) for number in range(len(cells))]


def _without_header(grid: Grid, rows: Sequence[Row]) -> Body:
    rows = [row for row in rows if not row.is_comment]
    sample = rows[:SAMPLE_ROWS]
    # One coordinate is enough, so that a faulty first point is an error and not a title.
    starts = [index for index, row in enumerate(sample) if any(map(resembles_coordinate, row.cells))][:1]
    if not (starts and grid.is_spaced and any(map(_resembles_point, sample))):
        starts += [index for index, row in enumerate(sample) if _has_two_numbers(row)][:1]
    start = min(starts, default=len(rows))
    skipped = _("%(file)s: rows skipped as titles: %(count)s. The last is line %(line)s, “%(value)s”.")
    return Body(None, rows[start:], _warn_of_skipped(skipped, grid, rows[:start]))


def _commented_points(grid: Grid, rows: Sequence[Row]) -> tuple[Message, ...]:
    skipped = _(
        "%(file)s: rows that look like points but were skipped as comments: %(count)s. "
        "The last is line %(line)s, “%(value)s”."
    )
    return _warn_of_skipped(skipped, grid, [row for row in rows if row.is_comment and _has_two_numbers(row)])


def _warn_of_skipped(template: str, grid: Grid, rows: Sequence[Row]) -> tuple[Message, ...]:
    if not rows:
        return ()
    return (message(template, file=grid.file, count=len(rows), line=rows[-1].line, value=rows[-1].excerpt),)
