import csv
import itertools

import pytest
import shapely
from pyproj import Transformer
from shapely import box
from shapely.affinity import rotate, translate

from processing.seams.edges import all_edges, shared_edge
from processing.seams.offsets import seam_offset
from tests.imagery import shared

PIXEL = 0.25
WEST, SOUTH = 7_500_000, 5_788_000
SHEET = box(WEST, SOUTH, WEST + 800, SOUTH + 500)
TO_1992 = Transformer.from_crs(4326, 2180, always_xy=True).transform


def edge_to(east, north):
    return shared_edge(SHEET, translate(SHEET, east, north), PIXEL)


@pytest.mark.parametrize(
    ("east", "north", "kind", "length", "gap"),
    [
        (800, 0, "butt", 500, 0),
        (0, -500, "butt", 800, 0),
        (800 + 1e-9, 0, "butt", 500, 0),
        (800, 250, "butt", 250, 0),
        (799.25, 0, "butt", 500, 0),
        (799, 0, "overlap", 500, 0),
        (0, 400, "overlap", 800, 0),
        (0, 0, "overlap", 800, 0),
        (801, 0, "butt", 500, 1),
        (805, 0, "butt", 500, 5),
    ],
)
def test_neighbours(east, north, kind, length, gap):
    edge = edge_to(east, north)
    assert (edge.kind, edge.line.length, edge.gap) == (kind, pytest.approx(length, abs=1), gap)


@pytest.mark.parametrize(("east", "north"), [(800, 500), (799.5, 499.5), (750, 450), (802, 502), (805.25, 0)])
def test_corners_and_distant_sheets_share_no_edge(east, north):
    assert edge_to(east, north) is None


def test_the_line_runs_through_the_middle_of_an_overlap():
    assert edge_to(780, 0).line.bounds == pytest.approx(
        (WEST + 790, SOUTH, WEST + 790, SOUTH + 500), abs=1e-6
    )


def assert_edges_follow_the_grid(cells, cut):
    """Cells of longitude and latitude are neighbours where they share a side."""
    outlines = [shapely.transform(cell, TO_1992, interleaved=False) for cell in cells]
    footprints = outlines if cut else [outline.envelope for outline in outlines]
    expected = {
        (i, j)
        for (i, one), (j, other) in itertools.combinations(enumerate(cells), 2)
        if one.buffer(1e-5).boundary.intersection(other).length > 0.001
    }
    assert expected
    assert {(i, j) for i, j, _edge in all_edges(footprints, [PIXEL] * len(cells))} == expected


@pytest.mark.parametrize("cut", [True, False], ids=["cut to the sheet", "bounding boxes"])
@pytest.mark.parametrize(
    ("west", "south"), [(14.125, 52.75), (19, 52), (22.75, 49), (24, 50.75), (23.5, 54.25)]
)
def test_tilted_pl_1992_sheets(west, south, cut):
    cells = [
        box(west + i / 32, south + j / 48, west + (i + 1) / 32, south + (j + 1) / 48)
        for i, j in itertools.product(range(3), repeat=2)
    ]
    assert_edges_follow_the_grid(cells, cut)


@pytest.mark.parametrize("cut", [True, False])
def test_the_published_index(cut):
    with shared("sheets/pl1992.csv").open() as file:
        limits = {tuple(map(float, row[1:5])) for row in list(csv.reader(file))[1:]}
    cells = [box(*cell) for cell in sorted(limits) if cell[2] - cell[0] == pytest.approx(1 / 32, abs=1e-4)]
    assert_edges_follow_the_grid(cells, cut)


def offset(edge, east, north, metres_per_unit=(1, 1)):
    at = edge.line.centroid
    found = seam_offset(edge, (at.x, at.y), (at.x + east, at.y + north), metres_per_unit)
    return found.d_easting_m, found.d_northing_m, found.distance_m


def test_an_overlap_shows_the_second_position_less_the_first():
    assert offset(edge_to(780, 0), 3, -4) == pytest.approx((3, -4, 5))
    assert offset(edge_to(780, 0), 3, -4, (0.3048, 0.3048)) == pytest.approx((0.9144, -1.2192, 1.524))


def test_a_butt_joint_shows_only_what_runs_along_it():
    assert offset(edge_to(800, 0), 3, -4) == pytest.approx((None, -4, 4))
    assert offset(edge_to(0, 500), 3, -4) == pytest.approx((3, None, 3))


def test_a_slanted_joint():
    first, second = (rotate(sheet, 45, (WEST, SOUTH)) for sheet in (SHEET, translate(SHEET, 0, 500)))
    edge = shared_edge(first, second, PIXEL)
    assert offset(edge, 2, 0) == pytest.approx((1, 1, 2**0.5), abs=0.01)
    assert offset(edge, 1, -1)[2] == pytest.approx(0, abs=0.01)
