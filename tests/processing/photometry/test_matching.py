"""Faults given to real images move each value and turn its verdict; resampling alone does not."""

import numpy as np
import pytest
import rasterio
from affine import Affine
from rasterio.warp import Resampling, calculate_default_transform, reproject

from processing.photometry.comparison import Pair, compare_pairs
from processing.photometry.luminance import luminance
from processing.rasters.discovery import find_images
from processing.rules.order import Order
from processing.rules.profile_files import load_profile
from processing.sheets.checking import check_files
from processing.sheets.sourcing import read_sourcing
from processing.synthetic.sensor import as_recorded
from tests.faults import blurred, levels, noised, sharpened, stretched
from tests.imagery import NORTH, PIXEL, WEST, shared, texture, write_sheet
from tests.processing.rules.orders import by_id

GRID = Affine(PIXEL, 0, WEST, 0, -PIXEL, NORTH)
TOWN, WOODS = "naip-urban/santa_monica_2020_70.tif", "neon/SJER_004_2018.tif"
WIDE = "neon/SJER_009_2017.tif"  # within the limits on spread and range
FIELDS = "naip-farmland/m_4709963_se_14_1_20120731.tif"


def picture(name):
    if name == "texture":
        return texture()
    with rasterio.open(shared(name)) as dataset:
        return dataset.read((1, 2, 3), window=None if name == WIDE or "urban" in name else ((100, 356),) * 2)


@pytest.fixture
def check(tmp_path):
    """Each source is its pixels and how to write them."""

    def run(pixels, *sources, profile="gugik-2000", **options):
        sheets = find_images([write_sheet(tmp_path / "sheet.tif", pixels, **options)])
        paths = [write_sheet(tmp_path / f"s{n}.tif", each, **how) for n, (each, how) in enumerate(sources)]
        sourcing = read_sourcing(sheets, find_images(paths) if paths else [], None, None)
        [sheet] = check_files(sheets, Order(load_profile(profile)), float, sourcing=sourcing).sheets
        return sheet, {key.removeprefix("photometry."): each for key, each in by_id(sheet.checks).items()}

    return run


def warped(pixels, transform, shape, method, crs="EPSG:2180"):
    result = np.zeros((3, *shape), np.uint8)
    grids = {"src_transform": GRID, "src_crs": "EPSG:2180", "dst_transform": transform, "dst_crs": crs}
    reproject(pixels, result, resampling=Resampling[method], **grids)
    return result


@pytest.mark.parametrize("name", ["texture", TOWN, FIELDS])
def test_each_fault_moves_contrast_and_noise_and_turns_their_verdicts(check, name):
    original = picture(name)
    clean, checks = check(original, (original, {}))
    assert [(checks[key].value, checks[key].verdict) for key in ("contrast", "noise")] == [(0, "pass")] * 2
    before = clean.appearance.summary
    for fault, sign in ((sharpened, 1), (blurred, -1), (stretched, 1), (noised, 1)):
        sheet, checks = check(fault(original), (original, {}))
        own, compared = sheet.appearance.summary, sheet.evidence.comparison
        assert (
            np.sign([own.noise - before.noise, compared.noise.change, own.std - before.std]).tolist()
            == [sign] * 3
        )
        assert checks["noise"].verdict == ("warn" if sign > 0 else "pass")
        if fault is not noised:
            moves = [
                own.shadow_contrast - before.shadow_contrast,
                own.highlight_contrast - before.highlight_contrast,
            ]
            assert (
                np.sign([*moves, compared.shadows.change, compared.highlights.change]).tolist() == [sign] * 4
            )
            assert checks["contrast"].verdict == "fail"
            assert ("oversharpening" in str(checks["contrast"].note)) == (sign > 0)


@pytest.mark.parametrize(
    ("profile", "rule", "fault", "sign", "verdict"),
    [
        ("gugik-2000", "spread", lambda p: blurred(p, 40), -1, "warn"),
        ("gugik-2000", "spread", lambda p: stretched(p, 2.5), 1, "warn"),
        ("gugik-2000", "range", lambda p: blurred(p, 8), -1, "warn"),
        ("gugik-2000", "range", stretched, 1, "warn"),
        ("gugik-2000", "range", lambda p: noised(p, 30), 1, "warn"),
        ("gugik-2000", "clipping", lambda p: sharpened(p, 2), 1, "fail"),
        ("gugik-2000", "clipping", lambda p: noised(p, 30), 1, "fail"),
        ("gugik-2000", "clipping", lambda p: stretched(p, 2), 1, "fail"),
        ("gugik-2000", "gaps", stretched, 1, "fail"),
        ("gugik-2000", "spikes", stretched, 1, "warn"),
        ("gugik-2000", "hue", lambda p: stretched(p // 24 * 24, 1.1), -1, "warn"),
        ("jrc-lpis", "clipping", lambda p: stretched(p, 2), 1, "fail"),
        ("jrc-lpis", "spread", lambda p: stretched(p, 2), 1, "warn"),
        ("jrc-lpis", "spread", lambda p: blurred(p, 12), -1, "warn"),
        ("jrc-lpis", "peak", lambda p: stretched(p, 3), 1, "warn"),
    ],
)
def test_a_fault_turns_a_histogram_check_that_the_real_image_passes(
    check, profile, rule, fault, sign, verdict
):
    original = picture(
        WIDE if (profile, rule) in {("gugik-2000", "spread"), ("gugik-2000", "range")} else TOWN
    )
    before, after = (check(each, profile=profile)[1][rule] for each in (original, fault(original)))
    assert (before.verdict, after.verdict, np.sign(after.value - before.value)) == ("pass", verdict, sign)


@pytest.mark.parametrize("name", ["texture", WOODS])
@pytest.mark.parametrize(
    ("method", "change", "side"),
    [
        ("bilinear", Affine.translation(0.5, 0.5), 255),
        ("bilinear", Affine.scale(1.2), 213),
        ("cubic", Affine.scale(0.75), 256),
        ("nearest", Affine.rotation(4), 256),
        ("lanczos", Affine.scale(2), 128),
    ],
)
def test_resampling_and_a_slight_shift_turn_no_verdict(check, name, method, change, side):
    original = picture(name)
    sheet = warped(original, GRID * change, (side, side), method)
    _sheet, checks = check(sheet, (original, {}), transform=GRID * change * Affine.translation(3, -2))
    assert (checks["contrast"].verdict, checks["noise"].verdict) == ("pass", "pass")


@pytest.mark.parametrize(("fault", "verdict"), [(levels, "pass"), (sharpened, "fail")])
def test_a_source_in_another_system_or_bit_depth(check, fault, verdict):
    original = texture()
    bounds = (WEST, NORTH - 64, WEST + 64, NORTH)
    transform, width, height = calculate_default_transform("EPSG:2180", "EPSG:2177", 256, 256, *bounds)
    sheet = fault(warped(original, transform, (height, width), "cubic", "EPSG:2177"))
    deep = original.astype(np.uint16) * 16
    _sheet, checks = check(sheet, (deep, {}), transform=transform, crs="EPSG:2177")
    assert checks["contrast"].verdict == verdict
    assert checks["noise"].verdict == {"pass": "pass", "fail": "warn"}[verdict]


@pytest.mark.parametrize("bands", [1, 3])
def test_the_tone_curve_from_a_deep_source_is_no_fault_and_hides_none(check, bands):
    deep = as_recorded(np.random.default_rng(0), texture(bands=bands))
    reduced = levels(255 * (deep / 4095) ** np.reshape((0.45, 0.5, 0.6)[:bands], (-1, 1, 1)))
    _sheet, checks = check(reduced, (deep, {}))
    assert (checks["contrast"].value, checks["noise"].value) == pytest.approx((0, 0), abs=0.02)
    assert "tone curve" in str(checks["contrast"].note)
    for fault, noise in ((blurred, "pass"), (sharpened, "warn")):
        _sheet, checks = check(fault(reduced), (deep, {}))
        assert (checks["contrast"].verdict, checks["noise"].verdict) == ("fail", noise)


def test_patches_on_a_deep_photo_are_compared_past_the_tone_curve(tmp_path):
    deep = as_recorded(np.random.default_rng(0), texture())
    sheets = find_images([write_sheet(tmp_path / "a.tif", levels(255 * (deep / 4095) ** 0.45))])
    photos = find_images([write_sheet(tmp_path / "photo.tif", deep, west=WEST + 500)])
    (table := tmp_path / "patches.csv").write_text(
        "sheet,kind,easting,northing,photo,photo_column,photo_row\n"
        + "".join(f"a,{kind},{WEST + 30},{NORTH - 25},photo.tif,120,100\n" for kind in ("shadow", "uniform"))
    )
    sourcing = read_sourcing(sheets, photos, table, None)
    [sheet] = check_files(sheets, Order(load_profile("gugik-2000")), float, sourcing=sourcing).sheets
    shadow, uniform = sheet.evidence.patches
    assert (shadow.contrast.change, uniform.noise.change) == pytest.approx((0, 0), abs=0.03)


def test_each_window_takes_the_source_that_shows_it(check):
    original = texture()
    west, east = (original[:, :, :128], {}), (original[:, :, 192:], {"west": WEST + 48})
    sheet, checks = check(original, west, (texture(seed=5), {}), east)
    assert (sheet.evidence.comparison.sources, checks["contrast"].value) == (("s0.tif", "s2.tif"), 0)
    comparison = check(original, west)[0].evidence.comparison
    assert (comparison.windows, comparison.covered_share) == (8, 0.5)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ((texture(seed=5), {}), "another picture"),
        ((texture(), {"west": WEST + 5}), "over 12 px off"),
        ((texture(), {"west": WEST + 500}), "No source covers"),
        ((texture()[:, :70, :70], {}), "too little ground"),
        ((texture(), {"pixel": 1}), "4 times the sheet's"),
        ((texture(bands=1), {}), "lacks the sheet's bands"),
        ((texture() * 0, {}), "too little ground"),
    ],
)
def test_an_unfair_comparison_is_not_measured_and_holds_nothing_up(check, source, cause):
    _sheet, checks = check(texture(), source)
    for each in (checks["contrast"], checks["noise"]):
        assert (each.verdict, each.value, each.blocks) == ("not_measured", None, False)
        assert cause in str(each.note)


def test_another_years_picture_is_no_source_but_that_of_a_badly_blurred_sheet_is(check):
    later, earlier = (picture(TOWN.replace("2020_70", f"{year}_58")) for year in (2020, 2018))
    assert "another picture" in str(check(later, (earlier, {}))[1]["contrast"].note)
    assert check(blurred(later, 6), (later, {}))[1]["contrast"].verdict == "fail"


def test_gain_leaves_weber_contrast_alone_and_a_veil_halves_it():
    light = luminance(texture()) / 8 + 84
    doubled, veiled = (
        compare_pairs([Pair(each, light, light, light > 0)]) for each in (2 * light, light / 2 + 50)
    )
    assert (doubled.shadows.change, doubled.noise.change) == pytest.approx((0, 1), abs=1e-3)
    assert (veiled.shadows.change, veiled.highlights.change) == pytest.approx((-0.5, -0.5), abs=0.01)
