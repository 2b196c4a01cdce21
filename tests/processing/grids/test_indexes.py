import pytest
import shapely
from pyproj import Transformer

from processing.errors import InputError
from processing.grids.custom import CustomIndex
from processing.grids.index import Cell
from processing.grids.lattice import Lattice
from processing.grids.standard import StandardGrid


def names(cells):
    return [cell.name for cell in cells]


def test_an_unknown_scale_lists_the_known():
    with pytest.raises(InputError, match="1:10000, 1:5000, 1:2000, 1:1000, 1:500"):
        StandardGrid("pl-2000", 2500, "EPSG:2178")


def test_an_edge_follows_its_parallel():
    outline = StandardGrid("pl-1992", 100_000, "EPSG:2180").named("N-34-144").outline
    on_parallel = Transformer.from_crs(4258, 2180, always_xy=True).transform(23.7539, 52)
    assert outline.exterior.distance(shapely.Point(on_parallel)) < 0.01


@pytest.mark.parametrize(("beyond", "count"), [(0, 1), (0.07, 1), (2, 9)])
def test_slivers_do_not_count(beyond, count):
    area = shapely.box(7_500_000, 5_788_000, 7_500_800, 5_788_500).buffer(beyond, join_style="mitre")
    grid = StandardGrid("pl-2000", 1000, "EPSG:2178")
    assert len(grid.within(area)) == count
    assert len(CustomIndex(grid.within(area.buffer(2000))).within(area)) == count


def test_too_many_cells_are_refused_before_any_is_made(monkeypatch):
    monkeypatch.delattr(Lattice, "outlines")
    with pytest.raises(InputError, match="more than 200000"):
        StandardGrid("pl-1992", 1250, "EPSG:2180").within(shapely.box(300_000, 300_000, 700_000, 700_000))


def test_two_far_plots_take_two_cells():
    plots = shapely.MultiPoint([(7_400_100, 5_500_100), (7_600_100, 6_000_100)]).buffer(10)
    assert len(StandardGrid("pl-2000", 500, "EPSG:2178").within(plots)) == 2


def test_the_zone_is_the_projects_or_else_follows_the_meridians():
    area = shapely.box(19.49, 52, 19.51, 52.01)
    assert {cell.name[0] for cell in StandardGrid("pl-2000", 2000, "EPSG:4326").within(area)} == {"6", "7"}
    in_zone = shapely.box(*Transformer.from_crs(4326, 2178, always_xy=True).transform_bounds(*area.bounds))
    assert {cell.name[0] for cell in StandardGrid("pl-2000", 2000, "EPSG:2178").within(in_zone)} == {"7"}


def test_a_grid_in_another_crs():
    centre = shapely.Point(Transformer.from_crs(2178, 2180, always_xy=True).transform(7_500_400, 5_788_250))
    grid = StandardGrid("pl-2000", 1000, "EPSG:2180")
    assert names(grid.within(centre.buffer(50))) == ["7.173.21.06.3"]
    assert grid.named("7.173.21.06.3").outline.centroid.distance(centre) < 0.01


@pytest.mark.parametrize("system", ["pl-1992", "pl-2000"])
def test_an_area_abroad_has_no_cells(system):
    assert StandardGrid(system, 10_000, "EPSG:26911").within(shapely.box(360e3, 3760e3, 361e3, 3761e3)) == []


@pytest.mark.parametrize(
    ("stem", "name"),
    [
        ("A-1", "A-1"),
        ("73221_12_a01_RGB", "A-1"),
        ("A_1_2", "A-1-2"),
        ("A-1-3", None),
        ("A-11", None),
        ("12_34", "34"),
        ("7.1", "7.1"),
        ("x_7_01", "7.01"),
        ("7.001", None),
        ("orto Ło\u0301dz\u0301", "Łódź"),
        ("", None),
    ],
)
def test_names_in_a_custom_index(stem, name):
    known = ["A-1", "A-1-2", "12", "34", "7.1", "7.01", "Łódź"]
    cell = CustomIndex([Cell(label, shapely.box(0, 0, 1, 1)) for label in known]).named(stem)
    assert (cell and cell.name) == name
