import numpy as np
import pytest
from pyproj import Transformer

from processing.terrain.moving import moved_for_drawing


@pytest.mark.parametrize("side_m", [50, 20_000, 3_000_000])
def test_a_picture_s_places_are_within_a_hundredth_of_a_pixel(side_m):
    shares = np.random.default_rng(0).uniform(size=(2, 3000))
    eastings, northings = 500_000 + side_m * shares[0], 300_000 + side_m * shares[1]
    found = moved_for_drawing("EPSG:2180", "EPSG:4258", eastings, northings)
    back = Transformer.from_crs(4258, 2180, always_xy=True).transform(*found)
    np.testing.assert_allclose(back, (eastings, northings), rtol=0, atol=side_m / 512 / 100)
