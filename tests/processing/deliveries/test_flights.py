from datetime import date

import openpyxl
import pytest

from processing.deliveries.dates import readings
from processing.deliveries.flights import Flight, read_flights
from processing.errors import InputError

TODAY, MAY_3, MAY_9 = date(2025, 1, 1), date(2024, 5, 3), date(2024, 5, 9)


@pytest.fixture
def read(tmp_path):
    def run(text):
        (tmp_path / "t.csv").write_text(text)
        return read_flights(tmp_path / "t.csv", TODAY)[0]

    return run


def test_the_spellings_of_one_day():
    spellings = "2024-05-03|2024/5/3|20240503|03.05.2024|3.5.2024 r.|3 V 2024|3 maja 2024|May 3, 2024"
    for text in [*spellings.split("|"), "03-May-2024", "2024-05-03T23:10:00+02:00"]:
        assert readings(text) == [MAY_3], text
    assert readings("03/05/2024") == [date(2024, 3, 5), MAY_3]
    assert readings("13/05/2024") == readings("05/13/2024") == [date(2024, 5, 13)]
    for text in ("03.05.24", "45415", "2024", "2023-02-29", "05.13.2024", "3 smarch 2024"):
        assert readings(text) == [], text


@pytest.mark.parametrize(
    "text",
    [
        "sheet,from,to\na,2024-05-03,2024-05-09\nb,2024-05-03,\n",
        "Nalot 2024, blok 7\n\nLp;Data do;Godło;Data od\n1;9.05.2024;a;3.05.2024\n2;;b;3.05.2024\n",
        "a\t2024-05-03\t2024-05-09\nb\t2024-05-03\nB.tif\t2024-05-03\n",
        "sheet,from,to,height,speed\na,3 May 2024,9 May 2024,1200,90\nb,3 May 2024,,1200,90\n",
        "sheet;from;to\na;3 May 2024 10:00;9 May 2024 10:00\nb;3 May 2024 10:00\n",
    ],
)
def test_tables_as_they_are_written(read, text):
    assert read(text) == [Flight("a", MAY_3, MAY_9), Flight("b", MAY_3, MAY_3)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sheet,date\na,13/05/2024\nb,03/05/2024", "line 3, column 2: in “03/05/2024” either the day or"),
        ("sheet,date\na,2024-05-03\nA,2024-05-04", "other dates in line 2"),
        ("sheet,from,to\na,2024-05-09,2024-05-03", "last day is before the first"),
        ("sheet,date\na,2042-05-03", "in the future"),
        ("sheet,date\na,", "date is missing"),
        ("sheet,date\n,2024-05-03", "not a sheet's name"),
        ("sheet,date,flight date\na,2024-05-03,2024-05-09", "could be the same column"),
        ("sheet,processed,sent\na,2024-05-03,2024-05-09", "needs the columns"),
        ("sheet,date\n", "no dates"),
        ("", "needs the columns"),
    ],
)
def test_a_doubtful_table_is_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_workbook_gives_its_date_cells_and_must_have_one_worksheet(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "t.xlsx"
    book.active.append(["godlo", "akt_data", "dt_pzgik"])
    book.active.append(["N-34-139-A-c-1-1", MAY_3, MAY_9])
    other = book.create_sheet()
    book.save(path)
    assert read_flights(path, TODAY)[0] == [Flight("N-34-139-A-c-1-1", MAY_3, MAY_3)]
    other.append(["Planned"])
    book.save(path)
    with pytest.raises(InputError, match="several worksheets"):
        read_flights(path, TODAY)


@pytest.mark.parametrize(
    "content",
    [b"%PDF-1.7", b"\xd0\xcf\x11\xe0", b"PK\x03\x04", b"<?xml", b"\0\1\2\3\0\0\0", b"a,b\n" * 202_000],
    ids=["pdf", "xls", "damaged", "xml", "binary", "long"],
)
def test_an_unreadable_table_is_not_taken_for_one_of_points(tmp_path, content):
    (tmp_path / "t.csv").write_bytes(content)
    with pytest.raises(InputError) as raised:
        read_flights(tmp_path / "t.csv", TODAY)
    assert "point" not in str(raised.value)
