import pytest

from processing.errors import InputError
from processing.points.reading import AmbiguousOrderError, MeasuredPoint, read_measured_points

HEADER = "id,easting,northing,measured_easting,measured_northing\n"
ROW = "007,500000.5,300000.25,500000.75,300000.125\n"
POINT = MeasuredPoint("007", 500000.5, 300000.25, 500000.75, 300000.125)


@pytest.fixture
def read(tmp_path):
    def read(text):
        path = tmp_path / "accuracy.csv"
        path.write_text(text)
        return read_measured_points(path)

    return read


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROW,
        (HEADER + ROW).replace(",", " ").replace(".", ","),
        "Point,Surveyed Easting (m),Surveyed Northing (m),MeasuredEasting,Northing (measured)\n" + ROW,
        "Północ orto;Wschód orto;Północ;Wschód;dE;Nr\n300000,125;500000,75;300000,25;500000,5;0,25;007",
    ],
)
def test_labels_place_the_columns(read, text):
    table = read(text)
    assert (table.points, table.warnings) == ((POINT,), ())


def test_every_sighting_of_a_point_is_returned(read):
    table = read(HEADER + ROW + ROW + "007,500000.5,300000.25,500001,300001\n")
    assert table.points == (POINT, POINT, MeasuredPoint("007", 500000.5, 300000.25, 500001, 300001))
    assert table.warnings == ()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (HEADER, "no rows"),
        (ROW, "needs the header"),
        (HEADER + ROW + "007,500009,300000.25,500001,300001\n", "also on line 2"),
        (HEADER + "007,500000.5,300000.25,500000.75,\n", "line 2, column 5"),
        (HEADER + "007,500000,5,300000,25,500000,75,300000,125\n", "line 2, column 6"),
        ("id,easting,northing\n007,500000.5,300000.25\n", "no column measured_easting"),
        (HEADER.replace("ing", "ing_ft") + ROW, "is in ft"),
        ("id,lon,lat,measured_lon,measured_lat\n1,21.5,52.5,21.6,52.6\n", "is in deg"),
    ],
)
def test_faulty_table(read, text, expected):
    with pytest.raises(InputError, match=expected):
        read(text)


def test_x_and_y_are_ambiguous(read):
    with pytest.raises(AmbiguousOrderError, match="Label the columns easting, northing"):
        read("id,x,y,measured_x,measured_y\n" + ROW)
