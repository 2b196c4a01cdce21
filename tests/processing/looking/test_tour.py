import numpy as np
import pytest
import shapely
from shapely.affinity import rotate

from processing.looking.seen import Coverage, Lattice, pack
from processing.looking.tour import is_seen, screens_over, stop_area

WEST, NORTH, PIXEL = 500_000.1, 5_788_500.3, 0.1


def box(left, top, right, bottom):
    """From pixels."""
    return WEST + left * PIXEL, NORTH - bottom * PIXEL, WEST + right * PIXEL, NORTH - top * PIXEL


def coverage(footprint, views=()):
    lattice = Lattice(footprint.bounds, PIXEL)
    return Coverage.of(lattice, footprint, lattice.unpack([pack(lattice.mask_of(views))]))


def shown(screen, width, height):
    (easting, northing), across, down = screen.centre, width * PIXEL / 2, height * PIXEL / 2
    return easting - across, northing - down, easting + across, northing + down


SQUARE = shapely.box(*box(0, 0, 1600, 1600))
# Its lower right quarter is fill.
CORNER = SQUARE - shapely.box(*box(800, 800, 1700, 1700))


@pytest.mark.parametrize(
    ("footprint", "views", "share"),
    [
        (SQUARE, [], 0),
        (SQUARE, [box(-50, -50, 800, 800)], 1 / 4),
        (SQUARE, [box(0, 0, 800, 800), box(400, 0, 1200, 800)], 3 / 8),
        (SQUARE, [box(1, 1, 807, 807)], (792 / 1600) ** 2),
        (SQUARE, [box(-900, 0, -100, 800), box(1700, 0, 2500, 800)], 0),
        (CORNER, [box(0, 0, 800, 800)], 1 / 3),
        (CORNER, [box(800, 800, 1600, 1600)], 0),
    ],
)
def test_the_share_counts_valid_pixels_once_and_never_more_than_was_shown(footprint, views, share):
    assert coverage(footprint, views).share == pytest.approx(share, abs=1e-8)


@pytest.mark.parametrize(
    "footprint",
    [CORNER, shapely.box(*box(0, 0, 1003, 77)), rotate(shapely.box(*box(0, 0, 21_001, 9_000)), 17)],
)
@pytest.mark.parametrize("window", [(960, 856), (701, 333)])
def test_the_screens_show_the_whole_picture(footprint, window):
    nothing = coverage(footprint)
    screens = screens_over(nothing, nothing.picture, *window)
    views = [shown(screen, *window) for screen in screens]
    assert shapely.union_all([shapely.box(*view) for view in views]).covers(footprint)
    assert not any(screen.seen for screen in screens)

    everything = coverage(footprint, views)
    assert everything.share == 1
    assert all(screen.seen for screen in screens_over(everything, everything.picture, *window))


def test_screens_turn_at_the_end_of_a_row_and_skip_fill():
    partly = coverage(CORNER, [box(800, 0, 1600, 800)])
    screens = screens_over(partly, partly.picture, 900, 900)
    places = [((s.centre[0] - WEST) / PIXEL, (NORTH - s.centre[1]) / PIXEL) for s in screens]
    assert np.round(places).tolist() == [[400, 400], [1200, 400], [400, 1200]]
    assert [screen.seen for screen in screens] == [False, True, False]


def test_a_stop_is_seen_only_whole_and_with_its_surroundings():
    bridge = shapely.Point(box(400, 400, 400, 400)[:2])
    levee = shapely.LineString([box(100, 400, 0, 400)[:2], box(2500, 400, 0, 400)[:2]])
    for stop, right, expected in (
        (bridge, 408, False),
        (bridge, 440, True),
        (levee, 1500, False),
        (levee, 1600, True),
    ):
        seen = coverage(CORNER, [box(0, 0, right, 800)])
        assert is_seen(seen, stop_area(seen, stop)) == expected
    assert len(screens_over(seen, stop_area(seen, levee), 900, 900)) == 2
    assert stop_area(seen, shapely.Point(box(810, 0, 0, 810)[:2])).is_empty


def test_no_looking_makes_a_mask_larger_than_33_kb():
    lattice = Lattice(box(0, 0, 100_000, 100_000), PIXEL)
    assert len(pack(np.random.default_rng(0).random(lattice.shape) < 0.5)) < 33_000
