"""Taking the rows of the one worksheet with points out of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import Any

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points import limits
from processing.points.body import holds_points
from processing.points.grid import Grid, Row, filled_rows
from processing.points.numbers import StoredNumber
from processing.vectors.files import open_archive
from processing.vectors.limits import MEGABYTE
from processing.vectors.text import quotable

ZERO_PADDED = re.compile("00+")
FILLED_ROW_ENDINGS = (b"</v></c></row>", b"</is></c></row>")


def read_worksheets(file: str, content: bytes) -> dict[str, list[Row]]:
    try:
        _check_archive(file, content)
        return _visible_sheets(file, content)
    except InputError:
        raise
    # On a damaged file openpyxl lets through whatever its ZIP and XML parsers raise.
    except Exception as error:
        raise InputError(
            _("%(file)s is a damaged workbook or archive. Save the table again as CSV or XLSX."), file=file
        ) from error


def read_workbook(file: str, content: bytes) -> Grid:
    sheets = read_worksheets(file, content)
    with_points = {title: rows for title, rows in sheets.items() if holds_points(rows)}
    if len(with_points) > 1:
        raise InputError(
            _("%(file)s has points on several worksheets: %(sheets)s. Keep only one of them."),
            file=file,
            sheets=quotable(", ".join(with_points)),
        )
    return Grid(file, max((with_points or sheets).values(), key=len, default=[]))


def _check_archive(file: str, content: bytes) -> None:
    with open_archive(file, content) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(
                _(
                    "%(file)s is a ZIP archive but not an XLSX workbook or a Shapefile. "
                    "Unpack it, or save the table as CSV or XLSX."
                ),
                file=file,
            )
        worksheets = (name for name in archive.namelist() if name.startswith("xl/worksheets/"))
        if any(_fewest_rows(archive, name) > limits.MAX_FILLED_ROWS for name in worksheets):
            raise limits.too_many_points(file)


def _fewest_rows(archive: zipfile.ZipFile, name: str) -> int:
    """A lower bound on a worksheet's filled rows, far quicker than parsing them."""
    with archive.open(name) as member:
        chunks = iter(lambda: member.read(MEGABYTE), b"")
        return sum(chunk.count(ending) for chunk in chunks for ending in FILLED_ROW_ENDINGS)


def _visible_sheets(file: str, content: bytes) -> dict[str, list[Row]]:
    import openpyxl  # Slow to import, and most tables are text.

    # openpyxl warns of styles and extensions that it does not know, none of which holds a value.
    with (
        warnings.catch_warnings(action="ignore", category=UserWarning),
        closing(openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)) as book,
    ):
        visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
        return {sheet.title: filled_rows(file, _rows(sheet)) for sheet in visible}


def _rows(sheet: Any) -> Iterator[Row]:
    # Some programs declare too small a range, and the rows beyond it would be dropped.
    sheet.reset_dimensions()
    rows: Iterable[Iterable[Any]] = sheet.iter_rows()
    for line, cells in enumerate(rows, start=1):
        yield Row(line, [_text(cell) for cell in cells])


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    if value % 1:
        return StoredNumber(value)
    # A name typed as 007 is stored as 7 with the format 000.
    width = len(cell.number_format) if ZERO_PADDED.fullmatch(cell.number_format) else 0
    return StoredNumber(str(int(value)).zfill(width))
