import numpy as np
import pytest
from pyproj import Geod, Transformer

from processing.accuracy.search import draw_circle


@pytest.mark.parametrize("crs", ["EPSG:2180", "EPSG:4326", "EPSG:3857"])
def test_the_point_lies_off_centre_in_any_direction_in_metres_on_the_ground(crs):
    system = Transformer.from_crs("EPSG:4326", crs, always_xy=True)
    circles = [draw_circle(crs, *system.transform(19, 52), pixel_m=0.5) for _ in range(200)]
    centres = [system.transform(each.easting, each.northing, direction="INVERSE") for each in circles]
    azimuths, _, metres = np.transpose([Geod(ellps="WGS84").inv(19, 52, *centre) for centre in centres])
    assert {circle.radius_m for circle in circles} == {16}
    assert 3.19 < metres.min() < 5 < 8 < metres.max() < 9.61
    assert set(azimuths // 90) == {-2, -1, 0, 1}
