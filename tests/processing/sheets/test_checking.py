import json

import numpy as np
import pytest
from pyproj import Geod, Transformer

from processing.rasters.discovery import find_images
from processing.rules.photometry import sheet_statistics
from processing.sheets.checking import check_files
from processing.sheets.record import SheetRecord
from tests.imagery import NORTH, WEST, shared, texture, write_sheet
from tests.processing.rules.orders import by_id, order


def check(*paths, **terms):
    return check_files(find_images(paths), order(**terms), lambda done: None)


def test_a_good_sheet_lacks_only_what_people_measure(tmp_path):
    delivery = check(
        write_sheet(tmp_path / "a.tif"), crs="EPSG:2180", pixel_m=0.25, bands=("red", "green", "blue")
    )
    [sheet] = delivery.sheets
    assert delivery.verdict == "incomplete"
    unpassed = {c.id.split(".")[0] for c in sheet.checks if c.verdict != "pass"}
    assert unpassed == {"accuracy", "seams", "inspection", "visual", "photometry"}
    unsourced = {c.id for c in sheet.checks if c.id.startswith("photometry") and c.verdict != "pass"}
    assert unsourced == {"photometry.contrast", "photometry.noise"}
    assert SheetRecord.from_json(json.loads(json.dumps(sheet.record.to_json()))) == sheet.record


@pytest.mark.parametrize("crs", ["EPSG:2180", None])
def test_a_block_of_four_has_four_edges(tmp_path, crs):
    for name, east, south in (("a", 0, 0), ("b", 64, 0), ("c", 0, 60), ("d", 64, 60)):
        write_sheet(tmp_path / f"{name}.tif", west=WEST + east, north=NORTH - south, crs=crs)
    delivery = check(tmp_path)
    edges = {seam.first[0] + seam.second[0]: seam.edge.kind for seam in delivery.seams}
    assert edges == {"ab": "butt", "ac": "overlap", "bd": "overlap", "cd": "butt"}
    assert all(by_id(sheet.checks)["seams.count"].blocks for sheet in delivery.sheets)


def test_fill_makes_no_edge(tmp_path):
    pixels = texture()
    pixels[:, :, -50:] = 0
    write_sheet(tmp_path / "a.tif", pixels)
    write_sheet(tmp_path / "b.tif", west=WEST + 64)
    assert check(tmp_path).seams == []


def test_a_neighbour_in_another_system_fails_but_keeps_its_edge(tmp_path):
    write_sheet(tmp_path / "a.tif")
    west, north = Transformer.from_crs(2180, 2177, always_xy=True).transform(WEST + 54, NORTH)
    write_sheet(tmp_path / "b.tif", west=west, north=north, crs="EPSG:2177")
    delivery = check(tmp_path, crs="EPSG:2180")
    assert [by_id(sheet.checks)["file.crs"].verdict for sheet in delivery.sheets] == ["pass", "fail"]
    assert [seam.edge.kind for seam in delivery.seams] == ["overlap"]


def test_the_pixel_is_measured_on_the_ground(tmp_path):
    write_sheet(tmp_path / "a.tif", west=21, north=52, pixel=1e-5, crs="EPSG:4326")
    write_sheet(tmp_path / "b.tif", west=636_000, north=853_000, pixel=1, crs="EPSG:2994")
    expected = [Geod(ellps="WGS84").inv(21, 52, 21, 52 - 1e-5)[2], 0.3048]
    assert [sheet.record.pixel_m for sheet in check(tmp_path).sheets] == pytest.approx(expected, rel=1e-5)


def test_metres_taken_for_degrees_give_no_pixel_size(tmp_path):
    [sheet] = check(write_sheet(tmp_path / "a.tif", crs=None), crs="EPSG:4326").sheets
    assert "no place on Earth" in str(sheet.error)


def test_a_dark_sheet_shares_the_bit_depth_of_the_others(tmp_path):
    write_sheet(tmp_path / "bright.tif", texture().astype(np.uint16) * 16)
    write_sheet(tmp_path / "dark.tif", texture().astype(np.uint16) * 2, west=WEST + 64)
    assert [sheet.photometry["red"].levels for sheet in check(tmp_path).sheets] == [4096, 4096]


def test_levels_beyond_the_bit_depth_give_no_statistics(tmp_path):
    [sheet] = check(write_sheet(tmp_path / "a.tif", texture().astype(np.uint16) * 16)).sheets
    assert sheet_statistics(sheet.record, {}, order(bit_depth=11)) == {}


@pytest.mark.parametrize("year", [2016, 2018, 2020])
def test_real_crops_abut_in_two_groups(year):
    delivery = check(*sorted(shared("naip-urban").glob(f"*_{year}_*")))
    bounds = {sheet.file: np.round(sheet.record.header.bounds, 2) for sheet in delivery.sheets}
    one_step_apart = {
        (first, second)
        for first in bounds
        for second in bounds
        if first < second
        and sorted(abs(bounds[first] - bounds[second])[:2]) == pytest.approx([0, 153.6], abs=1.3)
    }
    assert len(one_step_apart) == 4
    assert {
        (seam.first, seam.second) for seam in delivery.seams if seam.edge.kind == "butt"
    } == one_step_apart
    assert len(delivery.seams) == 4
