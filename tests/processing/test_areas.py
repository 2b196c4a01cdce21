import pytest
import shapely
from pyproj import Transformer
from shapely.geometry import GeometryCollection, box

from processing.areas import ground_area_m2

# In Europe's equal-area projection: a square kilometre with a hole of a hectare.
FIELD = box(5_000_000, 3_200_000, 5_001_000, 3_201_000) - box(5_000_100, 3_200_100, 5_000_200, 3_200_200)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_degrees_and_mercator_give_square_metres_on_the_ground(crs):
    there = shapely.transform(
        FIELD, Transformer.from_crs(3035, crs, always_xy=True).transform, interleaved=False
    )
    assert ground_area_m2(there, crs) == pytest.approx(990_000, rel=1e-5)


def test_feet_become_metres():
    assert ground_area_m2(box(1e6, 2e5, 1e6 + 3937, 2e5 + 3937), "EPSG:2263") == pytest.approx(1200**2)


def test_nothing_has_no_area():
    assert ground_area_m2(GeometryCollection(), "EPSG:2180") == 0
