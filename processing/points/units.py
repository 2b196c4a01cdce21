"""Holding the units that a header states against those expected."""

from collections.abc import Sequence

from processing import crs as systems
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points.columns import GEOGRAPHIC_AXES, Columns
from processing.points.grid import Grid, Row
from processing.points.labels import read_label
from processing.points.numbers import is_large

UNIT_OF_SYMBOL = {"ftUS": "ft", "°": "deg"}


def unit_of(crs: str) -> str:
    symbol = systems.unit_symbol(crs)
    return UNIT_OF_SYMBOL.get(symbol, symbol)


def check_units(grid: Grid, header: Row, rows: Sequence[Row], columns: Columns, expected: str) -> None:
    for column in columns.coordinates:
        unit = read_label(header.cell(column)).unit
        # Some programs write projected coordinates under longitude and latitude.
        if not unit and columns.axes == GEOGRAPHIC_AXES and not is_large(rows[0].cell(column)):
            unit = "deg"
        if unit == "deg" != expected:
            raise InputError(
                _(
                    "%(file)s, line %(line)s, column %(column)s: “%(value)s” is in degrees, but coordinates "
                    "in %(expected)s are needed. Convert them, or choose the points' own coordinate system: "
                    "EPSG:4326 for WGS 84, or EPSG:4258 for ETRS89."
                ),
                **grid.place(header, column),
                expected=expected,
            )
        if unit and unit != expected:
            raise InputError(
                _(
                    "%(file)s, line %(line)s, column %(column)s: “%(value)s” is in %(unit)s, but coordinates "
                    "in %(expected)s are needed. Convert them, or check the coordinate system."
                ),
                **grid.place(header, column),
                unit=unit,
                expected=expected,
            )
