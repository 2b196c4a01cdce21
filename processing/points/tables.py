"""Points out of the rows of a text file or worksheet."""

from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from processing.crs import is_geographic
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points import alignment, cells
from processing.points.axis_order import AmbiguousOrderError, Readings, infer_order
from processing.points.body import Body, find_body
from processing.points.columns import PLAIN_AXES, Columns, measured_columns, surveyed_columns
from processing.points.details import details_in_rows
from processing.points.duplicates import BETWEEN_LINES, refuse_conflicts
from processing.points.grid import Grid
from processing.points.headerless import guess_columns
from processing.points.labels import read_label
from processing.points.placement import refuse_degrees
from processing.points.records import AxisOrder, Listing, MeasuredPoint, MeasuredTable
from processing.points.units import check_units, unit_of


def list_rows(
    grid: Grid, crs: str | None, footprints: Sequence[BaseGeometry], order: AxisOrder | None
) -> Listing:
    """`crs` is the table's own system, and `footprints` are in it."""
    body = find_body(grid)
    columns = _point_columns(grid, body, crs)
    body = replace(body, rows=alignment.restore_empty_heights(grid, body.rows, columns))
    values = _coordinates(grid, body, columns, unit_of(crs) if crs else None)
    names = [cells.read_name(grid, row, columns.name) for row in body.rows]
    heights = [cells.read_height(grid, row, columns.height) for row in body.rows]
    descriptions = [cells.read_description(row, columns.description) for row in body.rows]
    lines = (row.line for row in body.rows)
    refuse_conflicts(BETWEEN_LINES, grid.file, lines, names, zip(*values, heights, strict=True))
    left, right = values if columns.order_by_labels == "easting_first" else reversed(values)
    if crs:
        refuse_degrees(grid.file, left, right, crs, footprints)
    readings: Readings = {"easting_first": (left, right), "northing_first": (right, left)}
    assumption = None
    if columns.axes not in (None, PLAIN_AXES):
        order = columns.order_by_labels
    elif order is None:
        order, assumption = infer_order(
            grid.file,
            (min(columns.coordinates), max(columns.coordinates)),
            readings,
            crs=crs,
            footprints=footprints,
            x_as_easting=columns.order_by_labels if columns.axes else None,
        )
    details, ignored = details_in_rows(grid, body.header, body.rows, columns, names)
    warnings = grid.warnings + body.warnings + columns.warnings + ignored
    unit = (
        read_label(body.header.cell(columns.height)).unit
        if body.header and columns.height is not None
        else None
    )
    return Listing(names, *readings[order], heights, descriptions, details, warnings, order, assumption, unit)


def measured_rows(grid: Grid) -> MeasuredTable:
    body = find_body(grid)
    columns = _labelled_measured_columns(grid, body)
    values = _coordinates(grid, body, columns, "m")
    names = [cells.read_name(grid, row, columns.name) for row in body.rows]
    lines = (row.line for row in body.rows)
    refuse_conflicts(BETWEEN_LINES, grid.file, lines, names, zip(*values[:2], strict=True))
    details, ignored = details_in_rows(grid, body.header, body.rows, columns, names)
    points = tuple(map(MeasuredPoint, names, *values, details))
    return MeasuredTable(points, grid.warnings + body.warnings + columns.warnings + ignored)


def _point_columns(grid: Grid, body: Body, crs: str | None) -> Columns:
    if body.header is None:
        return guess_columns(grid, body.rows)
    return surveyed_columns(grid, body.header, geographic=bool(crs and is_geographic(crs)))


def _labelled_measured_columns(grid: Grid, body: Body) -> Columns:
    if body.header is None:
        raise InputError(
            _("%(file)s needs the header id, easting, northing, measured_easting, measured_northing."),
            file=grid.file,
        )
    columns = measured_columns(grid, body.header)
    if columns.axes == PLAIN_AXES:
        raise AmbiguousOrderError(
            _(
                "%(file)s: X is north in Poland and east elsewhere. "
                "Label the columns easting, northing, measured_easting and measured_northing."
            ),
            file=grid.file,
        )
    return columns


def _coordinates(grid: Grid, body: Body, columns: Columns, unit: str | None) -> list[Sequence[float]]:
    if body.header:
        alignment.check_widths(grid, body.header, body.rows, columns)
    values = cells.read_coordinates(grid, body.rows, columns)
    if body.header and unit:
        check_units(grid, body.header, body.rows, columns, unit)
    cells.check_decimal_marks(grid, body.rows, columns)
    alignment.check_split_numbers(grid, body.rows, columns)
    alignment.check_sizes(grid, body.rows, columns, values)
    return values
