"""Rows of text cells: the form that every file format is brought to."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from processing.messages import Message
from processing.points import limits
from processing.vectors.text import quotable

# Delimiter, header and columns are told from this many rows.
SAMPLE_ROWS = 1000
SPREADSHEET_ERROR = re.compile(r"#[^\W\d]+(/0)?[!?]|#N/[AD]!?")


class Row(NamedTuple):
    line: int
    cells: Sequence[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def is_comment(self) -> bool:
        return self.cells[0].startswith(("#", "//")) and not SPREADSHEET_ERROR.fullmatch(self.cells[0])

    @property
    def excerpt(self) -> str:
        return quotable(" ".join(filter(None, self.cells)))


@dataclass(frozen=True)
class Grid:
    file: str
    rows: Sequence[Row]
    delimiter: str | None = None
    warnings: tuple[Message, ...] = ()

    @property
    def is_spaced(self) -> bool:
        """Spaces cannot mark an empty cell, and they also split titles and descriptions."""
        return self.delimiter == " "

    def place(self, row: Row, column: int) -> dict[str, str | float]:
        """The values with which a message points at a cell."""
        value = quotable(row.cell(column))
        return {"file": self.file, "line": row.line, "column": column + 1, "value": value}


def filled_rows(file: str, rows: Iterable[Row]) -> list[Row]:
    """Drop empty rows and empty trailing cells, stopping as soon as a limit is passed."""
    kept: list[Row] = []
    cell_count = 0
    for line, cells in rows:
        cell_count += len(cells)
        if cell_count > limits.MAX_CELLS or line > limits.MAX_LINES:
            raise limits.too_many_cells(file)
        if not any(cells):
            continue
        width = len(cells)
        while not cells[width - 1]:
            width -= 1
        kept.append(Row(line, cells[:width]))
        if len(kept) > limits.MAX_FILLED_ROWS:
            raise limits.too_many_points(file)
    return kept
