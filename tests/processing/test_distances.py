import pytest
from pyproj import Geod, Transformer

from processing.distances import ground_length
from processing.errors import InputError


@pytest.mark.parametrize(
    ("crs", "start", "metres"),
    [
        ("EPSG:2180", (500_000, 300_000), 500),
        ("EPSG:2994", (636_000, 853_000), 152.4),  # international feet
        ("EPSG:2263", (990_000, 200_000), 500 * 1200 / 3937),  # US survey feet
    ],
)
def test_a_national_grid_counts_at_face_value(crs, start, metres):
    assert ground_length(crs, start, (start[0] + 300, start[1] - 400)) == pytest.approx(metres, abs=1e-6)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_degrees_and_mercator_are_measured_on_the_ellipsoid(crs):
    ends = (21.0, 52.0), (21.03, 52.04)
    start, end = Transformer.from_crs("EPSG:4326", crs, always_xy=True).itransform(ends)
    geodesic = Geod(ellps="WGS84").inv(*ends[0], *ends[1])[2]
    assert ground_length(crs, start, end) == pytest.approx(geodesic, abs=0.002)


def test_a_line_past_the_pole_is_refused():
    with pytest.raises(InputError, match="no place on Earth"):
        ground_length("EPSG:4326", (21, 52), (21, 95))
