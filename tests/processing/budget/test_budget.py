"""Against the guideline's tables 5.4 to 5.7, annex 2, and the example of IGiK."""

import math

import pytest

from processing.budget.budget import Benchmarks, benchmarks_of, error_budget
from processing.budget.inputs import BudgetInputs
from processing.budget.prefill import frame_warnings, inputs_from
from processing.errors import InputError
from processing.production.record import ProductionRecord
from tests.processing.rules.orders import order

SCALES = (1000, 2000, 5000, 10_000, 25_000)
ENLARGEMENTS = (5, 4, 3.5, 3, 2.5)
# In each column, cameras of 15 and of 30 cm.
TABLE_5_4 = {
    0.5: "0.5 0.2 0.2 0.1 0.1 0.0 0.0 0.0 0.0 0.0",
    1: "0.9 0.5 0.5 0.2 0.2 0.1 0.1 0.0 0.0 0.0",
    2: "1.9 0.9 0.9 0.5 0.4 0.2 0.2 0.1 0.1 0.0",
    3: "2.8 1.4 1.4 0.7 0.6 0.3 0.3 0.1 0.1 0.1",
    5: "4.7 2.3 2.3 1.2 0.9 0.5 0.5 0.2 0.2 0.1",
    10: "9.3 4.7 4.7 2.3 1.9 0.9 0.9 0.5 0.4 0.2",
}
TABLE_5_5 = {
    0.2: "0.3 0.1 0.1 0.0 0.0",
    0.5: "0.7 0.4 0.1 0.1 0.0",
    1: "1.4 0.7 0.3 0.1 0.1",
    2: "2.8 1.4 0.6 0.3 0.1",
    5: "7.1 3.5 1.4 0.7 0.3",
    10: "14.1 7.1 2.8 1.4 0.6",
}
TABLE_5_6 = {
    0.01: "0.20 0.29 0.16 0.23 0.14 0.20 0.12 0.17 0.10 0.14",
    0.03: "0.6 0.9 0.5 0.7 0.4 0.6 0.35 0.5 0.3 0.4",
    0.05: "1.0 1.4 0.8 1.2 0.7 1.0 0.6 0.9 0.5 0.7",
}


def budget(scale=1000, **inputs):
    terms = order(scale=scale)
    return error_budget(BudgetInputs(**inputs), terms, benchmarks_of(terms))


def shift_mm(cause, scale=1000, **inputs):
    return next(each.max_map_mm for each in budget(scale, **inputs).causes if each.id == cause)


@pytest.mark.parametrize("cause", ["terrain", "camera_height"])
def test_table_5_4(cause):
    for error_m, printed in TABLE_5_4.items():
        error = {f"{cause}_error_m": error_m}
        found = [shift_mm(cause, m, focal_length_mm=c, **error) for m in SCALES for c in (150, 300)]
        assert " ".join(f"{each:.1f}" for each in found) == printed


def test_table_5_5():
    for error_m, printed in TABLE_5_5.items():
        found = [
            shift_mm("camera_position", m, easting_error_m=error_m, northing_error_m=error_m) for m in SCALES
        ]
        assert " ".join(f"{each:.1f}" for each in found) == printed


@pytest.mark.parametrize("cause", ["phi", "omega"])
def test_table_5_6(cause):
    """The table rounds its root to 1.5 and 1.1, which costs it up to 1.5 %."""
    cameras = [{"focal_length_mm": c, "photo_scale": k * 1000} for k in ENLARGEMENTS for c in (150, 300)]
    for error_deg, printed in TABLE_5_6.items():
        for camera, cell in zip(cameras, printed.split(), strict=True):
            found = shift_mm(cause, **camera, **{f"{cause}_error_deg": error_deg})
            assert abs(found - float(cell)) <= 0.5 * 10 ** (2 - len(cell)) + 0.015 * found
    assert round(shift_mm(cause, **cameras[0], **{f"{cause}_error_deg": 0.01}), 2) == 0.20


def test_swing_follows_its_formula_and_not_table_5_7():
    found = shift_mm("swing", photo_scale=5000, swing_error_deg=0.01)
    corner, turn = complex(500, 500), math.radians(0.01)  # 100 mm on each axis, enlarged five times
    assert found == pytest.approx(abs(corner * complex(math.cos(turn), math.sin(turn)) - corner))
    assert round(found, 2) == 0.12


def test_the_total_adds_squares():
    found = budget(2000, focal_length_mm=140, terrain_error_m=12, easting_error_m=3, camera_height_error_m=4)
    assert (found.orientation.max_ground_m, found.total.max_ground_m) == pytest.approx((5, 13))
    assert found.total.max_map_mm == pytest.approx(6.5)
    assert budget(northing_error_m=0.3, software_error_m=0.4).total.max_ground_m == pytest.approx(0.5)


def test_a_total_that_lacks_a_stated_cause_is_not_given():
    found = budget(easting_error_m=1, terrain_error_m=5)
    assert (found.total.max_map_mm, found.comparison) == (None, None)
    assert "focal length" in str(found.total.needs)
    assert budget().total.max_map_mm is None
    assert budget(terrain_error_m=0).total.max_map_mm == 0


@pytest.mark.parametrize(
    ("error_m", "said"),
    [(0.3, "within the RMSE"), (0.301, "may be within"), (0.6, "may be within"), (0.601, "single point")],
)
def test_the_total_is_compared_as_a_maximum(error_m, said):
    assert said in str(budget(software_error_m=error_m).comparison)


def test_an_rmse_that_the_causes_cannot_explain_is_pointed_out():
    inputs = BudgetInputs(software_error_m=0.4)
    found = [error_budget(inputs, order(), Benchmarks(measured_rmse_m=m)).warnings for m in (0.4, 0.41)]
    assert list(map(len, found)) == [0, 1]


def test_a_limit_that_is_off_is_not_shown():
    terms = order({"accuracy.max": {"mode": "off"}}, scale=5000)
    assert benchmarks_of(terms, 0.7) == Benchmarks(1.5, measured_rmse_m=0.7)


def test_what_a_scale_needs():
    igik = {"flying_height_m": 4500, "photo_scale": 26_000, "radius_mm": 100}
    needs = budget(5000, **igik).needs
    assert (round(needs.terrain_accuracy_m, 2), needs.print_pixel_m) == (0.87, 0.425)
    assert needs.class_pixels_m == {"A": 0.3, "B": 0.5, "C": 0.65}
    at_odds = budget(5000, focal_length_mm=150, **igik)
    assert round(at_odds.needs.terrain_accuracy_m, 2) == 0.87
    assert "3900 m" in str(at_odds.warnings[0])
    # Table 5.4 read backwards: 5 m shift a point by 4.7 mm.
    assert round(budget(focal_length_mm=150, allowed_shift_mm=4.7).needs.terrain_accuracy_m, 1) == 5


@pytest.mark.parametrize(
    ("terrain", "parts_m"), [("easy", (0.4, 0.7)), ("medium", (1, 2)), ("hard", (2.2, 4.4))]
)
def test_the_terrain_models_error(terrain, parts_m):
    found = budget(point_error_m=0.3, spacing_m=100, terrain=terrain, focal_length_mm=140)
    assert [each**2 for each in found.terrain_model.error_m] == pytest.approx([0.09 + p**2 for p in parts_m])
    assert found.total.max_ground_m == pytest.approx(found.terrain_model.error_m[1])


def test_a_third_of_the_contour_interval():
    models = [budget(point_error_m=mz, contour_interval_m=1.2).terrain_model for mz in (0.399, 0.4, 0.401)]
    assert [model.point_error_within for model in models] == [True, True, False]


def test_a_building_leans_as_a_ray_through_its_roof_says():
    """From 1500 m, the roof of a 30 m building 700 m from the nadir hides the ground up to 714.3 m."""
    roof = {"building_height_m": 30, "building_width_m": 20, "building_radius_mm": 150 * 700 / 1470}
    lean = budget(2000, focal_length_mm=150, flying_height_m=1500, **roof).lean
    hidden_m = 700 * 1500 / 1470 - 700
    assert (lean.ground_m, lean.map_mm, lean.hidden_m2) == pytest.approx(
        (hidden_m, hidden_m / 2, hidden_m * 20)
    )
    with pytest.raises(InputError, match="lower than the flight"):
        budget(focal_length_mm=150, flying_height_m=30, **roof)


def test_a_digital_camera_brings_its_own_frame():
    camera = {"camera_kind": "digital", "focal_length_mm": 100, "terrain_error_m": 2}
    inputs = inputs_from(ProductionRecord(**camera, frame_width_mm=80, frame_height_mm=60))
    assert budget(**vars(inputs)).total.max_ground_m == pytest.approx(1)
    frameless = ProductionRecord(**camera)
    assert "frame is not stated" in str(*frame_warnings(frameless, inputs_from(frameless)))
