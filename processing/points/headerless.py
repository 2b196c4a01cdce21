"""Which column holds what in a table without a header, by its values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import takewhile

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points.columns import Columns
from processing.points.grid import SAMPLE_ROWS, Grid, Row
from processing.points.numbers import NO_VALUE, has_fraction, is_large, is_number

# Name and coordinates are looked for among this many columns.
SEARCHED_COLUMNS = 12


@dataclass(frozen=True)
class _Column:
    index: int
    values: Sequence[str]

    def mostly(self, test: Callable[[str], bool]) -> bool:
        """Not always, so that a faulty cell is reported in its place and does not move the columns."""
        return 2 * sum(map(test, self.values)) >= len(self.values) > 0

    @property
    def is_numeric(self) -> bool:
        return self.mostly(is_number)

    @property
    def has_fractions(self) -> bool:
        return self.is_numeric and any(map(has_fraction, self.values))

    @property
    def could_be_height(self) -> bool:
        if any(map(has_fraction, self.values)) or all(value in NO_VALUE for value in self.values):
            return True
        is_padded = any(value.isdigit() and value.startswith("0") and len(value) > 1 for value in self.values)
        return self.is_numeric and not is_padded and not self.mostly(is_large)

    @property
    def resembles_names(self) -> bool:
        return self.mostly(lambda value: " " not in value and any(map(str.isdigit, value)))


def guess_columns(grid: Grid, rows: Sequence[Row]) -> Columns:
    sample = rows[:: len(rows) // SAMPLE_ROWS + 1]
    width = min(max(len(row.cells) for row in sample), SEARCHED_COLUMNS)
    columns = [_Column(i, [row.cell(i) for row in sample if row.cell(i)]) for i in range(width)]
    first = _first_coordinate(columns)
    guess = None if first is None else _around_coordinates(columns, first)
    if guess is None:
        raise InputError(
            _(
                "%(file)s, line %(line)s: cannot tell the name and the coordinates in “%(value)s”. "
                "Add a header such as: id, easting, northing, height."
            ),
            file=grid.file,
            line=rows[0].line,
            value=rows[0].excerpt,
        )
    return guess


def _first_coordinate(columns: Sequence[_Column]) -> int | None:
    starts = [i for i in range(len(columns) - 1) if columns[i].is_numeric and columns[i + 1].is_numeric]
    large = [i for i in starts if columns[i].mostly(is_large) and columns[i + 1].mostly(is_large)]
    if not large:
        return _first_small_coordinate(columns, starts[0]) if starts else None
    # Point numbers can be as large as coordinates, but they are whole.
    fractions = {i: columns[i].has_fractions + columns[i + 1].has_fractions for i in large}
    best = [i for i in large if fractions[i] == max(fractions.values())]
    return best[0] if len(best) == 1 else None


def _first_small_coordinate(columns: Sequence[_Column], start: int) -> int | None:
    """Degrees or a local grid, where size does not set coordinates apart from names and heights."""
    run = list(takewhile(lambda column: column.is_numeric, columns[start:]))
    is_leftmost = not any(column.values for column in columns[:start])
    if is_leftmost and len(run) > 2 and not run[0].has_fractions:
        run = run[1:]
        if not (run[0].has_fractions and run[1].has_fractions):
            return None
    elif is_leftmost and len(run) == 4 and not run[3].has_fractions:
        run = run[:3]
    # More numbers than two coordinates and a height: they may be pieces of numbers, or minutes and seconds.
    if len(run) > 3 or run[0].mostly(is_large) != run[1].mostly(is_large):
        return None
    return run[0].index


def _around_coordinates(columns: Sequence[_Column], first: int) -> Columns | None:
    before = [column for column in columns[:first] if column.values]
    after = list(columns[first + 2 :])
    if after and after[0].has_fractions and after[0].mostly(is_large):
        return None
    has_height = len(after) > (0 if before else 1) and after[0].could_be_height
    height = after.pop(0).index if has_height else None
    coordinates = (first, first + 1)
    if before:
        is_numbered = len(before) == 2 and before[0].mostly(str.isdigit) and not before[1].has_fractions
        if len(before) > 1 and not is_numbered:
            return None
        description = slice(first + 2 + has_height, None)
        return Columns(before[-1].index, coordinates, height=height, description=description)
    names = [column for column in after if not column.has_fractions and column.values]
    if len(names) > 1:
        names = [column for column in names if column.resembles_names]
    if len(names) != 1:
        return None
    name = names[0].index
    description = slice(name + 1, None) if name < len(columns) - 1 else slice(after[0].index, name)
    return Columns(name, coordinates, height=height, description=description)
