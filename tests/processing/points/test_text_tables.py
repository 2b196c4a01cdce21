import codecs

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from processing.points.reading import SurveyedPoint, read_points

CLEAN = (
    "id,easting,northing,height,description\n"
    "007,7500010.25,5790020.5,101.125,róg muru\n"
    "Ż2,7500110.75,5790120.125,-1.5,środek włazu\n"
)
POINTS = (
    SurveyedPoint("007", 7500010.25, 5790020.5, 101.125, "róg muru"),
    SurveyedPoint("Ż2", 7500110.75, 5790120.125, -1.5, "środek włazu"),
)
HEADER, FIRST, SECOND = CLEAN.splitlines()
ROWS = f"{FIRST}\n{SECOND}\n"
POLISH = CLEAN.replace(",", ";").replace(".", ",")

RESAVED = {
    "clean": CLEAN,
    "semicolons and decimal commas": POLISH,
    "tabs": POLISH.replace(";", "\t"),
    "pipes": CLEAN.replace(",", " | "),
    "single spaces": POLISH.replace(";", " "),
    "runs of spaces": CLEAN.replace(",", "    "),
    "space after comma": CLEAN.replace(",", ", "),
    "quoted decimal commas": "".join('"' + line.replace(";", '","') + '"\n' for line in POLISH.splitlines()),
    "declared separator": "sep=;\n" + POLISH,
    "thousands spaces": POLISH.replace("7500", "7 500 ").replace("5790", "5\xa0790\xa0"),
    "thousands points": POLISH.replace("7500", "7.500.").replace("5790", "5.790."),
    "thousands spaces in aligned columns": POLISH.replace(";", "   ").replace("7500", "7 500 "),
    "unicode minus": CLEAN.replace("-", "\u2212"),
    "exponent": CLEAN.replace("7500010.25", "7.50001025E+06"),
    "decomposed letters": CLEAN.replace("Ż", "Z\u0307"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "titles and comments": f"Wykaz X, Y z 12.05.2024\n\n# EPSG:2178\n{HEADER}\n{FIRST}\n// dzień 2\n{SECOND}",
    "commented header": "# " + CLEAN,
    "blank rows and columns": CLEAN.replace("\n", ",,\n,,,,\n \n"),
    "units row": f"{HEADER}\n,[m],[m],[m],\n{ROWS}",
    "rule and column numbers": f"{HEADER}\n-----------\n1,2,3,4,5\n{ROWS}",
    "joined files": f"{HEADER}\n{FIRST}\n\ufeff{HEADER}\n{SECOND}\n",
    "line break in a description": CLEAN.replace("róg muru", '"róg\nmuru"'),
    "polish labels": "NR PUNKTU,Wschód [m],PÓŁNOC [m],Wysokość,Opis\n" + ROWS,
    "directions beside letters": "Name,Y (east),X (north),Z,Code\n" + ROWS,
    "labels with spaces": "Point ID Easting (m) Northing (m) H [m] Desc\n" + ROWS.replace(",", " "),
    "other order and unknown columns": (
        "Lp.;opis;N;sigma E;E;H;nr\n"
        "1;róg muru;5790020,5;0,01;7500010,25;101,125;007\n"
        "2;środek włazu;5790120,125;0,02;7500110,75;-1,5;Ż2\n"
    ),
}


def read(folder, content, **options):
    path = folder / "points.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_points(path, **options)


@pytest.mark.parametrize("text", RESAVED.values(), ids=RESAVED)
def test_every_saving_gives_the_same_points(tmp_path, text):
    table = read(tmp_path, text)
    assert (table.points, table.warnings) == (POINTS, ())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_encodings(tmp_path, encoding):
    table = read(tmp_path, CLEAN.encode(encoding))
    assert (table.points, table.warnings) == (POINTS, ())


def test_big_endian_mark(tmp_path):
    assert read(tmp_path, codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be")).points == POINTS


def test_code_page_is_assumed_with_a_warning(tmp_path):
    table = read(tmp_path, CLEAN.encode("cp1250"))
    assert table.points == POINTS
    assert "Windows-1250" in str(*table.warnings)


def test_code_page_that_is_also_valid_utf8(tmp_path):
    table = read(tmp_path, "NR;PÓŁNOC;E\nA;300000;500000\n".encode("cp1250"))
    assert table.points == (SurveyedPoint("A", 500000, 300000, None, ""),)


@pytest.mark.parametrize(
    ("row", "name", "height", "description"),
    [
        ("P1 500000.5 300000.25", "P1", None, ""),
        ("007,500000.5,300000.25,99", "007", 99, ""),
        ("100001;500000,5;300000,25;99,5;12", "100001", 99.5, "12"),
        ("P1 500000,5 300000,25 99,5 2 m od muru", "P1", 99.5, "2 m od muru"),
        ("P1;500000.5;300000.25;kerb", "P1", None, "kerb"),
        ("P1;500000.5;300000.25;;kerb", "P1", None, "kerb"),
        ("500000.5\t300000.25\t12", "12", None, ""),
        ("500000.5 300000.25 99.5 007", "007", 99.5, ""),
        ("500000.5;300000.25;007;kerb", "007", None, "kerb"),
        ("500000.5;300000.25;99.5;kerb;P1", "P1", 99.5, "kerb"),
        ("1;P1;500000.5;300000.25", "P1", None, ""),
        ("GCP 1   500000.5   300000.25", "GCP 1", None, ""),
        ('"GCP 1" 500000.5 300000.25', "GCP 1", None, ""),
    ],
)
def test_columns_without_a_header(tmp_path, row, name, height, description):
    table = read(tmp_path, row, order="easting_first")
    assert table.points == (SurveyedPoint(name, 500000.5, 300000.25, height, description),)
    assert table.warnings == ()


@pytest.mark.parametrize("row", ["1 21.5 52.25 100.5", "21.5;52.25;100.5;1", "1 21,5 52,25 100,5"])
def test_degrees_without_a_header(tmp_path, row):
    table = read(tmp_path, row, order="easting_first")
    assert table.points == (SurveyedPoint("1", 21.5, 52.25, 100.5, ""),)


@pytest.mark.parametrize("header", ["", "Nr E N H Opis\n"])
def test_height_left_out_between_spaces(tmp_path, header):
    text = header + "A 500000 300000 99.5 wall\nB 500001 300001 kerb stone\nC 500002 300002 kerb\n"
    points = read(tmp_path, text, order="easting_first").points
    assert [(point.height, point.description) for point in points] == [
        (99.5, "wall"),
        (None, "kerb stone"),
        (None, "kerb"),
    ]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Osnowa 12 05 2024\n" + ROWS.replace(",", " "), "titles: 1. The last is line 1"),
        (CLEAN + "#P3,7500000,5790000\n", "comments: 1. The last is line 4"),
        (CLEAN + FIRST, "taken once: 007"),
        (CLEAN.replace("id,", "Znak,"), "column 1, “Znak”"),
    ],
)
def test_what_was_skipped_or_assumed_is_reported(tmp_path, text, warning):
    table = read(tmp_path, text, order="easting_first")
    assert table.points == POINTS
    assert warning in str(*table.warnings)


millimetres = st.tuples(
    st.integers(150_000_000, 850_000_000),
    st.integers(150_000_000, 780_000_000),
    st.integers(-2000, 2_499_000),
)


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(
    planted=st.dictionaries(
        st.from_regex(r"(P|Ż|GCP-|00)?[1-9][0-9]{0,3}", fullmatch=True), millimetres, min_size=1, max_size=5
    ),
    marks=st.sampled_from([(",", "."), *((d, m) for d in (";", "\t", "|", " ", "   ") for m in ".,")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1250"]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    quote=st.sampled_from(["", '"']),
    title=st.sampled_from([[], ["Wykaz współrzędnych", ""], ["# pomiar 2024"]]),
    has_header=st.booleans(),
    order=st.sampled_from(["easting_first", "northing_first"]),
    layout=st.sampled_from([(0, 1, 2), (0, 1, 2, 3), (1, 2, 0), (1, 2, 3, 0)]),
)
def test_planted_points_come_back(
    tmp_path_factory, planted, marks, encoding, ending, quote, title, has_header, order, layout
):
    delimiter, decimal = marks
    rows = [["Nr", "X", "Y", "H"]] * has_header
    for name, (easting, northing, height) in planted.items():
        pair = (easting, northing) if order == "easting_first" else (northing, easting)
        rows.append([name, *(f"{value / 1000:.3f}".replace(".", decimal) for value in (*pair, height))])
    lines = [delimiter.join(quote + row[column] + quote for column in layout) for row in rows]
    table = read(tmp_path_factory.getbasetemp(), ending.join(title + lines).encode(encoding), order=order)
    assert table.points == tuple(
        SurveyedPoint(name, easting / 1000, northing / 1000, height / 1000 if 3 in layout else None, "")
        for name, (easting, northing, height) in planted.items()
    )
