"""A record as a file to fill in or to keep. An empty record gives the template."""

import csv
import io
import json
from collections.abc import Iterator
from datetime import date
from typing import Any

from processing.production.fields import DOCUMENTS, GROUPS, Field
from processing.production.record import ProductionRecord
from processing.production.spellings import CHOICE_SPELLINGS, SPELLINGS

FORMATS = ("xlsx", "csv", "toml", "json")
LANGUAGES = ("en", "pl")
# A table's own words. They are read back, so they are not in the translators' catalogue.
ITEM_HEADERS = {"en": ("Item", "Value", "Takes"), "pl": ("Pozycja", "Wartość", "Możliwe wartości")}
PHOTO_HEADERS = {"en": ("Photo", "Date", "Sheets"), "pl": ("Zdjęcie", "Data", "Arkusze")}
WORKSHEETS = {"en": ("Record", "Photos"), "pl": ("Dane", "Zdjęcia")}
ANSWERS = {"yes": "Yes", "no": "No"}
COLUMN_WIDTHS = (52, 28, 60)
TOML_EXAMPLES = {"text": '""', "flag": "true", "day": "2024-05-31", "documents": "[]"}

Cells = tuple[Any, ...]


def write_record(record: ProductionRecord, kind: str, language: str = "en") -> bytes:
    if kind == "json":
        document = record.to_json() if record.photos else record.values_json()
        return json.dumps(document, indent=2, ensure_ascii=False).encode() + b"\n"
    if kind == "toml":
        return "\n".join(_toml_lines(record)).encode() + b"\n"
    photos = [(photo.name, photo.day, ", ".join(photo.sheets)) for photo in record.photos]
    tables = [ITEM_HEADERS[language], *_item_rows(record, language)], [PHOTO_HEADERS[language], *photos]
    return _workbook(tables, language) if kind == "xlsx" else _csv([*tables[0], (), *tables[1]], language)


def _toml_lines(record: ProductionRecord) -> Iterator[str]:
    def spelled(value: object) -> str:
        return str(value) if isinstance(value, date) else json.dumps(value, ensure_ascii=False)

    yield "# Production record. Remove the # before each item that you state."
    for title, fields in GROUPS.items():
        yield f"\n# --- {title}"
        for field in fields:
            value, takes = getattr(record, field.key), ", ".join(field.choices) or field.unit
            example = TOML_EXAMPLES.get(field.kind, '""' if field.choices else "0")
            line = f"# {field.key} = {example}" if value is None else f"{field.key} = {spelled(value)}"
            yield f"{line}  # {field.label}" + (f": {takes}" if takes else "")
    yield "\n# --- Each photo used"
    if not record.photos:
        yield '# [[photos]]\n# name = "3-0412"\n# date = 2024-05-31\n# sheets = ["N-34-139-A-c-1"]'
    for photo in record.photos:
        yield f"[[photos]]\nname = {spelled(photo.name)}\ndate = {photo.day}"
        yield f"sheets = {spelled(photo.sheets)}\n"


def _item_rows(record: ProductionRecord, language: str) -> Iterator[Cells]:
    def name(code: str, label: str) -> str:
        return SPELLINGS[code].partition("|")[0] if language == "pl" else label

    def row(label: str, field: Field, value: object) -> Cells:
        choices = ANSWERS if field.kind in ("flag", "documents") else field.choices
        words = {
            code: CHOICE_SPELLINGS[code].partition("|")[0] if language == "pl" else word
            for code, word in choices.items()
        }
        if isinstance(value, bool):
            value = "yes" if value else "no"
        return label, words.get(str(value), value), " / ".join(words.values())

    for field, value in record.items():
        if field.kind == "documents":
            for code, label in DOCUMENTS.items():
                yield row(name(code, label), field, None if value is None else code in value)
        else:
            yield row(name(field.key, field.label) + (f" [{field.unit}]" if field.unit else ""), field, value)


def _csv(rows: list[Cells], language: str) -> bytes:
    def text(cell: object) -> object:
        if isinstance(cell, float):
            # With a fourth decimal, 12.345 cannot be taken for thousands.
            number = str(cell) + "0" * (len(str(cell).partition(".")[2]) == 3 and cell >= 1)
            return number.removesuffix(".0").replace(".", "," if language == "pl" else ".")
        return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")) else cell

    file = io.StringIO()
    csv.writer(file, delimiter=";" if language == "pl" else ",").writerows(map(text, row) for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _workbook(tables: tuple[list[Cells], ...], language: str) -> bytes:
    import openpyxl.styles  # Slow to import.

    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for title, rows in zip(WORKSHEETS[language], tables, strict=True):
        sheet = book.create_sheet(title)
        for line, row in enumerate(rows, start=1):
            for column, value in enumerate(row, start=1):
                cell = sheet.cell(line, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"  # never a formula
                if line == 1:
                    cell.font = openpyxl.styles.Font(bold=True)
                    sheet.column_dimensions[cell.column_letter].width = COLUMN_WIDTHS[column - 1]
        sheet.freeze_panes = "A2"
    book.save(file := io.BytesIO())
    return file.getvalue()
