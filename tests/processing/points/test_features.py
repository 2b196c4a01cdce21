"""Surveyed and measured points from GIS files."""

from math import nan

import pytest
from shapely import box

from processing.errors import InputError
from processing.points.reading import MeasuredPoint, SurveyedPoint, read_measured_points, read_points
from tests.processing.vectors.writing import FORMATS, write_gis

PLACES = ["POINT (500000.25 300000.5)", "POINT (500010 300020)"]
EXCHANGED = ["POINT (300000.5 500000.25)", "POINT (300020 500010)"]
NAMES = ["007", "Ż2"]
SHEET = box(499900, 299900, 500100, 300100)
MEASURED = {"measured_easting": [500000.5, 500009.0], "measured_northing": [300000.0, 300020.125]}


@pytest.fixture(params=FORMATS)
def path(request, tmp_path):
    return tmp_path / f"a.{request.param}"


def positions(table):
    return [(point.easting, point.northing) for point in table.points]


def said(table):
    return " ".join(map(str, table.warnings))


@pytest.mark.parametrize(
    "labels", ["id height description", "NUMER_PUNKTU H Opis", "identyfikator rzedna kod"]
)
def test_fields_are_told_by_their_labels(path, labels):
    fields = dict(zip(labels.split(), [NAMES, [101.125, nan], ["róg muru", None]], strict=True))
    table = read_points(write_gis(path, PLACES, **fields))
    assert table.points == (
        SurveyedPoint("007", 500000.25, 300000.5, 101.125, "róg muru"),
        SurveyedPoint("Ż2", 500010, 300020, None, ""),
    )
    assert (table.source_crs, table.order, table.warnings) == ("EPSG:2180", None, ())


@pytest.mark.parametrize(
    ("wkt", "kind", "fields", "height"),
    [
        ("POINT Z (500000 300000 99.5)", "Point Z", {}, 99.5),
        ("MULTIPOINT Z ((500000 300000 99.5))", "MultiPoint Z", {}, 99.5),
        ("POINT Z (500000 300000 0)", "Point Z", {}, None),
        ("POINT M (500000 300000 7)", "Unknown", {}, None),
        ("POINT Z (500000 300000 99.5)", "Point Z", {"h": ["65,25"]}, 65.25),
        ("POINT Z (500000 300000 99.5)", "Point Z", {"h": [nan]}, 99.5),
    ],
)
def test_heights(path, wkt, kind, fields, height):
    table = read_points(write_gis(path, [wkt], kind=kind, nr=["A"], **fields))
    assert table.points == (SurveyedPoint("A", 500000, 300000, height, ""),)


@pytest.mark.parametrize(
    ("fields", "names", "warning"),
    [
        ({"nr": [12.0, 13.0]}, ["12", "13"], ""),
        ({"Id": [0, 0], "nazwa": NAMES}, NAMES, ""),
        ({"typ": ["a", "a"], "znak": NAMES}, NAMES, "names were taken from the field “znak”"),
        ({"lp": [4, 5]}, ["4", "5"], "names were taken from the field"),
    ],
)
def test_names(path, fields, names, warning):
    table = read_points(write_gis(path, PLACES, **fields))
    assert [point.name for point in table.points] == names
    assert warning in said(table) if warning else not table.warnings


def test_repeats_and_strays_are_reported(path):
    write_gis(path, [PLACES[0], PLACES[0], "POINT (600000 300000)"], nr=["A", "A", "B"])
    table = read_points(path, crs="EPSG:2180", footprints=[SHEET])
    assert "taken once: A." in said(table)
    assert "outside every sheet (1 of 2): B." in said(table)


def test_exchanged_coordinates_are_pointed_out_and_swapped_only_on_request(path):
    write_gis(path, EXCHANGED, nr=NAMES)
    table = read_points(path, crs="EPSG:2180", footprints=[SHEET])
    assert positions(table) == [(300000.5, 500000.25), (300020, 500010)]
    assert "exchanged, 2 of the points would lie on the sheets instead of 0" in said(table)
    table = read_points(path, crs="EPSG:2180", footprints=[SHEET], swap=True)
    assert (positions(table), table.warnings) == ([(500000.25, 300000.5), (500010, 300020)], ())


def test_a_stated_order_is_not_dropped_in_silence(path):
    table = read_points(write_gis(path, PLACES, nr=NAMES), order="northing_first")
    assert positions(table) == [(500000.25, 300000.5), (500010, 300020)]
    assert "the order that you stated was not used" in said(table)


@pytest.mark.parametrize(
    ("second", "fields", "expected"),
    [
        (None, {"nr": NAMES}, "feature 2: the point has no geometry"),
        (PLACES[1], {"nr": ["A", None]}, "feature 2, field nr: the point has no name"),
        (PLACES[1], {"nr": ["A", "B" * 101]}, "feature 2, field nr: .* is over 100 characters"),
        (PLACES[1], {"nr": ["A", "A"]}, "feature 2: point “A” is also feature 1"),
        (PLACES[1], {"nr": NAMES, "h": ["1.5", "brak"]}, "feature 2, field h: “brak” is not a number"),
        (PLACES[1], {"nr": NAMES, "h": ["1.5", "1,234"]}, "could mark decimals or thousands"),
    ],
)
def test_a_faulty_feature_is_named(path, second, fields, expected):
    with pytest.raises(InputError, match=expected):
        read_points(write_gis(path, [PLACES[0], second], **fields))


def test_several_points_under_one_name(path):
    with pytest.raises(InputError, match="feature 1: it has 2 points"):
        read_points(write_gis(path, ["MULTIPOINT ((500000 300000), (500001 300001))"], nr=["A"]))


def test_no_field_for_names(tmp_path):
    with pytest.raises(InputError, match=r"has no field id with values\. Its fields are: h"):
        read_points(write_gis(tmp_path / "a.geojson", PLACES, h=[1.5, 2.5]))


@pytest.mark.parametrize(
    ("wkts", "crs", "surveyed"),
    [
        (PLACES, "EPSG:2180", {}),
        (
            ["POINT (19 50.6)"] * 2,
            "EPSG:4326",
            {"easting": [500000.25, 500010], "northing": [300000.5, 300020]},
        ),
    ],
    ids=["geometry", "fields"],
)
def test_measured_points(path, wkts, crs, surveyed):
    table = read_measured_points(write_gis(path, wkts, crs, id=NAMES, **surveyed, **MEASURED))
    assert table.points == (
        MeasuredPoint("007", 500000.25, 300000.5, 500000.5, 300000),
        MeasuredPoint("Ż2", 500010, 300020, 500009, 300020.125),
    )


@pytest.mark.parametrize(
    ("wkts", "crs", "fields", "expected"),
    [
        (PLACES, "EPSG:2180", {}, "has no field measured_easting"),
        (PLACES, "EPSG:2180", {"orto_e": [1, 2]}, "has no field measured_northing"),
        (PLACES, "EPSG:2180", {"orto_x": [1, 2], "orto_y": [1, 2]}, "X is north in Poland"),
        (PLACES, "EPSG:2180", {"orto_e_ft": [1, 2], "orto_n_ft": [1, 2]}, "orto_e_ft is not in metres"),
        (PLACES, "EPSG:2180", {**MEASURED, "measured_easting": [1, nan]}, "feature 2.*coordinate is missing"),
        (PLACES, "EPSG:2992", MEASURED, "EPSG:2992, whose units are not metres"),
        (PLACES, "EPSG:3857", MEASURED, "EPSG:3857, whose units are not metres"),
        (EXCHANGED, "EPSG:2180", MEASURED, "kilometres from the geometry"),
        (["POINT (21 52)"] * 2, None, {"orto_e": [21.00002] * 2, "orto_n": [52] * 2}, "not metres"),
    ],
)
def test_residuals_that_would_be_wrong_are_refused(path, wkts, crs, fields, expected):
    with pytest.raises(InputError, match=expected):
        read_measured_points(write_gis(path, wkts, crs, id=NAMES, **fields))


@pytest.mark.parametrize(("measured", "is_refused"), [("21.00002", True), ("21.002", False), ("21", False)])
def test_degrees_are_told_from_a_local_grid_by_their_residuals(tmp_path, measured, is_refused):
    path = tmp_path / "a.csv"
    path.write_text(f"id,e,n,measured_e,measured_n\nA,21,52,{measured},52\n")
    if is_refused:
        with pytest.raises(InputError, match="look like degrees"):
            read_measured_points(path)
    else:
        assert read_measured_points(path).points == (MeasuredPoint("A", 21, 52, float(measured), 52),)
