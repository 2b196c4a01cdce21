import pytest
import shapely
from pyproj import Transformer

from processing.errors import InputError
from processing.grids.files import read_area, read_index
from tests.processing.grids.layers import write_layer

BOXES = [shapely.box(west, 300_000, west + 100, 300_100) for west in (500_000, 500_100)]


def index(tmp_path, fields, name_field=None):
    features = [(box, {key: values[n] for key, values in fields.items()}) for n, box in enumerate(BOXES)]
    cells, _warnings = read_index(write_layer(tmp_path / "i.geojson", *features), "EPSG:2180", name_field)
    return [cell.name for cell in cells]


@pytest.mark.parametrize(
    ("fields", "name_field", "names"),
    [
        ({"nazwa": "xy", "GODŁO": "ab"}, None, ["a", "b"]),
        ({"nr": [1, 2], "rok": "xx", "location": ["a.tif", "b.TIF"]}, None, ["a", "b"]),
        ({"name": "xy", "nr": [1.0, 2.0]}, "nr", ["1", "2"]),
    ],
)
def test_the_field_of_names(tmp_path, fields, name_field, names):
    assert index(tmp_path, fields, name_field) == names


@pytest.mark.parametrize(
    ("fields", "name_field", "cause"),
    [
        ({"p": "ab", "q": "cd"}, None, "Its fields: p, q"),
        ({"name": "ab"}, "nr", "no field “nr”. Its fields: name"),
        ({"name": "aa"}, None, "repeats a"),
        ({"name": ["a", None]}, None, "polygon 2 has no name"),
    ],
)
def test_unusable_names(tmp_path, fields, name_field, cause):
    with pytest.raises(InputError, match=cause):
        index(tmp_path, fields, name_field)


def test_an_area_is_joined_and_brought_into_the_projects_crs(tmp_path):
    area, _warnings = read_area(
        write_layer(tmp_path / "a.geojson", *((box, {}) for box in BOXES)), "EPSG:2177"
    )
    centre = Transformer.from_crs(2180, 2177, always_xy=True).transform(500_100, 300_050)
    assert area.geom_type == "Polygon"
    assert area.area == pytest.approx(20_000, rel=0.002)
    assert area.centroid.distance(shapely.Point(centre)) < 0.01


def test_swapped_axes_are_refused(tmp_path):
    swapped = shapely.box(5_788_000, 7_500_000, 5_788_500, 7_500_800)
    with pytest.raises(InputError, match="coordinate system"):
        read_area(write_layer(tmp_path / "a.geojson", (swapped, {}), epsg=2178), "EPSG:2178")
