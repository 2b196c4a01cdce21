import pytest
from pyproj import CRS
from shapely import box

from processing.points.reading import AmbiguousOrderError, read_points

SHEET = box(500000, 300000, 502000, 302000)


@pytest.fixture
def read(tmp_path):
    def read(header, *pairs, **options):
        path = tmp_path / "points.csv"
        rows = [f"P{number},{first},{second}" for number, (first, second) in enumerate(pairs, start=1)]
        path.write_text("\n".join([header, *rows]))
        return read_points(path, **options)

    return read


def position(table):
    return table.points[0].easting, table.points[0].northing


def test_labels_outrank_order_and_footprints(read):
    table = read("id,E,N", (300100, 500100), footprints=[SHEET], order="northing_first")
    assert position(table) == (300100, 500100)
    assert "outside every sheet (1 of 1): P1" in str(table.warnings[0])
    assert "swap the coordinates" in str(table.warnings[1])


@pytest.mark.parametrize("header", ["", "id,X,Y", "id,Y,X"])
def test_order_refers_to_the_columns_as_they_stand(read, header):
    table = read(header, (300100, 500100), crs="EPSG:2180", order="northing_first")
    assert (position(table), table.warnings) == ((500100, 300100), ())


@pytest.mark.parametrize("header", ["", "id,X,Y", "id,Y,X"])
@pytest.mark.parametrize(("pair", "column"), [((500100, 300100), 2), ((300100, 500100), 3)])
def test_footprints_settle_it(read, header, pair, column):
    table = read(header, pair, crs="EPSG:2180", footprints=[SHEET])
    assert position(table) == (500100, 300100)
    assert f"column {column} was taken as easting" in str(*table.warnings)


def test_points_near_the_sheets_settle_it(read):
    table = read("", *((299500, 500000 + i) for i in range(7)), crs="EPSG:2180", footprints=[SHEET])
    assert position(table) == (500000, 299500)
    assert str(table.warnings[1]).endswith("(7 of 7): P1, P2, P3, P4, P5, ….")


def test_points_on_the_sheets_outrank_those_only_near(read):
    table = read("", (500100, 501100), crs="EPSG:2180", footprints=[box(501000, 500000, 501500, 500500)])
    assert position(table) == (501100, 500100)


@pytest.mark.parametrize(
    ("pairs", "options"),
    [
        ([(500100, 300100)], {}),
        ([(500100, 300100)], {"crs": "EPSG:2180"}),
        ([(500100, 300100)], {"crs": CRS(2180).to_wkt("WKT1_ESRI")}),
        ([(600100, 400100)], {"crs": "EPSG:2180", "footprints": [SHEET]}),
        ([(500100, 300100), (300200, 500200)], {"crs": "EPSG:2180", "footprints": [SHEET]}),
        ([(500100, 500200)], {"crs": "EPSG:2180", "footprints": [box(500000, 500000, 501000, 501000)]}),
        ([(5790000, 7500000)], {"crs": "EPSG:2180"}),
    ],
)
@pytest.mark.parametrize("header", ["", "id,X,Y"])
def test_otherwise_it_asks(read, header, pairs, options):
    with pytest.raises(AmbiguousOrderError, match="the columns easting and northing, or state the order"):
        read(header, *pairs, **options)


@pytest.mark.parametrize(
    ("crs", "header", "pair", "expected"),
    [
        ("EPSG:2178", "id,X,Y", (5790000, 7500000), (7500000, 5790000)),
        ("EPSG:2178", "", (7500000, 5790000), (7500000, 5790000)),
        ("EPSG:32634", "id,X,Y", (5790000, 500000), (500000, 5790000)),
        ("EPSG:27700", "id,X,Y", (400000, 300000), (400000, 300000)),
        ("EPSG:27700", "id,Y,X", (400000, 300000), (300000, 400000)),
    ],
)
def test_the_system_settles_it(read, crs, header, pair, expected):
    table = read(header, pair, crs=crs)
    assert position(table) == expected
    assert crs in str(*table.warnings)


def test_no_header_abroad_is_still_ambiguous(read):
    with pytest.raises(AmbiguousOrderError):
        read("", (400000, 300000), crs="EPSG:27700")


def test_points_outside_the_system_are_reported(read):
    assert "outside the area of EPSG:2178" in str(
        *read("id,E,N", (5790000, 7500000), crs="EPSG:2178").warnings
    )


@pytest.mark.parametrize(("crs", "expected"), [("EPSG:4326", (19.5, 50.5)), ("EPSG:2180", (535000, 292000))])
def test_of_two_pairs_the_one_in_the_system_is_read(tmp_path, crs, expected):
    path = tmp_path / "points.csv"
    path.write_text("id,lat,lon,northing,easting\nP1,50.5,19.5,292000,535000\n")
    assert position(read_points(path, crs=crs)) == expected
