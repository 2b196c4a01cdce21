"""Which column holds what, by the header."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points.grid import Grid, Row
from processing.points.labels import read_label
from processing.points.records import AxisOrder

GRID_AXES = ("easting", "northing")
PLAIN_AXES = ("x", "y")
GEOGRAPHIC_AXES = ("longitude", "latitude")
# In order of preference.
NAMES = ("id", "name", "point")
DESCRIPTIONS = ("description", "code", "remark")


@dataclass(frozen=True)
class Columns:
    """Positions count from 0."""

    name: int
    # Two, or four with measured ones: as `axes` names them, or left to right without a header.
    coordinates: tuple[int, ...]
    axes: tuple[str, str] | None = None
    height: int | None = None
    description: slice | None = None
    warnings: tuple[Message, ...] = ()

    @property
    def order_by_labels(self) -> AxisOrder:
        """With X taken for easting."""
        return "easting_first" if self.coordinates[0] < self.coordinates[1] else "northing_first"


def surveyed_columns(grid: Grid, header: Row, *, geographic: bool) -> Columns:
    choices = [GRID_AXES, PLAIN_AXES]
    choices.insert(0 if geographic else len(choices), GEOGRAPHIC_AXES)
    axes, coordinates = _find_axes(grid, header, choices, measured=False)
    return replace(
        _with_name(grid, header, coordinates),
        axes=axes,
        height=_first(header, ["height"]),
        description=_description(grid, header),
    )


def measured_columns(grid: Grid, header: Row) -> Columns:
    choices = [GRID_AXES, PLAIN_AXES, GEOGRAPHIC_AXES]
    axes, surveyed = _find_axes(grid, header, choices, measured=False)
    measured = _find_axes(grid, header, [axes], measured=True)[1]
    return replace(_with_name(grid, header, surveyed + measured), axes=axes)


def _find_axes(
    grid: Grid, header: Row, choices: Sequence[tuple[str, str]], *, measured: bool
) -> tuple[tuple[str, str], tuple[int, ...]]:
    found = {axis: _positions(header, axis, measured=measured) for axes in choices for axis in axes}
    axes = max(choices, key=lambda pair: sum(bool(found[axis]) for axis in pair))
    for axis in axes:
        if len(found[axis]) > 1:
            raise InputError(
                _("%(file)s, line %(line)s, column %(column)s: “%(value)s” repeats an earlier column."),
                **grid.place(header, found[axis][1]),
            )
        if not found[axis]:
            raise _missing(grid, header, f"measured_{axis}" if measured else axis)
    return axes, tuple(found[axis][0] for axis in axes)


def _with_name(grid: Grid, header: Row, coordinates: tuple[int, ...]) -> Columns:
    if (name := _first(header, NAMES)) is not None:
        return Columns(name, coordinates)
    # A first or last column under a label of the surveyor's own; failing that, the rows' ordinals.
    others = [
        column
        for column in [*range(min(coordinates)), len(header.cells) - 1]
        if header.cell(column)
        and column not in coordinates
        and read_label(header.cell(column)).meaning not in ("ordinal", "height", "description", "remark")
    ]
    ordinals = _positions(header, "ordinal")
    candidates = sorted(others + ordinals, key=lambda column: column > min(coordinates))
    if not candidates:
        raise _missing(grid, header, "id")
    assumed = _("%(file)s: the points' names were taken from column %(column)s, “%(value)s”.")
    return Columns(
        candidates[0], coordinates, warnings=(message(assumed, **grid.place(header, candidates[0])),)
    )


def _description(grid: Grid, header: Row) -> slice | None:
    column, width = _first(header, DESCRIPTIONS), len(header.cells)
    if grid.is_spaced and column in (None, width - 1):
        return slice(width if column is None else column, None)
    return None if column is None else slice(column, column + 1)


def _positions(header: Row, meaning: str, *, measured: bool = False) -> list[int]:
    labels = enumerate(map(read_label, header.cells))
    return [column for column, label in labels if (label.meaning, label.measured) == (meaning, measured)]


def _first(header: Row, meanings: Sequence[str]) -> int | None:
    return next((column for meaning in meanings for column in _positions(header, meaning)), None)


def _missing(grid: Grid, header: Row, label: str) -> InputError:
    return InputError(
        _("%(file)s, line %(line)s: the header “%(value)s” has no column %(label)s."),
        file=grid.file,
        line=header.line,
        value=header.excerpt,
        label=label,
    )
