import re
import zipfile

import openpyxl
import pytest

from processing.errors import InputError
from processing.points.reading import SurveyedPoint, read_points
from processing.vectors import limits as file_limits

ROWS = [["Nr", "E", "N", "H"], ["007", 500000.5, 300000, 123.456], [8, "500 001,25", "300001,5", None]]
POINTS = (
    SurveyedPoint("007", 500000.5, 300000, 123.456, ""),
    SurveyedPoint("8", 500001.25, 300001.5, None, ""),
)
SHEET_PART = "xl/worksheets/sheet1.xml"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "misnamed.csv"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def rewrite_sheet(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[SHEET_PART] = change(parts[SHEET_PART])
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def test_points_are_found_among_notes_and_margins(path):
    workbook(notes=[["Read me"]] * 9, points=[["Wykaz"], [], *([None, *row] for row in ROWS)]).save(path)
    table = read_points(path)
    assert (table.points, table.warnings) == (POINTS, ())


def test_zeros_shown_by_the_cell_format_are_kept(path):
    book = workbook(points=ROWS)
    book["points"]["A2"] = 7
    book["points"]["A2"].number_format = "000"
    book.save(path)
    assert read_points(path).points == POINTS


def test_rows_beyond_the_declared_range_are_read(path):
    workbook(points=ROWS).save(path)
    rewrite_sheet(path, lambda xml: re.sub(rb'dimension ref="[^"]*"', b'dimension ref="A1:C2"', xml))
    assert read_points(path).points == POINTS


@pytest.mark.parametrize("value", ["#N/A", "=B2+1", True])
def test_cell_without_a_number_is_located(path, value):
    workbook(points=[*ROWS, [], ["P3", value, 300002]]).save(path)
    with pytest.raises(InputError, match="line 5, column 2"):
        read_points(path)


def test_points_on_two_worksheets(path):
    workbook(control=ROWS, check=ROWS).save(path)
    with pytest.raises(InputError, match="several worksheets: control, check"):
        read_points(path)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda xml: xml[: xml.rindex(b"<row") + 9], "damaged"),
        (lambda xml: xml + b" " * 2 * file_limits.MEGABYTE, "unpacks to more than 1 MB"),
    ],
)
def test_unusable_worksheet(path, monkeypatch, change, expected):
    monkeypatch.setattr(file_limits, "MAX_UNPACKED_BYTES", file_limits.MEGABYTE)
    workbook(points=ROWS).save(path)
    rewrite_sheet(path, change)
    with pytest.raises(InputError, match=expected):
        read_points(path)


def test_too_many_rows_are_refused_before_parsing(path, monkeypatch):
    workbook(points=ROWS).save(path)
    rows = b"<row><c><v>1</v></c></row>" * 250_000
    rewrite_sheet(path, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))
    monkeypatch.delattr(openpyxl, "load_workbook")
    with pytest.raises(InputError, match="more than 200000 points"):
        read_points(path)


def test_another_archive(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("points.doc", b"")
    with pytest.raises(InputError, match="not an XLSX workbook"):
        read_points(path)
