from dataclasses import replace

import pytest

from processing.rasters.discovery import find_images
from processing.rasters.header import RasterHeader
from processing.rules.file import judge_file
from processing.rules.order import Order
from processing.rules.profile_files import load_profile
from processing.sheets.measuring import measure_sheet
from processing.sheets.record import SheetRecord
from tests.imagery import texture, write_sheet
from tests.processing.rules.orders import by_id, order

HEADER = RasterHeader(
    width=256,
    height=256,
    dtype="uint8",
    bands=("grey",),
    coefficients=(0.25, 0, 500_000, 0, -0.25, 300_000),
    crs="EPSG:2180",
    format="TIFF",
    compression=None,
    lossy=False,
    palette=False,
    alpha=False,
    nodata=None,
    tagged_bits=None,
)
RECORD = SheetRecord(HEADER, "EPSG:2180", 0.25, 65536, 255, 0, 0, ())


def judge(terms=None, header=None, **record):
    return by_id(
        judge_file(replace(RECORD, header=replace(HEADER, **header or {}), **record), terms or order())
    )


@pytest.mark.parametrize(
    ("pixel_m", "scale", "pixel_mm", "grade"),
    [
        (0.6, 10_000, 0.06, "A"),
        (0.6499, 10_000, 0.06, "A"),
        (0.65, 10_000, 0.07, "B"),
        (1.0499, 10_000, 0.10, "B"),
        (1.05, 10_000, 0.11, "C"),
        (0.25, 2000, 0.13, "C"),
        (1.3499, 10_000, 0.13, "C"),
        (1.35, 10_000, 0.14, None),
        (0.27, 2000, 0.14, None),
    ],
)
def test_visual_class_rounds_half_up(pixel_m, scale, pixel_mm, grade):
    check = judge(order(scale=scale), pixel_m=pixel_m)["file.class"]
    assert (check.value, check.verdict) == (pixel_mm, "pass" if grade else "fail")
    assert (f"Class {grade}" if grade else "too coarse") in str(check.note)


def test_a_contract_can_order_class_a():
    terms = order({"file.class": {"class_c_mm": 0.06}})
    assert [judge(terms, pixel_m=pixel)["file.class"].verdict for pixel in (0.6, 0.7)] == ["pass", "fail"]


def test_without_a_crs_the_class_is_unknown():
    assert judge(crs=None, pixel_m=None)["file.class"].blocks


@pytest.mark.parametrize(
    ("header", "verdict"),
    [
        ({}, "pass"),
        ({"compression": "LZW"}, "pass"),
        ({"format": "PNG"}, "warn"),
        ({"palette": True}, "warn"),
    ],
)
def test_format(header, verdict):
    assert judge(header=header)["file.format"].verdict == verdict


def test_a_contract_can_ask_for_uncompressed_files():
    terms = order({"file.format": {"accept_lossless_compression": False}})
    assert judge(terms, {"compression": "LZW"})["file.format"].verdict == "warn"


@pytest.mark.parametrize(("allowed", "verdict"), [(True, "pass"), (None, "warn"), (False, "fail")])
def test_lossy_compression_needs_consent(allowed, verdict):
    terms = order(lossy_allowed=allowed)
    assert judge(terms, {"compression": "JPEG", "lossy": True})["file.compression"].verdict == verdict
    assert judge(terms, {"compression": "LZW"})["file.compression"].verdict == "pass"


def test_crs():
    terms = order(crs="EPSG:2180")
    assert judge(terms)["file.crs"].verdict == "pass"
    assert judge(terms, {"crs": None})["file.crs"].verdict == "warn"
    assert judge(order(crs="EPSG:2178"))["file.crs"].verdict == "fail"
    assert judge(terms, {"coefficients": (1, 0, 7_500_000, 0, -1, 5_788_000)})["file.crs"].verdict == "fail"


@pytest.mark.parametrize(
    ("pixel_m", "verdict"),
    [(0.25, "pass"), (0.25025, "pass"), (0.24975, "pass"), (0.25026, "fail"), (0.24974, "fail")],
)
def test_pixel(pixel_m, verdict):
    assert judge(order(pixel_m=0.25), pixel_m=pixel_m)["file.pixel"].verdict == verdict


@pytest.mark.parametrize("check_id", ["file.crs", "file.pixel", "file.bands"])
def test_what_is_not_ordered_holds_nothing_up(check_id):
    check = judge()[check_id]
    assert (check.verdict, check.blocks) == ("not_measured", False)


@pytest.mark.parametrize(
    ("declared", "undeclared", "verdict"), [(0, 0, "pass"), (0, 2, "warn"), (1, 2, "fail")]
)
def test_voids(declared, undeclared, verdict):
    check = judge(declared_holes=declared, undeclared_holes=undeclared)["coverage.voids"]
    assert (check.value, check.verdict) == (declared + undeclared, verdict)


@pytest.mark.parametrize(("gap_m", "verdict"), [(-10, "pass"), (10_000, "pass"), (10_001, "fail")])
def test_a_sheet_far_from_the_area_fails(gap_m, verdict):
    terms = order(crs="EPSG:2180", area_bounds=(400_000, 299_000, 500_000 - gap_m, 301_000))
    assert judge(terms)["file.crs"].verdict == verdict


@pytest.mark.parametrize(
    ("bands", "verdict"),
    [("blue green red", "pass"), ("nir red green", "fail"), ("red green blue nir", "fail"), ("red", "fail")],
)
def test_bands_in_any_order(bands, verdict):
    terms = order(bands=("red", "green", "blue"))
    assert judge(terms, {"bands": tuple(bands.split())})["file.bands"].verdict == verdict


@pytest.mark.parametrize(("pixel_m", "verdict"), [(0.499, "pass"), (0.5, "pass"), (0.501, "fail")])
def test_the_jrc_limits_the_pixel_whatever_the_scale(pixel_m, verdict):
    checks = judge(Order(load_profile("jrc-lpis"), scale=500), pixel_m=pixel_m)
    assert (checks["file.resolution"].verdict, "file.class" in checks) == (verdict, False)


@pytest.mark.parametrize(("consent", "verdict"), [(None, "pass"), (True, "pass"), (False, "fail")])
def test_pl_2011_allows_jpeg_unless_the_project_refuses_it(consent, verdict):
    terms = Order(load_profile("pl-2011"), lossy_allowed=consent)
    assert judge(terms, {"compression": "JPEG", "lossy": True})["file.compression"].verdict == verdict


@pytest.mark.parametrize(("from_pixels", "verdict"), [(399, "fail"), (400, "fail"), (401, "pass")])
def test_the_size_of_a_hole_is_a_setting(tmp_path, from_pixels, verdict):
    pixels = texture()
    pixels[:, 100:120, 100:120] = 0
    [image] = find_images([write_sheet(tmp_path / "holed.tif", pixels, nodata=0)])
    record = SheetRecord.from_json(measure_sheet(image).record.to_json())
    terms = order({"coverage.voids": {"from_pixels": from_pixels}})
    assert by_id(judge_file(record, terms))["coverage.voids"].verdict == verdict
    assert (
        by_id(judge_file(replace(record, inner_areas=None), terms))["coverage.voids"].verdict
        == "not_measured"
    )
