"""The tables as an XLSX workbook, written row by row."""

import shutil
from collections.abc import Callable, Sequence
from datetime import date, datetime
from itertools import chain, islice
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from processing.documents.exports.catalogue import tables_of
from processing.documents.exports.table import Cell, Column, Source, Table, could_be_formula, utc
from processing.documents.heading import head_of
from processing.documents.xml_text import xml_text
from processing.documents.zipping import open_entry
from processing.errors import InputError
from processing.messages import gettext_noop as _

MOST_ROWS = 1_048_575  # Excel's, less the header
MEASURED_ROWS = 200  # that decide a column's width
WIDTHS = (9, 50)  # in characters
DAY_FORMATS = {"en": "yyyy-mm-dd", "pl": "dd\\.mm\\.yyyy"}
NAVY, RED = "1F3A5F", "B3261E"


def write_workbook(source: Source, folder: Path, target: Path, progress: Callable[[float], None]) -> None:
    dossier, book = source.dossier, Workbook(write_only=True)
    head, signed = head_of(dossier, "", source.say), dossier["sign_off"]
    for table in tables_of(source, progress):
        sheet = book.create_sheet(source.say(table.title))
        if head["draft"]:
            sheet.sheet_properties.tabColor, sheet.oddHeader.center.text = RED, head["draft"]
        _fill(sheet, table, source)
    book.properties.title = xml_text(" · ".join(filter(None, (head["draft"], head["subject"]))))
    book.properties.creator = f"OrthoQC {dossier['software']}"
    book.properties.created = book.properties.modified = utc(
        (signed and signed["at"]) or dossier["gathered_at"]
    )
    # `Workbook.save` would put the clock's time into the properties, and onto each part.
    ExcelWriter(book, ZipFile(folder / "parts.zip", "w")).save()
    with ZipFile(folder / "parts.zip") as parts, ZipFile(target, "w") as archive:
        for name in parts.namelist():
            with parts.open(name) as part, open_entry(archive, name) as entry:
                shutil.copyfileobj(part, entry)


def _fill(sheet: Any, table: Table, source: Source) -> None:
    headers, rows = [column.header(source.say) for column in table.columns], source.cells(table)
    first = list(islice(rows, MEASURED_ROWS))
    for index, header in enumerate(headers):
        width = _width(header, table.columns[index], [row[index] for row in first])
        sheet.column_dimensions[get_column_letter(index + 1)].width = width
    sheet.row_dimensions[1].height = 32
    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    sheet.append([_header(sheet, header) for header in headers])
    day_format, count = DAY_FORMATS[source.say.language], 0
    for count, row in enumerate(chain(first, rows), start=1):
        if count > MOST_ROWS:
            raise InputError(_("A table has more rows than a worksheet holds. Export CSV instead."))
        sheet.append([_cell(sheet, *each, day_format) for each in zip(table.columns, row, strict=True)])
    if count and table.name != "summary":
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(headers))}{count + 1}"


def _width(header: str, column: Column, cells: Sequence[Cell]) -> int:
    """The header may take two lines, beside its filter button."""
    shown = (
        f"{cell:.{column.digits or 7}f}" if isinstance(cell, float) else str(cell or "") for cell in cells
    )
    wanted = max(len(header) // 2 + 6, max(map(len, header.split())) + 3, *map(len, shown))
    return min(max(wanted + 2, WIDTHS[0]), WIDTHS[1])


def _header(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, text)
    cell.font, cell.fill = Font("Calibri", 11, bold=True, color="FFFFFF"), PatternFill("solid", NAVY)
    cell.alignment = Alignment(vertical="center", wrap_text=True)
    return cell


def _cell(sheet: Any, column: Column, value: Cell, day_format: str) -> Any:
    if value is None:
        return None
    if isinstance(value, str):
        text = xml_text(value)
        if not (could_be_formula(text) or text.startswith("#")):
            return text
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.quotePrefix = "s", True  # neither a formula nor an error, even once edited
        return cell
    cell = WriteOnlyCell(sheet)
    cell.value, cell.number_format = value, _format(column, value, day_format)
    if column.kind == "mixed":
        cell.alignment = Alignment(horizontal="left")
    return cell


def _format(column: Column, value: float | date, day_format: str) -> str:
    if isinstance(value, date):
        return f"{day_format} hh:mm" if isinstance(value, datetime) else day_format
    if column.digits:
        return "0." + "0" * column.digits
    # Values stand beside their limits here, and three decimals could show a failing one as on its limit.
    return "0" if isinstance(value, int) else "0.000####"
