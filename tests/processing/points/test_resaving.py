"""One list of points, however it is saved, gives the same points."""

import csv
import io
from dataclasses import astuple, replace

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Point

from processing.points.reading import SurveyedPoint, read_points
from tests.processing.vectors.writing import FORMATS, write_gis

HEADERS = [
    ["id", "easting", "northing", "height", "description"],
    ["Nr punktu", "Wschód [m]", "Północ [m]", "Wysokość [m]", "Opis"],
    ["NR", "Y", "X", "H", "KOD"],
    None,
]
NAME, EASTING, NORTHING, HEIGHT, DESCRIPTION = range(5)


def seeded(examples):
    return settings(derandomize=True, max_examples=examples, deadline=None, database=None)


def metres(least, most):
    return st.integers(least * 1000, most * 1000).map(lambda millimetres: millimetres / 1000)


@st.composite
def point_lists(draw):
    """In the ranges of PL-1992 or PL-2000, with or without heights and descriptions. One point is 007."""
    east, north = draw(st.sampled_from([(170_000, 140_000), (7_200_000, 5_450_000)]))
    name = st.builds("{}{}".format, st.sampled_from(["", "0", "P", "Ż", "GCP-", "12/"]), st.integers(1, 9999))
    phrases = st.sampled_from(["słup", "róg muru", "kerb, top", "oś; właz", 'znak "T"', ""])
    point = st.builds(
        SurveyedPoint,
        name,
        metres(east, east + 600_000),
        metres(north, north + 600_000),
        draw(st.sampled_from([st.none(), metres(-2, 2499)])),
        draw(st.sampled_from([st.just(""), phrases])),
    )
    first, *others = draw(st.lists(point, min_size=1, max_size=5, unique_by=lambda point: point.name))
    return replace(first, name="007"), *others


@st.composite
def tables(draw):
    """Points, their rows of cells, and the options that the reader needs for those rows."""
    points = draw(point_lists())
    header, north_first, name_last = draw(st.tuples(st.sampled_from(HEADERS), st.booleans(), st.booleans()))
    columns = [NORTHING, EASTING] if north_first else [EASTING, NORTHING]
    columns += [HEIGHT] * (points[0].height is not None)
    columns.insert(len(columns) if name_last else 0, NAME)
    columns += [DESCRIPTION] * any(point.description for point in points)
    rows = [[row[column] for column in columns] for row in filter(None, [header, *map(astuple, points)])]
    title = draw(st.sampled_from([[], [["Wykaz współrzędnych"], []]]))
    order = "northing_first" if north_first else "easting_first"
    return points, title + rows, {} if header in HEADERS[:2] else {"order": order}


@seeded(300)
@given(
    table=tables(),
    delimiter=st.sampled_from([",", ";", "\t", "|", " "]),
    decimal=st.sampled_from(".,"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1250"]),
    ending=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_as_text(tmp_path_factory, table, delimiter, decimal, encoding, ending, quoting):
    points, rows, options = table
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(
        [f"{cell:.3f}".replace(".", decimal) if isinstance(cell, float) else cell for cell in row]
        for row in rows
    )
    path = tmp_path_factory.getbasetemp() / "resaved.txt"
    path.write_bytes(text.getvalue().encode(encoding))
    assert read_points(path, **options).points == points


@seeded(100)
@given(table=tables(), decimal=st.sampled_from(".,"), width=st.sampled_from([0, 16]))
def test_as_columns_between_spaces(tmp_path_factory, table, decimal, width):
    points, rows, options = table
    cells = ([f"{c:.3f}".replace(".", decimal) if isinstance(c, float) else c for c in row] for row in rows)
    path = tmp_path_factory.getbasetemp() / "spaced.txt"
    path.write_text("\n".join(" ".join(cell.ljust(width) for cell in row) for row in cells), "utf-8")
    # Between spaces, quotation marks are the table's own.
    unquoted = tuple(replace(point, description=point.description.replace('"', "")) for point in points)
    assert read_points(path, **options).points == unquoted


@seeded(40)
@given(table=tables())
def test_as_a_workbook(tmp_path_factory, table):
    points, rows, options = table
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path := tmp_path_factory.getbasetemp() / "resaved.xlsx")
    assert read_points(path, **options).points == points


@seeded(30)
@given(points=point_lists(), ending=st.sampled_from(FORMATS))
def test_as_a_layer(tmp_path_factory, points, ending):
    path = write_gis(
        tmp_path_factory.mktemp("layer") / f"a.{ending}",
        [Point(point.easting, point.northing).wkt for point in points],
        None,
        id=[point.name for point in points],
        height=[float("nan") if point.height is None else point.height for point in points],
        description=[point.description for point in points],
    )
    assert read_points(path).points == points
