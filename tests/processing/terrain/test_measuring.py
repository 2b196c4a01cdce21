"""Analytic surfaces and planted faults, with SciPy and GDAL as second opinions."""

import math

import numpy as np
import pytest
import rasterio
import shapely
from affine import Affine
from pyproj import Transformer
from rasterio.warp import Resampling, reproject
from scipy.interpolate import RegularGridInterpolator

from processing.grids.custom import CustomIndex
from processing.grids.index import Cell
from processing.grids.placing import SheetPlan
from processing.rules.terrain_limits import is_spike_over_limit
from processing.terrain import pictures
from processing.terrain.displacement import Camera, ErrorModel, error_model
from processing.terrain.heights import chart
from processing.terrain.measuring import sheet_ground
from processing.terrain.spikes import REACH, find_spikes
from tests.imagery import NORTH, WEST
from tests.processing.rules.orders import by_id, order
from tests.terrain import LEFT, STEP, TOP, hills, nodes, plane, write_heights, write_text, write_tiff

PLACES = np.random.default_rng(1).uniform(1, 63, (40, 2)).round(3) + np.array([WEST, NORTH - 64])
WINDOW = (WEST, NORTH - 64, WEST + 64, NORTH)
SLOPE_DEG = math.degrees(math.atan(0.05))


def quarters(folder, heights, raised=0):
    """They meet under the sheet. The last is raised."""
    return [
        write_tiff(
            folder / f"{row}-{column}.tif",
            heights[row : row + 46, column : column + 46] + (raised if row and column else 0),
            LEFT + column * STEP,
            TOP - row * STEP,
        )
        for row in (0, 46)
        for column in (0, 46)
    ]


def test_heights_across_files_are_those_of_scipy_and_gdal(check, tmp_path):
    (eastings, northings), heights = nodes(), hills(*nodes())
    model = check(*quarters(tmp_path, heights)).survey.model
    expected = RegularGridInterpolator((northings[:, 0], eastings[0]), heights)(PLACES[:, ::-1])
    np.testing.assert_allclose(model.heights_at(*PLACES.T), expected, atol=1e-4)
    warped = np.zeros((128, 128))
    with rasterio.open(write_tiff(tmp_path / "whole.tif", heights)) as whole:
        target = {"dst_transform": Affine(0.5, 0, WEST, 0, -0.5, NORTH), "dst_crs": whole.crs}
        reproject(rasterio.band(whole, 1), warped, **target, resampling=Resampling.bilinear)
    np.testing.assert_allclose(model.window(WINDOW, 128, 128), warped, atol=1e-4)


@pytest.mark.parametrize(("crs", "step"), [("EPSG:2177", 2), ("EPSG:4326", 3e-5), ("EPSG:3857", 3)])
def test_a_model_in_another_system_gives_the_same_heights_and_slope(crs, step, check, tmp_path):
    there = Transformer.from_crs("EPSG:2180", crs, always_xy=True)
    left, top = there.transform(LEFT - 10, TOP + 10)
    heights = plane(*there.transform(*nodes(left, top, step, 110, 110), direction="INVERSE"))
    table = write_heights(tmp_path / "points.csv", PLACES)
    checked = check(write_tiff(tmp_path / "a.tif", heights, left, top, step, crs), points=[table])
    [(record, _checks)] = checked.sheets
    assert (record.points.n, record.points.rmse_m, record.voids) == (40, 0, 0)
    assert record.slope_deg == pytest.approx(SLOPE_DEG, abs=0.01)
    assert record.step_m == pytest.approx({2: 2, 3e-5: 3.337, 3: 1.91}[step], abs=0.01)
    assert 55 < record.margin_m < 72


def test_the_rmse_of_planted_errors_at_points_and_along_a_profile(check, tmp_path):
    places = [(WEST, NORTH - 9), (WEST + 30, NORTH - 49), (WEST + 40, NORTH - 49), (WEST + 999, NORTH - 49)]
    table = write_heights(tmp_path / "points.csv", places, errors=np.array([0.3, -0.4, 1.2, 5]))
    checked = check(write_tiff(tmp_path / "a.tif", plane(*nodes())), points=[table, table], profiles=[table])
    for errors in (checked.whole.points, checked.whole.profile):
        assert (errors.n, errors.largest_m) == (3, 1.2)
        assert (errors.rmse_m, errors.mean_m) == pytest.approx((1.3 / math.sqrt(3), 1.1 / 3))
    drawn = chart(checked.survey.model, checked.profiles[0])
    assert [(each["along_m"], each["error_m"]) for each in drawn["points"]] == [
        (0, 0.3),
        (50, -0.4),
        (60, 1.2),
        (1019, None),
    ]
    assert (drawn["model"][0], drawn["model"][-1]) == ((0, 199.64), (1019, None))


def test_a_table_of_heights_needs_neither_names_nor_a_header(check, tmp_path):
    table = write_text(tmp_path / "line.txt", ["299990,5 500010 199,92", "299980 500020 199,5"])
    checked = check(write_tiff(tmp_path / "a.tif", plane(*nodes())), profiles=[table])
    assert checked.profiles[0].errors_m.tolist() == [0, 0.3]


def test_the_margin_counts_from_the_sheet_s_frame_where_that_is_known():
    frame = shapely.box(*WINDOW)
    raster, plan = frame.buffer(9), SheetPlan(CustomIndex([Cell("A1", frame)]), None)
    assert sheet_ground(raster, "A1", plan).equals(frame)
    assert sheet_ground(raster, "", plan).equals(raster)


def test_no_height_is_made_up_beside_a_void(check, tmp_path):
    heights = plane(*nodes())
    heights[40, 40] = np.nan
    model = check(write_tiff(tmp_path / "a.tif", heights)).survey.model
    found = model.heights_at(LEFT + np.array([81, 82.5, 83]), np.full(3, TOP - 81))
    assert np.isnan(found).tolist() == [True, True, False]


def test_the_margin_is_to_the_nearest_edge_and_a_lacking_tile_is_no_cover(check, tmp_path):
    paths = quarters(tmp_path, plane(*nodes()))
    near_the_west = shapely.box(LEFT + 12.5, NORTH - 64, WEST, NORTH)
    assert check(*paths, sheets=[near_the_west]).sheets[0][0].margin_m == 12.5
    [(record, checks)] = check(*paths[:3]).sheets
    assert (record.covered_share, record.margin_m, record.voids) == (0.75, 0, 0)
    assert "covers 75.0 %" in str(by_id(checks)["terrain.extent"].note)


def test_voids_are_whole_across_blocks_and_count_for_the_sheets_that_they_lie_under(check, tmp_path):
    heights = plane(*nodes(width=600))
    heights[40:45, 505:520] = heights[60:62, 25:35] = np.nan
    heights[10:80:4, 200:260:4] = np.nan  # too many to outline one by one
    checked = check(write_tiff(tmp_path / "a.tif", heights))
    assert (checked.whole.void_area_m2, checked.sheets[0][0].void_area_m2) == (300 + 80 + 270 * 4, 40)
    bounds = (LEFT + 1010, TOP - 90, LEFT + 1040, TOP - 80)
    assert [void.area_m2 for void in checked.survey.voids if void.outline.bounds == bounds] == [300]


def test_grids_of_two_steps_abut_with_no_void_and_fill_each_other(check, tmp_path):
    fine = plane(*nodes(width=46))
    fine[40:44, 32:36] = fine[5, 5] = np.nan
    coarse = {"left": WEST, "top": TOP, "step": 5}
    paths = [
        write_tiff(tmp_path / "fine.tif", fine),
        write_tiff(tmp_path / "coarse.tif", plane(*nodes(**coarse, width=25, height=37)), **coarse),
    ]
    checked = check(*paths)
    [(record, _checks)] = checked.sheets
    assert (record.step_m, record.margin_m, record.voids, checked.whole.void_area_m2) == (5, 60, 0, 4)
    np.testing.assert_allclose(checked.survey.model.heights_at(*PLACES.T), plane(*PLACES.T), atol=1e-4)


def test_a_tile_in_ellipsoidal_heights_is_named_with_no_point_surveyed(check, tmp_path):
    found = by_id(check(*quarters(tmp_path, hills(*nodes()), raised=34.2)).checks)["terrain.datum"]
    assert found.verdict == "fail"
    assert "46-46.tif is off" in str(found.note)
    assert "34.20 m: one of them probably holds ellipsoidal heights" in str(found.note)


def test_files_that_touch_at_a_corner_show_no_step(check, tmp_path):
    heights = plane(*nodes())
    heights[46, 46] += 3
    paths = quarters(tmp_path, heights)
    assert not check(paths[0], paths[3]).survey.joints


ROWS, COLUMNS = np.mgrid[-30:31, -30:31]
NOISE = np.random.default_rng(2).normal(0, 0.1, ROWS.shape)


def spikes_in(heights):
    found = find_spikes(np.pad(heights.astype(np.float32), REACH, constant_values=np.nan))
    return {(int(r), int(c)): h for r, c, h, relief in found if is_spike_over_limit(h, relief, order())}


@pytest.mark.parametrize("angle_deg", [0, 10, 22, 45, 60])
@pytest.mark.parametrize("noise", [0, 1])
def test_landforms_are_no_spikes(angle_deg, noise):
    sine, cosine = math.sin(math.radians(angle_deg)), math.cos(math.radians(angle_deg))
    across, along = COLUMNS * cosine + ROWS * sine, ROWS * cosine - COLUMNS * sine
    forms = {
        "cliff": 40.0 * (across > 0),
        "quarry's corner": -25.0 * ((across > 0) & (along > 0)),
        "embankment": 6.0 * (abs(across) < 0.6),
        "embankment's end": 6.0 * ((abs(across) < 0.6) & (along <= 0)),
        "ditch": -4.0 * (abs(across) < 0.6),
        "ridge": -15 * abs(across),
        "summit": -15 * np.hypot(across, along),
        "pyramid": -15 * np.maximum(abs(across), abs(along)),
        "knoll": 30 * np.exp(-(across**2 + along**2) / 12),
    }
    alarms = {name: spikes_in(form + noise * NOISE) for name, form in forms.items()}
    assert not any(alarms.values()), alarms


def test_planted_spikes_and_pits_are_found_on_steep_curved_ground():
    heights = 3.0 * COLUMNS + 4 * np.sin(ROWS / 6) + NOISE
    planted = {(10, 10): 4, (20, 40): -6, (40, 20): 30, (40, 22): 25, (0, 30): 8, (60, 60): 50, (5, 50): 1.5}
    for place, height in planted.items():
        heights[place] += height
    heights[50:52, 40:42] += 20
    found = spikes_in(heights)
    [clump] = set(found) - set(planted)
    assert clump in {(50, 40), (50, 41), (51, 40), (51, 41)}
    del planted[5, 50], found[clump]  # the first is under the limit
    assert found == pytest.approx(planted, abs=0.6)


def test_a_spike_on_the_edge_between_two_files_is_placed(check, tmp_path):
    heights = plane(*nodes())
    heights[45, 46] += 7
    [spike] = check(*quarters(tmp_path, heights)).survey.spikes
    assert (spike.easting, spike.northing, spike.height_m) == (LEFT + 93, TOP - 91, 7)


@pytest.mark.parametrize("size", [4, 37, 300])
def test_the_hillshade_of_a_plane_is_even_across_files_at_any_zoom(size, check, tmp_path):
    model = check(*quarters(tmp_path, plane(*nodes()))).survey.model
    # The textbook's form: sun 45° high at 315°; the plane falls towards 216.87°.
    slope, aspect = math.atan(0.05), math.atan2(-0.03, -0.04)
    expected = math.sqrt(0.5) * (math.cos(slope) + math.sin(slope) * math.cos(math.radians(315) - aspect))
    np.testing.assert_allclose(pictures.hillshade(model, WINDOW, size, size), expected, atol=1e-4)


def test_the_hillshade_has_no_seam_between_grids_that_share_no_nodes(check, tmp_path):
    east = {"left": LEFT + 92, "top": TOP + 0.7, "step": 3}
    paths = [
        write_tiff(tmp_path / "west.tif", plane(*nodes(width=46))),
        write_tiff(tmp_path / "east.tif", plane(*nodes(**east)), **east),
    ]
    assert np.ptp(pictures.hillshade(check(*paths).survey.model, WINDOW, 128, 8)) < 1e-4


def test_a_coarse_window_is_read_from_a_coarser_level_in_its_true_place(check, tmp_path):
    model = check(write_tiff(tmp_path / "a.tif", plane(*nodes(width=1100)))).survey.model
    for block in model.layers[0].folder.glob("0_*"):
        block.unlink()
    found = model.window((WEST, NORTH - 60, WEST + 2000, NORTH), 100, 3)
    np.testing.assert_allclose(found, plane(*nodes(WEST, NORTH, 20, 100, 3)), atol=1e-4)


def test_the_displacement_is_that_of_table_5_4():
    assert round(Camera().shift_m(5), 1) == 4.7  # metres on the ground are millimetres at 1:1000
    assert round(Camera(focal_length_mm=300).shift_m(-10), 1) == 4.7
    errors = ErrorModel(order(), Camera(radius_mm=150), 0.3, "measured")
    shifts = errors.shifts_m(np.array([2, 2.01, 6, 6.01, np.nan]), np.full(5, 20))
    np.testing.assert_allclose(shifts, np.hypot(0.3, [0.14, 0.4, 0.4, 0.88, np.nan]))


def test_the_displacement_follows_the_survey_and_else_the_limit(check, tmp_path):
    path = write_tiff(tmp_path / "a.tif", plane(*nodes()))
    surveyed = check(path, points=[write_heights(tmp_path / "points.csv", PLACES, errors=0.3)])
    for checked, mz in ((surveyed, 0.3), (check(path), 2.5 / 3)):
        errors = error_model(checked.whole, order(), Camera())
        drawn = pictures.displacement(checked.survey.model, errors, WINDOW, 9, 9)
        np.testing.assert_allclose(drawn, 140 / 150 * math.hypot(mz, 0.02 * STEP))
