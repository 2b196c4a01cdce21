"""The tables as CSV files in a ZIP file, written as Excel reads them in each language."""

import csv
import io
from collections.abc import Callable
from pathlib import Path
from zipfile import ZipFile

import numpy as np

from processing.documents.exports.catalogue import tables_of, with_draft_column
from processing.documents.exports.table import Cell, Source, could_be_formula
from processing.documents.xml_text import xml_text
from processing.documents.zipping import open_entry

SIGNS = {"en": (",", "."), "pl": (";", ",")}  # between cells, and within a number
DECIMALS = 10  # finer than any measurement, in degrees too


def write_csv_files(source: Source, target: Path, progress: Callable[[float], None]) -> None:
    delimiter, decimal_sign = SIGNS[source.say.language]
    with ZipFile(target, "w") as archive:
        for plain in tables_of(source, progress):
            table = plain if plain.name == "summary" else with_draft_column(plain, source)
            # Without the byte order mark, Excel does not take the file for UTF-8.
            with io.TextIOWrapper(open_entry(archive, f"{table.name}.csv"), "utf-8-sig", newline="") as file:
                writer = csv.writer(file, delimiter=delimiter)
                writer.writerow(column.header(source.say) for column in table.columns)
                writer.writerows([_text(cell, decimal_sign) for cell in row] for row in source.cells(table))


def _text(cell: Cell, decimal_sign: str) -> str:
    if isinstance(cell, str):
        return "'" * could_be_formula(cell) + xml_text(cell)
    if isinstance(cell, float):
        return np.format_float_positional(round(cell, DECIMALS) + 0.0, trim="-").replace(".", decimal_sign)
    return "" if cell is None else str(cell)
