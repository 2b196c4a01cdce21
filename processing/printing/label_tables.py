"""Labels in a table. It is read as check points are, but a name may recur, or be blank."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.points.body import find_body
from processing.points.cells import SUMMARY, tidy_name
from processing.points.formats import load_grid
from processing.points.grid import Row
from processing.points.labels import read_label
from processing.points.limits import MAX_NAME_LENGTH
from processing.points.records import AxisOrder
from processing.points.tables import list_rows
from processing.points.transformation import transform

KIND_FIELDS = re.compile(r"(?i)kind|type|typ|rodzaj.*")
NO_HEADER = _("%(file)s needs a header, such as: name, easting, northing, height, kind.")


@dataclass(frozen=True)
class Entry:
    """A row or a feature, as its file words it."""

    geometry: BaseGeometry
    name: str
    kind: str
    height: float | None
    unit: str | None  # of the height, where stated
    crs: str  # the file's


def read_table(
    file: str, content: bytes, crs: str, sheets: Sequence[BaseGeometry], source: str, order: AxisOrder | None
) -> tuple[list[Entry], list[Message]]:
    grid = load_grid(file, content)
    body = find_body(grid)
    if body.header is None:
        raise InputError(NO_HEADER, file=file)
    titles = list(body.header.cells)
    name = next((at for at, title in enumerate(titles) if read_label(title).meaning == "name"), None)
    kind = next((at for at, title in enumerate(titles) if KIND_FIELDS.fullmatch(title)), None)
    own_id = next((at for at, title in enumerate(titles) if read_label(title).meaning == "id"), name)

    def with_id(row: Row, key: str) -> Row:
        """In place of a column, where there is one, so that errors name the file's own columns."""
        before, after = ((), row.cells) if own_id is None else (row.cells[:own_id], row.cells[own_id + 1 :])
        return Row(row.line, [*before, key, *after])

    rows = _by_key(body.rows, own_id)
    keyed = [with_id(body.header, "id"), *(with_id(row, key) for key, row in rows.items())]
    footprints = [crs_tools.reproject(sheet, crs, source) for sheet in sheets]
    listing = list_rows(replace(grid, rows=keyed), source, footprints, order)
    warnings = [*body.warnings, *listing.warnings, *filter(None, [listing.assumption])]
    if not crs_tools.same(source, crs):
        listing, note = transform(file, listing, source, crs)
        warnings.append(note)
    points = shapely.points(listing.eastings, listing.northings)
    return [
        Entry(
            point, tidy_name(rows[key].cell(name)), rows[key].cell(kind), height, listing.height_unit, source
        )
        for key, point, height in zip(listing.names, points, listing.heights, strict=True)
    ], warnings


def _by_key(rows: Sequence[Row], column: int | None) -> dict[str, Row]:
    """Under their own names where a check point could bear them. A last row of totals is thus refused."""
    keyed: dict[str, Row] = {}
    for row in rows:
        own = tidy_name(row.cell(column))
        is_plain = own[:1].isalnum() and own.isprintable() and len(own) <= MAX_NAME_LENGTH
        fits = is_plain and own not in keyed and (row is rows[-1] or not SUMMARY.fullmatch(own))
        keyed[own if fits else f"({row.line})"] = row
    return keyed
