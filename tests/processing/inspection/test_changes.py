"""Each change is planted in a second file of the same picture."""

import numpy as np
import pytest
import shapely
from affine import Affine
from scipy import ndimage

from processing.inspection.changes import areas
from processing.inspection.changes.comparing import compare_versions
from processing.inspection.picture import Picture
from processing.rasters.discovery import find_images
from processing.rasters.header import read_header
from tests.imagery import NORTH, PIXEL, WEST, texture, write_sheet

GROUND = (texture(200, 280, 1, seed=3) * np.reshape([0.8, 0.9, 0.7], (3, 1, 1))).astype(np.uint8)
JPEG = {"compress": "jpeg", "jpeg_quality": 80, "photometric": "ycbcr"}


def on_ground(top, left, side):
    west, north = WEST + left * PIXEL, NORTH - top * PIXEL
    return shapely.box(west, north - side * PIXEL, west + side * PIXEL, north)


def retouched(pixels=GROUND):
    """5 x 5 px, 45 levels darker."""
    pixels = pixels.copy()
    pixels[:, 100:105, 150:155] = np.maximum(pixels[:, 100:105, 150:155], 46) - 45
    return pixels


@pytest.fixture
def compare(tmp_path):
    def picture(path):
        [image] = find_images([path])
        header = read_header(image)[0]
        return Picture(image, header, crs=header.crs, frame="EPSG:2180")

    def run(pixels, before=GROUND, depths=(8, 8), **options):
        with (
            picture(write_sheet(tmp_path / "old.tif", before)) as old,
            picture(write_sheet(tmp_path / "new.tif", np.ascontiguousarray(pixels), **options)) as new,
        ):
            return compare_versions(old, new, depths)

    return run


def kinds(changes):
    return [each.kind for each in changes.overall]


def test_the_same_pixels_in_another_container_are_no_change(compare):
    south_up = Affine(PIXEL, 0, WEST, 0, PIXEL, NORTH - 200 * PIXEL)
    for changes in (
        compare(GROUND, compress="lzw", tiled=True),
        compare(GROUND[:, ::-1], transform=south_up),
    ):
        assert (changes.overall, changes.areas, changes.share) == ((), (), 0)


def test_one_level_of_one_pixel_is_found_also_in_the_last_corner(compare):
    pixels = GROUND.copy()
    pixels[2, 199, 279] += 1
    pixels[:, 16:48, 8:40] = 90
    changes = compare(pixels)
    large, small = changes.areas
    assert changes.overall == ()
    assert large.outline.equals(on_ground(16, 8, 32))
    assert small.outline.equals(on_ground(192, 272, 8))
    assert changes.share == pytest.approx((32 * 32 + 8 * 8) / (200 * 280))


def test_picture_that_became_fill_is_a_change(compare):
    pixels = GROUND.copy()
    pixels[:, :, :56] = 0
    assert compare(pixels).share == pytest.approx(0.2)


def brighter(pixels):
    return np.rint(255 * (pixels / 255) ** 0.8).astype(np.uint8)


def halved(pixels):
    return np.rint(pixels.reshape(3, 100, 2, 140, 2).mean(axis=(2, 4))).astype(np.uint8)


@pytest.mark.parametrize(
    ("told", "saved", "options"),
    [
        (["recompressed"], np.copy, JPEG),
        (["tone"], brighter, {}),
        (["tone", "recompressed"], brighter, JPEG),
        (["moved"], np.copy, {"west": WEST + 0.1}),
        (["moved", "recompressed"], np.copy, {"north": NORTH + 2, **JPEG}),
        (["pixel"], halved, {"pixel": 2 * PIXEL}),
        (["extent"], lambda pixels: pixels[:, 10:, 30:], {"west": WEST + 7.5, "north": NORTH - 2.5}),
        (["bands"], lambda pixels: np.concatenate([pixels, pixels[:1]]), {"photometric": "minisblack"}),
        (["bands"], lambda pixels: pixels[1:2], {}),
        (["depth"], lambda pixels: pixels.astype(np.uint16) * 16, {"depths": (8, 12)}),
    ],
)
def test_a_change_to_the_whole_sheet_is_told_and_hides_no_patch(compare, told, saved, options):
    plain, patched = compare(saved(GROUND), **options), compare(saved(retouched()), **options)
    assert (kinds(plain), plain.areas, kinds(patched)) == (told, (), told)
    [area] = patched.areas
    assert area.outline.distance(on_ground(100, 150, 5)) < (2 if "moved" in told else 1e-9)
    assert area.share < 0.03


def test_a_moved_georeference_is_told_in_metres(compare):
    [moved] = compare(GROUND, west=WEST + 0.5, north=NORTH - 1.25).overall
    assert str(moved.words) == "The georeference has moved by 0.500 m east and -1.250 m north."


def test_the_same_size_over_other_ground_is_no_moved_georeference(compare):
    changes = compare(GROUND[:, :, 40:], before=GROUND[:, :, :240], west=WEST + 40 * PIXEL)
    [gained] = changes.areas
    assert kinds(changes) == ["extent"]
    assert gained.outline.bounds == (WEST + 60, NORTH - 50, WEST + 70, NORTH)


@pytest.mark.parametrize(
    "pixels", [texture(200, 280, seed=4), ndimage.shift(GROUND, (0, 0, 0.5), mode="nearest")]
)
def test_another_or_a_shifted_picture_has_changed_everywhere(compare, pixels):
    changes = compare(pixels)
    assert (kinds(changes), changes.share) == (["picture"], 1)


def test_too_many_areas_are_joined_and_none_is_lost(compare, monkeypatch):
    monkeypatch.setattr(areas, "MOST_AREAS", 3)
    pixels, places = GROUND.copy(), [(top, left) for top in (3, 60, 120) for left in (5, 70, 140)]
    for top, left in places:
        pixels[0, top, left] += 1
    found = [area.outline for area in compare(pixels).areas]
    assert len(found) <= 3
    assert all(shapely.union_all(found).covers(on_ground(*place, 1)) for place in places)


def test_a_lossy_file_saved_again_is_told_though_most_of_it_comes_out_the_same(compare):
    pixels = np.kron(GROUND[:, ::8, ::8], np.ones((1, 16, 16), np.uint8))  # plain blocks, which JPEG keeps
    again = pixels.copy()
    for left in (0, 160, 320):
        again[:, 16:32, left : left + 16] += 2
    changes = compare(again, before=pixels, compress="jpeg", jpeg_quality=100)
    assert (kinds(changes), len(changes.areas)) == (["recompressed"], 3)
