import math
from collections import Counter
from itertools import combinations

import pytest
from shapely import LineString, Point, box

from processing.errors import InputError
from processing.grids.index import Cell
from processing.rules.accuracy_plan import cells_ordered, plan_survey
from tests.processing.accuracy.points import under

CRS, WEST, SOUTH = "EPSG:2180", 500_000, 300_000


def block(columns, rows, west=WEST, south=SOUTH, side=1000):
    return [
        Cell(
            f"{c}-{r}", box(west + c * side, south + r * side, west + (c + 1) * side, south + (r + 1) * side)
        )
        for c in range(columns)
        for r in range(rows)
    ]


def quadrants(places, middle):
    return Counter((easting >= middle[0], northing >= middle[1]) for easting, northing in places)


def places_in(plan):
    return [(point.easting, point.northing) for point in plan.points]


@pytest.mark.parametrize(
    ("side", "images", "needed"), [(1, None, 5), (4, None, 10), (4, 251, 26), (15, None, 23)]
)
def test_just_enough_points_lie_well_inside_their_sheets(side, images, needed):
    cells = block(side, side)
    plan, outlines = (
        plan_survey(cells, CRS, under("gugik-2000"), {}, images=images),
        {c.name: c.outline for c in cells},
    )
    assert (len(plan.points), {check.verdict for check in plan.checks}) == (needed, {"pass"})
    assert all(outlines[p.sheet].buffer(-50).contains(Point(p.easting, p.northing)) for p in plan.points)
    assert len(quadrants(places_in(plan), (WEST + 500 * side, SOUTH + 500 * side))) == 4
    assert plan.own_error_limit_m == 0.6


def test_existing_points_count_where_they_lie():
    crowd = {f"CP{i:02}": (WEST + 10 * i, SOUTH + 10) for i in range(1, 13)}
    plan = plan_survey(
        block(8, 5), CRS, under("gugik-2000"), {**crowd, "far": (WEST - 5, SOUTH), "CP13": None}
    )
    assert (plan.existing_points, [p.name for p in plan.points]) == (12, ["CP14", "CP15", "CP16"])
    assert len({p.sheet for p in plan.points} - {"0-0"}) == 3
    done = crowd | {p.name: (p.easting, p.northing) for p in plan.points}
    assert plan_survey(block(8, 5), CRS, under("gugik-2000"), done).points == []


def test_nssda_points_fill_the_quadrants_and_keep_apart():
    places = places_in(plan_survey(block(6, 4), CRS, under("nssda"), {}))
    assert (len(places), min(quadrants(places, (WEST + 3000, SOUTH + 2000)).values()) >= 4) == (20, True)
    assert min(math.dist(*pair) for pair in combinations(places, 2)) >= math.hypot(6000, 4000) / 10


def test_a_crowded_quadrant_is_balanced_by_the_fewest_points():
    crowd = {str(i): (WEST + 10 * i, SOUTH + 10) for i in range(1, 21)}
    plan = plan_survey(block(6, 4), CRS, under("nssda"), crowd)
    assert list(quadrants(places_in(plan), (WEST + 3000, SOUTH + 2000)).values()) == [10] * 3  # of 50


@pytest.mark.parametrize(
    "cells",
    [
        [cell for cell in block(5, 5) if "0" in cell.name],
        [Cell("road", LineString([(WEST, SOUTH), (WEST + 50_000, SOUTH + 60_000)]).buffer(60))],
    ],
)
def test_advice_that_the_shape_cannot_meet_warns(cells):
    plan = plan_survey(cells, CRS, under("nssda"), {})
    assert (len(plan.points), plan.checks[1].id, plan.checks[1].verdict) == (20, "accuracy.quadrants", "warn")


def test_with_the_count_off_the_plan_asks_for_one():
    plan = plan_survey(block(2, 2), CRS, under("pl-2011", "count.mode=off"), {})
    assert (plan.points, "sets no number" in str(plan.warnings[0])) == ([], True)
    assert len(plan_survey(block(2, 2), CRS, under("pl-2011", "count.mode=off"), {}, count=7).points) == 7


def test_points_stay_in_the_area_ordered():
    area = Point(WEST + 2000, SOUTH + 2000).buffer(1900) - Point(WEST + 2000, SOUTH + 2000).buffer(1200)
    for expected in (None, [cell for cell in block(4, 4) if cell.outline.intersects(area)]):
        plan = plan_survey(cells_ordered(expected, area), CRS, under("asprs-2023"), {})
        assert [area.contains(Point(place)) for place in places_in(plan)] == [True] * 30


def test_spacing_is_on_the_ground_in_degrees_too():
    plan = plan_survey(block(2, 1, 20, 60, 0.1), "EPSG:4326", under("nssda"), {})
    assert "nearer than 157" in str(plan.checks[-1].note)  # 0.2° by 0.1° at 60° is a square of 11.1 km
    assert plan.checks[-1].verdict == "pass"


def test_too_large_a_plan_is_refused():
    with pytest.raises(InputError, match="more than 5000"):
        plan_survey(block(2, 2), CRS, under("gugik-2000"), {}, images=50_001)


def test_forest_is_used_only_where_a_quadrant_has_nothing_else():
    forest = box(WEST, SOUTH, WEST + 2500, SOUTH + 2500)
    for profile, expected in (("asprs-2023", 0), ("nssda", 4)):
        plan = plan_survey(block(4, 4), CRS, under(profile), {}, avoided=[forest])
        assert sum(forest.contains(Point(place)) for place in places_in(plan)) == expected
