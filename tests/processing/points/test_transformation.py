import pytest
from shapely import Point

from processing.errors import InputError
from processing.points.reading import read_points
from tests.processing.vectors.writing import FORMATS, write_gis

# On a central meridian the northing is the scale times the meridian's arc, here GRS 80's up to 52° N.
ARC_M = 5_763_343.550
AT_19_EAST = 500_000, 0.9993 * ARC_M - 5_300_000  # EPSG:2180
AT_21_EAST = 7_500_000, 0.999923 * ARC_M  # EPSG:2178


@pytest.fixture(params=FORMATS)
def path(request, tmp_path):
    return tmp_path / f"a.{request.param}"


def read(path, place, declared, **options):
    table = read_points(write_gis(path, [Point(place).wkt], declared, nr=["007"], h=[99.5]), **options)
    [point] = table.points
    assert point.height == 99.5
    return pytest.approx((point.easting, point.northing), abs=0.001), " ".join(map(str, table.warnings))


@pytest.mark.parametrize(
    ("place", "source", "target", "expected", "note"),
    [
        ((19, 52), "EPSG:4258", "EPSG:2180", AT_19_EAST, "with no loss of accuracy"),
        ((21, 52), "EPSG:4258", "EPSG:2178", AT_21_EAST, "with no loss of accuracy"),
        ((19, 52), "EPSG:4326", "EPSG:2180", AT_19_EAST, "accurate to 1 m. Its error enters every residual"),
    ],
)
def test_the_declared_system_is_transformed(path, place, source, target, expected, note):
    position, said = read(path, place, source, crs=target)
    assert position == expected
    assert note in said


def test_the_swap_comes_before_the_transformation(path):
    assert read(path, (52, 19), "EPSG:4258", crs="EPSG:2180", swap=True)[0] == AT_19_EAST


def test_a_stated_system_outranks_the_declared_one(path):
    position, said = read(path, AT_21_EAST, "EPSG:2180", crs="EPSG:2178", source_crs="EPSG:2178")
    assert position == AT_21_EAST
    assert "declares EPSG:2180, but was read as EPSG:2178, as you stated" in said


def test_a_file_without_a_system_takes_the_one_ordered(path):
    position, said = read(path, AT_19_EAST, None, crs="EPSG:2180")
    assert position == AT_19_EAST
    assert "gives no coordinate system and was read as EPSG:2180" in said


def test_degrees_are_not_taken_for_metres(path):
    with pytest.raises(InputError, match="look like degrees, which EPSG:2180 does not use"):
        read(path, (19, 52), "EPSG:2180", crs="EPSG:2180")


def test_an_unknown_datum_is_not_guessed(tmp_path):
    with pytest.raises(InputError, match="no transformation of known accuracy"):
        read(tmp_path / "a.gpkg", (19, 52), "+proj=longlat +ellps=krass", crs="EPSG:2180")


def test_a_point_beyond_the_pole_is_named(path):
    write_gis(path, ["POINT (19 52)", "POINT (19 52.1)", "POINT (19 152)"], "EPSG:4258", nr=["A", "B", "C"])
    with pytest.raises(InputError, match="point “C” cannot be brought from EPSG:4258 to EPSG:2180"):
        read_points(path, crs="EPSG:2180")


def test_sheets_settle_the_order_of_a_table_in_another_system(tmp_path):
    (tmp_path / "a.txt").write_text("A 52.0000 19.0000\n")
    sheet = Point(AT_19_EAST).buffer(100)
    table = read_points(tmp_path / "a.txt", crs="EPSG:2180", source_crs="EPSG:4258", footprints=[sheet])
    assert (table.points[0].easting, table.points[0].northing) == pytest.approx(AT_19_EAST, abs=0.001)
    assert (table.order, table.source_crs) == ("northing_first", "EPSG:4258")
