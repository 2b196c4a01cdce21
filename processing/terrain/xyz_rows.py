"""The rows of an XYZ file as numbers, whatever separates them and whatever stands above them."""

import csv
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points.labels import Label, read_label, rejoin_labels
from processing.terrain.grid import Floats, NoGridError, Progress
from processing.terrain.text import not_a_model, number, pieces
from processing.vectors.text import quotable

# Where several fit, the first holds: a comma may be a decimal sign. None is any run of blanks.
SEPARATORS = (";", "|", "\t", None, ",")
SAMPLE_LINES = 300
AXES = ("easting", "northing", "longitude", "latitude", "x", "y")
# No height reaches this, in metres or feet; nearly every projected coordinate does.
LEAST_COORDINATE = 30_000


@dataclass(frozen=True)
class Layout:
    separator: str | None
    first_line: int = 0  # of the numbers, from 0
    cells: int = 3
    columns: tuple[int, ...] = (0, 1, 2)  # two coordinates, left to right, and the height
    labels: tuple[Label, ...] = (Label(), Label(), Label())  # of those
    heading: str = ""

    def split(self, line: str) -> list[str]:
        if self.separator is None:
            words = re.findall(r'"[^"]*"|[^ \t]+', line)
            return [] if any(word.endswith(",") for word in words) else words
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=self.separator), [])]
        if self.separator == "\t" and len(cells) > self.cells:
            return [cell for cell in cells if cell]  # tabs that line the columns up
        while cells and not cells[-1]:
            cells.pop()
        return cells


def find_layout(name: str, start: str) -> Layout:
    lines = [line[:1000] for line in start.split("\n", SAMPLE_LINES)[:SAMPLE_LINES]]
    if "\0" in start:
        raise not_a_model(name)
    rows = {each: [Layout(each).split(line) for line in lines] for each in SEPARATORS}
    numeric = {
        each: [index for index, row in enumerate(rows[each]) if len(_numbers(row)) >= 3]
        for each in SEPARATORS
    }
    separator = max(SEPARATORS, key=lambda each: len(numeric[each]))
    if (
        4 * len(numeric[separator]) <= sum(bool(line.strip()) for line in lines)
        and len(numeric[separator]) < 9
    ):
        raise not_a_model(name, NoGridError)
    typical = rows[separator][numeric[separator][len(numeric[separator]) // 2]]
    columns = _columns_by_size(typical)
    layout = Layout(separator, cells=len(typical), columns=columns)
    first = next((n for n in numeric[separator] if len(rows[separator][n]) == len(typical)), 0)
    for line in lines[:first]:
        cells = layout.split(line.lstrip("#/ "))
        labels = [read_label(cell) for cell in (cells if separator else rejoin_labels(cells))]
        axes = [index for index, label in enumerate(labels) if label.meaning in AXES]
        heights = [index for index, label in enumerate(labels) if label.meaning == "height"]
        if len(axes) == 2 and len(labels) > 2:
            columns = (*axes, heights[0] if heights else axes[1] + 1)
            chosen = tuple([*labels, Label()][column] for column in columns)
            layout = replace(layout, columns=columns, labels=chosen, heading=line.strip())
    if not columns:
        template = _(
            "%(file)s: cannot tell which columns hold the grid. Label them easting, northing, height."
        )
        raise InputError(template, file=name)
    # Nodes without a height may come first.
    while first and _is_node(layout, lines[first - 1]):
        first -= 1
    return replace(layout, first_line=first)


def read_rows(path: Path, layout: Layout, progress: Progress) -> Iterator[Floats]:
    """Arrays of three columns, as `layout.columns` orders them."""
    done = 0
    for text in pieces(path, progress, whole_lines=True):
        plain = text if layout.separator == "," else text.replace(",", ".")
        skipped = max(0, layout.first_line - done)
        rows = _quickly(plain.split("\n")[skipped:], layout)
        if rows is None:
            lines = enumerate(text.split("\n")[skipped:], done + skipped + 1)
            nodes = (_node(path.name, place, line, layout) for place, line in lines)
            rows = np.array([node for node in nodes if node]).reshape(-1, 3)
        done += text.count("\n")
        yield rows


def _quickly(lines: list[str], layout: Layout) -> Floats | None:
    if any(map(str.strip, lines)):
        with suppress(ValueError, IndexError):
            table = np.loadtxt(lines, delimiter=layout.separator, comments=None, ndmin=2)
            rows = table[:, layout.columns]
            if table.shape[1] == layout.cells and np.isfinite(rows[:, :2]).all():
                return rows
    return None


def _node(name: str, place: int, line: str, layout: Layout) -> list[float] | None:
    if line.strip() == layout.heading or line.lstrip().startswith(("#", "//")) or not re.search(r"\d", line):
        return None
    with suppress(ValueError, csv.Error):
        return _parsed(layout, line)
    raise InputError(
        _("%(file)s, line %(line)d: “%(text)s” is not two coordinates and a height."),
        file=name,
        line=place,
        text=quotable(line),
    )


def _parsed(layout: Layout, line: str) -> list[float]:
    cells = layout.split(line)
    node = [number(cells[column] if column < len(cells) else "") for column in layout.columns]
    if len(_numbers(cells)) > layout.cells or not math.isfinite(node[0] + node[1]):
        raise ValueError
    return node


def _is_node(layout: Layout, line: str) -> bool:
    with suppress(ValueError):
        return math.isnan(_parsed(layout, line)[2])
    return False


def _numbers(cells: Sequence[str]) -> dict[int, float]:
    found = {}
    for column, cell in enumerate(cells):
        with suppress(ValueError):
            found[column] = number(cell)
    return {column: value for column, value in found.items() if not math.isnan(value)}


def _columns_by_size(cells: Sequence[str]) -> tuple[int, ...]:
    numbers = _numbers(cells)
    if len(numbers) == 3:
        return tuple(numbers)
    large = [column for column, value in numbers.items() if abs(value) >= LEAST_COORDINATE]
    pairs = [column for column in large if column + 1 in large and column + 2 in numbers]
    return (pairs[-1], pairs[-1] + 1, pairs[-1] + 2) if pairs else ()
