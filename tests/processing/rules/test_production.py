from datetime import date, timedelta

import pytest

from processing.production.fields import DOCUMENTS
from processing.production.record import Photo, ProductionRecord
from processing.production.terrain_grid import grid_limit_m
from processing.rules.checks import overall_verdict
from processing.rules.order import Order
from processing.rules.production import judge_record, judge_sheet_record
from processing.rules.profile import SHIPPED_PROFILES, shipped_profile
from tests.processing.rules.orders import by_id, order

SCALES = (1000, 2000, 5000, 10_000, 25_000)
MAY = date(2024, 5, 1)
GREY, COLOUR = {"film": "black_and_white"}, {"film": "colour"}
DIGITAL = {"sensor_pixel_um": 4, "photo_scale": 55_000}


def judged(name, settings=None, scale=10_000, **items):
    check_id = f"production.{name}"
    terms = order({check_id: settings or {}}, scale=scale)
    return by_id(finding.check for finding in judge_record(ProductionRecord(**items), terms))[check_id]


@pytest.mark.parametrize(
    ("name", "items", "key", "limit", "outwards"),
    [
        ("scan_pixel", GREY, "scan_pixel_um", 12, -1),
        ("scan_pixel", GREY, "scan_pixel_um", 25, 1),
        ("scan_pixel", COLOUR, "scan_pixel_um", 20, -1),
        ("scan_pixel", COLOUR, "scan_pixel_um", 30, 1),
        ("scan_resolution", {"scan_pixel_um": 25}, "photo_scale", 31_750, 1),  # 1016 dpi
        ("scan_coarsest", {}, "scan_pixel_um", 30, 1),
        ("pixel_ratio", {"scan_pixel_um": 25, "photo_scale": 26_000}, "pixel_m", 0.715, -1),
        ("pixel_ratio", {"scan_pixel_um": 25, "photo_scale": 26_000}, "pixel_m", 0.78, 1),
        ("pixel_ratio", DIGITAL, "pixel_m", 0.264, 1),
        ("pixel_size", {**GREY, "motion_compensation": True}, "pixel_m", 0.8, 1),
        ("enlargement", COLOUR, "photo_scale", 20_000, -1),
        ("enlargement", COLOUR, "photo_scale", 50_000, 1),
        ("enlargement", {**COLOUR, "film_resolution_lp_mm": 60}, "photo_scale", 75_000, 1),
        ("enlargement", {"focal_length_mm": 150}, "flying_height_m", 7500, 1),
        ("mountain_pixel", {**COLOUR, "motion_compensation": False, "terrain": "mountains"}, "pixel_m", 1, 1),
        ("terrain_grid", {"terrain": "medium"}, "terrain_grid_m", 30, 1),
        ("terrain_grid", {"terrain": "mountains"}, "terrain_grid_m", 20, 1),
        ("targets", {"ground_pixel_m": 0.1}, "target_size_m", 0.3, -1),
        ("expected_error", {}, "control_rmse_m", 1.5, 1),
        ("expected_error", {"control_rmse_m": 0.2}, "check_rmse_m", 2, 1),
    ],
)
def test_just_within_on_and_just_beyond(name, items, key, limit, outwards):
    values = [limit * (1 + outwards * step) for step in (-1e-4, 0, 1e-4)]
    assert [judged(name, **items, **{key: value}).verdict for value in values] == ["pass", "pass", "warn"]
    assert judged(name, {"mode": "binding"}, **items, **{key: values[2]}).verdict == "fail"


@pytest.mark.parametrize(
    ("film", "compensated", "row_cm"),
    [
        ("black_and_white", True, [8, 16, 40, 80, 200]),
        ("black_and_white", False, [10, 20, 50, 100, 250]),
        ("colour", True, [10, 20, 50, 100, 250]),
        ("colour", False, [12.5, 25, 60, 125, 300]),
    ],
)
def test_table_5_2(film, compensated, row_cm):
    found = [
        judged("pixel_size", scale=m, film=film, motion_compensation=compensated, pixel_m=1) for m in SCALES
    ]
    assert [check.limit * 100 for check in found] == pytest.approx(row_cm)


def test_table_5_3():
    assert [grid_limit_m(scale, "easy") for scale in SCALES] == [10, 15, 20, 30, 50]
    assert [grid_limit_m(scale, "hard") for scale in SCALES] == [5, 10, 15, 20, 30]
    assert judged("terrain_grid", scale=500, terrain="easy", terrain_grid_m=1).verdict == "not_measured"


def test_the_guidelines_own_examples():
    """§11.3: 0.02 mm is 1270 dpi. Table 4.1: 25 µm at 1:26 000 is 0.65 m. §9.6 recommends that scan."""
    assert judged("scan_resolution", scan_pixel_um=20, photo_scale=50_000).value == 1270
    assert ProductionRecord(scan_pixel_um=25, photo_scale=26_000).source_pixel_m == pytest.approx(0.65)
    for photo_scale, scale in ((26_000, 10_000), (5000, 2000)):
        record = ProductionRecord(scan_pixel_um=25, photo_scale=photo_scale)
        assert [check.verdict for check in judge_sheet_record(record, order(scale=scale), "a", None)] == [
            "pass"
        ] * 4


def test_a_stated_limit_takes_the_tables_place():
    assert judged("terrain_grid", {"limit": "1 mm"}, terrain="easy", terrain_grid_m=11).verdict == "warn"
    assert judged("pixel_size", {"limit": "0.2 m"}, **DIGITAL, pixel_m=0.25).verdict == "warn"


def test_an_unstated_item_matters_only_where_it_could_turn_the_verdict():
    verdicts = [judged("terrain_grid", terrain_grid_m=step).verdict for step in (20, 25, 31)]
    assert verdicts == ["pass", "not_measured", "warn"]
    verdicts = [judged("scan_pixel", scan_pixel_um=size).verdict for size in (22, 14, 10)]
    assert verdicts == ["pass", "not_measured", "warn"]


def test_no_rule_for_film_condemns_a_digital_sensor():
    record = ProductionRecord(**DIGITAL, terrain="mountains")
    [check] = judge_sheet_record(record, order(scale=2000), "a", 0.25)
    assert (check.id, check.verdict) == ("production.pixel_ratio", "pass")


@pytest.mark.parametrize(
    ("method", "terrain", "settings", "verdict"),
    [
        ("nearest", "easy", {}, "warn"),
        ("nearest", "easy", {"accept_nearest": True}, "pass"),
        ("bilinear", "hard", {}, "pass"),
        ("bilinear", "mountains", {}, "warn"),
        ("bicubic", "mountains", {"accept_bicubic_anywhere": False}, "pass"),
        ("bicubic", "easy", {}, "pass"),
        ("bicubic", "easy", {"accept_bicubic_anywhere": False}, "warn"),
        ("other", "easy", {}, "not_measured"),
    ],
)
def test_resampling(method, terrain, settings, verdict):
    assert judged("resampling", settings, resampling=method, terrain=terrain).verdict == verdict


def test_a_tin_in_towns():
    cases = [("tin", True), ("grid", True), ("grid", False), ("grid", None)]
    verdicts = [judged("terrain_form", terrain_model=form, urban=urban).verdict for form, urban in cases]
    assert verdicts == ["pass", "warn", "pass", "not_measured"]


def test_dates_are_judged_sheet_by_sheet():
    later = [Photo(str(days), MAY + timedelta(days), (f"s{days}",)) for days in (29, 30, 31)]
    record = ProductionRecord(photos=(Photo("0", MAY, ("S29", "s30", "s31")), *later))

    def verdicts(name):
        return [check.verdict for check in judge_sheet_record(record, order(), name, 1)]

    assert list(map(verdicts, ["s29.tif", "s30", "7_81_s31.tif", "unlisted"])) == [
        ["pass"],
        ["pass"],
        ["warn"],
        [],
    ]
    [(check, sheets)] = (
        each for each in judge_record(record, order()) if each.check.id == "production.dates"
    )
    assert (check.value, sheets) == (31, ["s31"])
    assert judged("dates", flown_from=MAY, flown_to=MAY + timedelta(30)).verdict == "pass"


def test_documents():
    handed = tuple(code for code in DOCUMENTS if code not in ("scanning_report", "print_proofs"))
    check = judged("documents", documents=handed)
    assert (check.verdict, check.limit - check.value, str(check.note)) == (
        "warn",
        1,
        "Missing: Report on the scanning.",
    )
    assert judged("documents", documents=handed, **DIGITAL).verdict == "pass"
    assert judged("documents", {"print_proofs": True}, documents=handed, **DIGITAL).verdict == "warn"
    assert judged("documents", documents=()).verdict == "warn"


def test_what_is_not_stated_is_not_measured_and_holds_nothing_up():
    binding = {each: {"mode": "binding"} for each in order().profile.rules if each.startswith("production.")}
    checks = [finding.check for finding in judge_record(ProductionRecord(), order(binding, pixel_m=0.25))]
    assert [(check.id, check.verdict) for check in checks] == [(each, "not_measured") for each in binding]
    assert overall_verdict(checks) != "incomplete"


@pytest.mark.parametrize("name", SHIPPED_PROFILES[1:])
def test_the_other_profiles_have_none_of_these_rules(name):
    assert judge_record(ProductionRecord(scan_pixel_um=50), Order(shipped_profile(name))) == []
