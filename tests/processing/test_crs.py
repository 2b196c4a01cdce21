import math

import pytest
from pyproj import CRS, Geod, Transformer
from shapely.geometry import MultiPolygon, Point, box

from processing import crs
from processing.errors import InputError

# PL-1992 as ArcGIS writes it, with the datum that EPSG no longer gives it.
ESRI_1992 = (
    'PROJCS["ETRS_1989_Poland_CS92",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",'
    'SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],'
    'UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],'
    'PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",-5300000.0],'
    'PARAMETER["Central_Meridian",19.0],PARAMETER["Scale_Factor",0.9993],'
    'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]'
)
PROJ_1992 = "+proj=tmerc +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000 +ellps=GRS80"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("2180", 2180),
        (" epsg:2180\n", 2180),
        ("+init=epsg:2180", 2180),
        (CRS(3857).to_wkt("WKT1_GDAL"), 3857),
        ("EPSG:2180+9651", 2180),
        (CRS(2180).to_wkt(), 2180),
        (CRS(2180).to_wkt("WKT1_GDAL"), 2180),
        (CRS(2180).to_wkt("WKT1_ESRI"), 2180),
        (ESRI_1992, 2180),
        (PROJ_1992, 2180),
        ("ESRI:102173", 2180),
        ("ESRI:102176", 2178),
        ("+proj=utm +zone=18 +ellps=WGS84", 32618),
        (CRS(25833).to_wkt("WKT1_ESRI"), 25833),
        (CRS(4258).to_wkt("WKT1_ESRI"), 4258),
        (CRS(4326).to_wkt("WKT1_ESRI"), 4326),
    ],
    ids=lambda value: str(value)[:24],
)
def test_spellings_of_a_system(text, code):
    assert crs.canonical(text) == f"EPSG:{code}"


@pytest.mark.parametrize(("old", "new"), [("0.9993", "0.9996"), ("500000.0", "500000.1"), ("19.0", "21.0")])
def test_a_familiar_name_does_not_hide_other_parameters(old, new):
    assert not crs.same(crs.canonical(ESRI_1992.replace(old, new)), "EPSG:2180")


def test_an_ellipsoid_of_many_datums_gets_no_code_but_matches_each():
    vague = crs.canonical("+proj=utm +zone=33 +ellps=GRS80")
    assert not crs.has_code(vague)
    assert crs.same(vague, "EPSG:25833")
    assert crs.same(vague, "EPSG:3006")
    assert not crs.same(vague, "EPSG:25834")


def test_one_projection_on_two_datums_is_two_systems():
    assert not crs.same("EPSG:26711", "EPSG:26911")


@pytest.mark.parametrize(
    "text", ["", "foo", "1992", "EPSG:999999", "EPSG:5703", "EPSG:4978", 'PROJCS["', "{"]
)
def test_what_is_no_map_system_is_refused(text):
    with pytest.raises(InputError, match="coordinate system"):
        crs.canonical(text)


def geodesic_scale(code, easting, northing, step):
    to_degrees = Transformer.from_crs(code, CRS(code).geodetic_crs, always_xy=True).transform
    start = to_degrees(easting, northing)
    ends = to_degrees(easting + step, northing), to_degrees(easting, northing + step)
    return [Geod(ellps="WGS84").inv(*start, *end)[2] / step for end in ends]


@pytest.mark.parametrize(
    ("code", "easting", "northing", "step"),
    [
        ("EPSG:4326", 21.0, 52.2, 1e-4),
        ("EPSG:4326", -70.0, -33.0, 1e-4),
        ("EPSG:3857", 2_337_700, 6_836_400, 10),
        ("EPSG:3857", 0, 1000, 10),
        ("EPSG:3395", 2_337_700, 6_800_000, 10),
    ],
)
def test_degrees_and_mercator_are_measured_on_the_ellipsoid(code, easting, northing, step):
    expected = geodesic_scale(code, easting, northing, step)
    assert crs.ground_scale(code, easting, northing) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("code", "easting", "northing", "unit_m"),
    [
        ("EPSG:2180", 500_000, 300_000, 1),
        ("EPSG:2994", 636_000, 853_000, 0.3048),
        ("EPSG:2263", 1_000_000, 200_000, 1200 / 3937),
    ],
)
def test_a_national_grid_is_taken_at_its_unit(code, easting, northing, unit_m):
    scale = crs.ground_scale(code, easting, northing)
    assert scale == pytest.approx((unit_m, unit_m), rel=1e-12)
    assert scale == pytest.approx(geodesic_scale(code, easting, northing, 10), rel=1e-3)


def test_easting_comes_first_whatever_the_authority_says():
    place = crs.reproject(Point(19, 52), crs.WGS84, "EPSG:2180")
    meridian_arc = Geod(ellps="GRS80").inv(19, 0, 19, 52)[2]
    assert (place.x, place.y) == pytest.approx((500_000, 0.9993 * meridian_arc - 5_300_000), abs=1e-3)


def test_a_multipolygon_of_one_part_stays_one():
    assert (
        crs.reproject(MultiPolygon([box(19, 52, 20, 53)]), crs.WGS84, "EPSG:2180").geom_type == "MultiPolygon"
    )


def test_metres_taken_for_degrees_are_refused():
    with pytest.raises(InputError, match="no place on Earth"):
        crs.reproject(Point(500_000, 300_000), crs.WGS84, "EPSG:2180")


@pytest.mark.parametrize(
    ("easting", "northing", "inside"),
    [
        (7_500_000, 5_788_000, True),
        (5_788_000, 7_500_000, False),
        (500_000, 300_000, False),
        (math.inf, 0, False),
    ],
)
def test_area_of_use(easting, northing, inside):
    assert crs.in_area_of_use("EPSG:2178", easting, northing) is inside
