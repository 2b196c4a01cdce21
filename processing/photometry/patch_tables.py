"""A table of patches, for the command line."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

from processing.deliveries.flights import flight_key
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.photometry.patches import KINDS, USUAL_SIZE_PX, Patch, PhotoMark
from processing.points.cells import check_decimal_marks
from processing.points.columns import Columns
from processing.points.formats import load_grid
from processing.points.grid import Grid, Row
from processing.points.numbers import NO_VALUE, parse_number
from processing.vectors.files import read_bytes
from processing.vectors.geometries import MAX_MAGNITUDE

REQUIRED = ("sheet", "kind", "easting", "northing")
OPTIONAL = ("size_px", "photo", "photo_column", "photo_row", "photo_size_px")
NUMERIC = ("easting", "northing", "photo_column", "photo_row")
TITLE_ROWS = 20
MAX_PATCHES = 10_000


@dataclass(frozen=True)
class ListedPatch:
    file: str
    line: int
    sheet: str
    photo: str
    patch: Patch

    def error(self, cause: InputError) -> InputError:
        return _in_line(self.file, self.line, cause)

    def find(self, name: str, among: Sequence[str]) -> int:
        """A file may be named without its ending, and in any letter case."""
        found = [index for index, each in enumerate(among) if each == name] or [
            index for index, each in enumerate(among) if flight_key(each) == flight_key(name)
        ]
        if len(found) != 1:
            template = (
                _("“%(name)s” names several files.") if found else _("No file given is called “%(name)s”.")
            )
            raise self.error(InputError(template, name=name[:80]))
        return found[0]


def read_patches(path: Path) -> list[ListedPatch]:
    grid = load_grid(path.name, read_bytes(path))
    rows = [row for row in grid.rows if not row.is_comment]
    for place, header in enumerate(rows[:TITLE_ROWS]):
        labels = [re.sub(r"[\s_-]+", "_", cell.strip().lower()) for cell in header.cells]
        if set(REQUIRED) <= set(labels):
            columns = _columns(grid, header, labels)
            body = [row for row in rows[place + 1 :] if row.cells != header.cells]
            if not 0 < len(body) <= MAX_PATCHES:
                raise InputError(
                    _("%(file)s must list 1 to %(limit)d patches."), file=grid.file, limit=MAX_PATCHES
                )
            numeric = tuple(columns[label] for label in NUMERIC if label in columns)
            check_decimal_marks(grid, body, Columns(columns["sheet"], numeric))
            return [_listed(grid, row, columns, len(labels)) for row in body]
    raise InputError(_("%(file)s needs the columns %(names)s."), file=path.name, names=", ".join(REQUIRED))


def _columns(grid: Grid, header: Row, labels: Sequence[str]) -> dict[str, int]:
    known = (*REQUIRED, *OPTIONAL)
    for column, label in enumerate(labels):
        # Other columns are remarks; a mistyped size must not pass for one.
        if labels.count(label) > 1 if label in known else label.startswith(("size", "photo")):
            template = _("%(file)s, line %(line)s: “%(value)s” is repeated, or is none of %(names)s.")
            raise InputError(template, **grid.place(header, column), names=", ".join(known))
    return {label: column for column, label in enumerate(labels)}


def _listed(grid: Grid, row: Row, columns: Mapping[str, int], width: int) -> ListedPatch:
    def text(label: str) -> str:
        cell = normalize("NFC", row.cell(columns.get(label)).strip())
        return "" if cell in NO_VALUE else cell

    def number(label: str, default: float | None = None) -> float:
        value = parse_number(text(label)) if text(label) else default
        if value is None or abs(value) > MAX_MAGNITUDE:
            raise InputError(
                _("%(column)s needs a number, not “%(value)s”."), column=label, value=text(label)[:40]
            )
        return value

    try:
        if len(row.cells) > width:
            raise InputError(_("There are more values than columns."))
        if (kind := text("kind").lower()) not in KINDS:
            raise InputError(_("“%(kind)s” is none of %(names)s."), kind=kind[:40], names=", ".join(KINDS))
        size_px, mark = round(number("size_px", USUAL_SIZE_PX)), None
        if any(map(text, OPTIONAL[1:])):
            mark = PhotoMark(number("photo_column"), number("photo_row"), number("photo_size_px", size_px))
        patch = Patch(kind, number("easting"), number("northing"), size_px, mark)
    except InputError as error:
        raise _in_line(grid.file, row.line, error) from None
    return ListedPatch(grid.file, row.line, text("sheet"), text("photo"), patch)


def _in_line(file: str, line: int, cause: InputError) -> InputError:
    return InputError(_("%(file)s, line %(line)s: %(cause)s"), file=file, line=line, cause=cause.message)
