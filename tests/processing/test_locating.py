import math

import pytest

from processing.locating import readings

# On the central meridian of PL-1992 the easting is 500 000; the northing is 0.9993 of the GRS 80 meridian
# arc to 52° (5 763 343.55 m), less 5 300 000.
ON_MERIDIAN = (500_000, 459_309.21)


def near(text, place, crs="EPSG:2180", within=0.02):
    return [
        found for found in readings(text, crs) if math.dist((found.easting, found.northing), place) < within
    ]


@pytest.mark.parametrize(
    "text",
    [
        "512345.5 298765.25",
        "298765.25 512345.5",
        "512345,5 298765,25",
        "512345,5, 298765,25",
        "512345.5,298765.25",
        "512345,5,298765,25",
        "298765,25;512345,5",
        "512 345,5 298 765,25",
        "512,345.5\t298,765.25",
        "(512345.5, 298765.25)",
        "X=298765,25 Y=512345,5",
        "x: 512345.5, y: 298765.25",
        "E 512\u202f345.500  N 298\u202f765.250\xa0m",
    ],
)
def test_grid_coordinates_however_they_are_written(text):
    assert len(near(text, (512_345.5, 298_765.25))) == 1


@pytest.mark.parametrize(
    "text",
    [
        "52 19",
        "19.0, 52.0",
        "52,0 19,0",
        "52N 19E",
        "N52 E19",
        "52.0°N, 19.0°E",
        "lat 52 lon 19",
        "52°00′00″N 19°0'0\"E",
    ],
)
def test_degrees_however_they_are_written(text):
    assert len(near(text, ON_MERIDIAN)) == 1


@pytest.mark.parametrize("text", ["33°30'36\"S 70°15,3'W", "33 30 36 S 70 15 18 W", "-70:15:18; −33:30:36"])
def test_minutes_seconds_and_hemispheres(text):
    assert len(near(text, (-70.255, -33.51), "EPSG:4326", 1e-9)) == 1


def test_a_named_axis_is_not_swapped():
    assert near("N 512345 E 298765", (298_765, 512_345))
    assert not near("N 512345 E 298765", (512_345, 298_765))


@pytest.mark.parametrize(
    "text", ["", "N-34-144-D-d-4", "512345", "nan inf", "1e999 2", "52°61'N 19°E", "52N 19N", "1 " * 5000]
)
def test_what_is_no_place_gives_none(text):
    assert readings(text, "EPSG:2180") == []
