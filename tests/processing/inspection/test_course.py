from itertools import pairwise

import pytest
from shapely.geometry import MultiLineString

from processing.inspection.course import PIECES, course_of
from processing.inspection.matches import Match, Matching
from processing.seams.edges import Edge

WEST, SOUTH = 500_000, 300_000


def course(parts, offsets_m):
    """`offsets_m` maps each place that was tried to its offset, or to None."""
    line = MultiLineString([[(WEST + east, SOUTH + north) for east, north in part] for part in parts])
    tried = {(WEST + east, SOUTH + north): value for (east, north), value in offsets_m.items()}
    matches = [Match(*at, *at, 0, value, value, 1) for at, value in tried.items() if value is not None]
    blanks = [at for at, value in tried.items() if value is None]
    found = course_of(Edge("overlap", line, 0), Matching(tuple(matches), tuple(blanks)))
    assert (found[0][0], found[-1][1]) == (0, 1)
    assert all(before[1] == after[0] for before, after in pairwise(found))
    return found


def at(found, share):
    return next(value for start, end, value in found if start <= share < end)


def test_each_try_speaks_for_the_line_up_to_half_way_to_the_next():
    found = course([[(0, 0), (400, 0)]], {(50, 0): 0.1, (150, 0): None, (250, 0): 0.9, (350, 0): 0})
    assert [value for _, _, value in found] == [0.1, None, 0.9, 0]
    assert [end for _, end, _ in found] == pytest.approx([0.25, 0.5, 0.75, 1], abs=1.01 / PIECES)


def test_a_grid_shows_the_worst_across_the_overlap():
    grid = {(east, north): 0.1 for east in range(50, 400, 100) for north in (-100, 0, 100)}
    found = course([[(0, 0), (400, 0)]], grid | {(150, 100): 2.0, (350, 0): None, (350, 100): None})
    assert [at(found, share) for share in (0.1, 0.37, 0.6, 0.9)] == [0.1, 2.0, 0.1, 0.1]


def test_an_offset_stays_on_its_own_part():
    parts = [[(0, 0), (100, 0)], [(900, 0), (1000, 0)], [(2000, 0), (2100, 0)]]
    found = course(parts, {(30, 0): 0.1, (105, 0): 3.0, (930, 0): 0.2, (990, 0): 0.2})
    assert [at(found, share) for share in (0.05, 0.33, 0.34, 0.66, 0.7, 0.99)] == [
        0.1,
        3,
        0.2,
        0.2,
        None,
        None,
    ]


def test_what_was_not_tried_does_not_pass_for_good():
    found = course([[(0, 0), (1000, 0)]], {(east, 0): 0.1 for east in range(0, 300, 50)})
    assert (at(found, 0.1), at(found, 0.5)) == (0.1, None)
    assert course([[(0, 0), (9, 0)]], {}) == course([[(0, 0), (9, 0)]], {(4, 0): None}) == [(0, 1, None)]


def test_a_long_seam_gives_few_stretches_and_keeps_its_worst():
    found = course([[(0, 0), (5000, 0)]], {(east, 0): east / 1e5 for east in range(5000)} | {(1234, 0): 4.0})
    assert len(found) == PIECES
    assert at(found, 1234 / 5000) == 4.0
