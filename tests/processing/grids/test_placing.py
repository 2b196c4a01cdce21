import csv
import math

import pytest
import shapely
from shapely.affinity import translate

from processing.grids.custom import CustomIndex
from processing.grids.index import Cell
from processing.grids.names import read_name
from processing.grids.placing import SheetPlan
from processing.grids.standard import StandardGrid
from processing.rules.place import judge_place
from tests.imagery import shared
from tests.processing.rules.orders import order

INDEX = CustomIndex(
    [Cell(name, shapely.box(n * 1000, 0, n * 1000 + 1000, 500)) for n, name in enumerate("PQR")]
)
AREA = shapely.box(0, 0, 1400, 500)
P, Q, R = (cell.outline for cell in INDEX.cells)


@pytest.mark.parametrize(
    ("stem", "footprint", "state", "cell", "share", "verdicts"),
    [
        ("P", P, "ok", "P", 1, "pass pass"),
        ("P", P.buffer(300), "ok", "P", 1, "pass pass"),
        ("P", P.buffer(-0.4), "ok", "P", 1, "pass pass"),
        ("Q", Q & AREA, "ok", "Q", 1, "pass pass"),
        ("P", translate(P, 1), "not_filled", "P", 0.999, "pass fail"),
        ("P", P - shapely.box(100, 100, 200, 200), "not_filled", "P", 0.98, "pass fail"),
        ("Q", shapely.box(1000, 0, 1100, 500), "not_filled", "Q", 0.25, "pass fail"),
        ("R", R, "unexpected", "R", None, "pass warn"),
        ("Z", Q, "misnamed", "Q", 1, "fail pass"),
        ("Z", P | Q | R, "misnamed", None, None, "fail not_measured"),
        ("P", Q.buffer(50), "misplaced", "Q", 1, "fail pass"),
        ("P", translate(P, 1e6), "misplaced", None, None, "fail not_measured"),
        ("P", shapely.Polygon(), "misplaced", None, None, "fail not_measured"),
    ],
)
def test_places(stem, footprint, state, cell, share, verdicts):
    place = SheetPlan(INDEX, AREA).place(stem, footprint, 0.25)
    assert (place.state, place.cell, place.filled_share) == (state, cell, pytest.approx(share))
    assert (place.unfilled is not None) == (state == "not_filled")
    checks = judge_place(place, order())
    assert [check.id for check in checks] == ["file.name", "coverage.fill"]
    assert [check.verdict for check in checks] == verdicts.split()
    assert all(check.verdict == "pass" or str(check.note) for check in checks)


def test_an_area_alone_holds_nothing_up():
    places = [SheetPlan(None, AREA).place("x", footprint, 0.25) for footprint in (Q, R)]
    assert [place.state for place in places] == ["ok", "unexpected"]
    assert not any(check.blocks for place in places for check in judge_place(place, order()))
    assert judge_place(None, order()) == []


def test_expected_sheets():
    assert [cell.name for cell in SheetPlan(INDEX, AREA).expected()] == ["P", "Q"]
    assert SheetPlan(INDEX, None).expected() == INDEX.cells
    assert SheetPlan(None, AREA).expected() is None
    assert SheetPlan(StandardGrid("pl-1992", 5000, "EPSG:2180"), None).expected() is None


@pytest.mark.parametrize("name", ["N-34-49-B-c-4", "N-34-49-B-c-4-4", "M-35-37-A-a-1-(3)"])
def test_a_sheet_cut_with_straight_sides_from_the_published_index_is_filled(name):
    sheet = read_name(name)
    plan = SheetPlan(StandardGrid("pl-1992", sheet.lattice.scale, "EPSG:2180"), None)
    cut = shapely.Polygon(sheet.corners).buffer(-0.05)
    states = [plan.place(name, translate(cut, 0, shift), 0.05).state for shift in (-0.075, 0.075, 1.5)]
    assert states == ["ok", "ok", "not_filled"]


def test_published_rasters_fill_their_sheets():
    for row in csv.DictReader(shared("sheets/raster-sizes.csv").read_text().splitlines()):
        system, scale = ("pl-1992", 5000) if row["epsg"] == "2180" else ("pl-2000", 1000)
        grid, pixel = StandardGrid(system, scale, f"EPSG:{row['epsg']}"), float(row["pixel_m"])
        width, height = int(row["width"]) * pixel, int(row["height"]) * pixel
        west, south, east, north = grid.named(row["godlo"]).outline.bounds
        assert math.dist((width, height), (east - west, north - south)) < 1
        left = float(row["origin_e"] or (west + east - width) / 2)
        top = float(row["origin_n"] or (south + north + height) / 2)
        footprint = shapely.box(left, top - height, left + width, top)
        assert SheetPlan(grid, None).place(row["file_name"][:-4], footprint, pixel).state == "ok"
        assert SheetPlan(grid, None).place("x", footprint, pixel).cell == row["godlo"]
