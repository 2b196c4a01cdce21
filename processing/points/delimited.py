"""Splitting text into rows and cells."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.points import limits
from processing.points.grid import SAMPLE_ROWS, Grid, Row, filled_rows
from processing.points.numbers import digit_count, is_number

SPACES = " "
# Aligned columns, whose cells may hold single spaces.
WIDE_GAPS = "  "
# Of those that do equally well, the first is taken.
DELIMITERS = ("\t", ";", "|", ",", SPACES)
DECLARATION = re.compile(r'"?sep=([^"])"?[,;\t ]*', re.IGNORECASE)
CLOSING_QUOTE = re.compile(r'^((?:[^"]|"")*)"(?:[\s,;|].*)?$')
LINE_WITH_DIGITS = re.compile(r"\d.*")
WIDE_GAP = re.compile(r"[ \t]{2,}")


def split_text(file: str, text: str, warnings: tuple[Message, ...]) -> Grid:
    if text.count("\n") > limits.MAX_LINES:
        raise limits.too_many_cells(file)
    # Counted before splitting, which takes several times the text's memory.
    if any(islice(LINE_WITH_DIGITS.finditer(text), limits.MAX_FILLED_ROWS, None)):
        raise limits.too_many_points(file)
    lines = text.split("\n")
    if max(map(len, lines)) > limits.MAX_LINE_LENGTH:
        raise limits.too_many_cells(file)
    if declared := DECLARATION.fullmatch(lines[0]):
        lines[0] = ""
    delimiter = declared[1] if declared else _detect_delimiter(lines)
    rows = filled_rows(file, _rows(file, lines, delimiter))
    return Grid(file, rows, SPACES if delimiter == WIDE_GAPS else delimiter, warnings)


def _split(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == WIDE_GAPS:
        lines, delimiter = (WIDE_GAP.sub("\t", line.strip()) for line in lines), "\t"
    elif delimiter == SPACES:
        lines = (line.strip().replace("\t", " ") for line in lines)
    return csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)


def _rows(file: str, lines: Sequence[str], delimiter: str) -> Iterator[Row]:
    line = 1
    try:
        for cells in _split(lines, delimiter):
            breaks = "".join(cells).count("\n")
            if breaks and _hides_points(lines[line : line + breaks], delimiter):
                raise _open_quote(file, line)
            yield Row(line, [cell.strip() for cell in cells])
            line += 1 + breaks
    except csv.Error:
        raise _open_quote(file, line) from None


def _hides_points(quoted_lines: Sequence[str], delimiter: str) -> bool:
    """Whether a quoted cell runs on over lines that have coordinates of their own."""
    inside = [CLOSING_QUOTE.sub(r"\1", line) for line in quoted_lines]
    return _coordinate_digits(inside, delimiter) > 0


def _open_quote(file: str, line: int) -> InputError:
    return InputError(
        _("%(file)s, line %(line)s: a quotation mark is opened and not closed."), file=file, line=line
    )


def _detect_delimiter(lines: Sequence[str]) -> str:
    """A wrong delimiter cuts coordinates apart or leaves them joined, so the right one keeps most digits."""
    sample = list(islice((line for line in lines if line.strip()), SAMPLE_ROWS))
    scores = {delimiter: _coordinate_digits(sample, delimiter) for delimiter in DELIMITERS}
    best = max(DELIMITERS, key=scores.__getitem__)
    aligned = _coordinate_digits(sample, WIDE_GAPS)
    if aligned > scores[best] or (best == SPACES and aligned == scores[best] and _has_spaced_names(sample)):
        return WIDE_GAPS
    if scores[best]:
        return best
    return next((mark for mark in DELIMITERS if any(mark in line for line in sample)), best)


def _coordinate_digits(lines: Sequence[str], delimiter: str) -> int:
    """The digits in the two longest numbers of every row that has two."""
    total = 0
    # Line by line, so that a stray quotation mark cannot hide the rest.
    for line in lines:
        with suppress(csv.Error):
            cells = next(_split([line], delimiter))
            lengths = sorted(digit_count(cell) for cell in cells if _is_whole_value(cell.strip(), delimiter))
            total += sum(lengths[-2:]) if len(lengths) > 1 else 0
    return total


def _is_whole_value(cell: str, delimiter: str) -> bool:
    # Cutting `500,12 300,34` at its commas leaves `12 300`, which only looks like a number.
    return is_number(cell) and not (delimiter == "," and " " in cell and "." not in cell)


def _has_spaced_names(lines: Sequence[str]) -> bool:
    rows = (next(_split([line], WIDE_GAPS)) for line in lines)
    return any(" " in cells[0] and sum(map(is_number, cells)) > 1 for cells in rows)
