import io

import numpy as np
import pytest
from PIL import Image

from qc.operations import projects
from tests.imagery import NORTH, PIXEL, WEST, texture

TILE = (
    "/maps/test/wms?SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&STYLES=&SRS=EPSG:2180&FORMAT=image/png"
    f"&TRANSPARENT=true&WIDTH=256&HEIGHT=256&BBOX={WEST},{NORTH - 64},{WEST + 64},{NORTH}&LAYERS="
)


@pytest.fixture
def reviewer(client_of):
    return client_of("reviewer")


@pytest.fixture
def drawn(reviewer):
    def draw(layer):
        return np.array(Image.open(io.BytesIO(reviewer.get(TILE + layer).content)).convert("RGBA"))

    return draw


@pytest.fixture
def ask(reviewer, project):
    return lambda route, **query: reviewer.get(f"/api/v1/projects/{project.pk}/{route}/", query)


def test_infrared_shows_its_bands_and_names_the_sheets_that_lack_them(deliver, delivery, drawn, ask):
    pixels = texture(bands=4)
    sheet = deliver("four", pixels, photometric="minisblack")
    deliver("three", west=WEST + 64)
    for layer in (f"sheet-{sheet.pk}", f"delivery-{delivery.pk}"):
        assert np.array_equal(drawn(f"{layer}-infrared")[..., :3], pixels[[3, 0, 1]].transpose(1, 2, 0))
    assert ask("layer/bands", layer=f"delivery-{delivery.pk}").json()["without_infrared"] == {
        "count": 1,
        "first": [{"name": "three", "bands": ["red", "green", "blue"]}],
    }


def test_deep_infrared_brighter_than_the_visible_bands_keeps_its_detail(deliver, drawn):
    pixels = texture(bands=4).astype(np.uint16) * 4
    pixels[3] += 2000
    sheet = deliver("a", pixels, photometric="minisblack")
    shown = drawn(f"sheet-{sheet.pk}-infrared")[..., 0]
    assert np.corrcoef(shown.ravel(), pixels[3].ravel())[0, 1] > 0.99


@pytest.mark.parametrize(("dtype", "top"), [(np.uint8, 255), (np.uint16, 4095), (np.uint16, 65535)])
def test_the_overlay_marks_the_pixels_that_the_check_counts(deliver, drawn, reviewer, dtype, top):
    pixels = texture(bands=4).astype(dtype) * dtype((top + 1) // 256)
    pixels[3, 100:110, 50:70] = top  # in a band that the screen does not show
    pixels[0, 150:153, 50:60] = 0
    pixels[:, 200:205, 50:60] = top - 1  # white on the screen, but not clipped
    pixels[:, :, :20] = 0  # fill
    sheet = deliver("a", pixels, photometric="minisblack")
    expected = np.zeros((256, 256, 4), np.uint8)
    expected[100:110, 50:70], expected[150:153, 50:60] = (255, 0, 0, 255), (0, 90, 255, 255)
    assert np.array_equal(drawn(f"sheet-{sheet.pk}-clipping"), expected)

    bands = reviewer.get(f"/api/v1/sheet-versions/{sheet.pk}/photometry/").json()["bands"]
    shares = [sum(band["statistics"][end] for band in bands) for end in ("clipped_high", "clipped_low")]
    assert np.multiply(shares, sheet.record.valid_pixels) == pytest.approx([200, 30])


def test_the_overlay_follows_the_projects_bit_depth(deliver, drawn, project, ask, reviewer):
    pixels = texture().astype(np.uint16) * 16
    pixels[0, 9, 9], pixels[1, 20, 20] = 4095, 0
    layer = f"sheet-{deliver('a', pixels).pk}"
    cached = reviewer.get(f"{TILE}{layer}-clipping")["ETag"]
    for depth, marked, unmeasured in ((12, 2, 0), (16, 1, 0), (11, 0, 1)):
        projects.change_project(project, None, bit_depth=depth)
        assert np.count_nonzero(drawn(f"{layer}-clipping")[..., 3]) == marked
        assert ask("layer/bands", layer=layer).json()["beyond_bit_depth"]["count"] == unmeasured
    assert reviewer.get(f"{TILE}{layer}-clipping", headers={"if-none-match": cached}).status_code == 200


@pytest.mark.parametrize(("dtype", "step"), [(np.uint8, 1), (np.uint16, 16)])
def test_the_overlay_marks_luminance_where_the_profile_judges_that(deliver, drawn, project, ask, dtype, step):
    pixels = (texture() // 2 + 64).astype(dtype) * dtype(step)
    pixels[:, 10, 10:14] = 5 * step - 1, 5 * step, 251 * step - 1, 251 * step
    pixels[2, 20, 20] = 0  # one band alone
    layer = f"sheet-{deliver('a', pixels).pk}"
    assert np.argwhere(drawn(f"{layer}-clipping")[..., 3]).tolist() == [[20, 20]]
    projects.change_project(project, None, profile="jrc-lpis")
    marks = drawn(f"{layer}-clipping")
    assert np.argwhere(marks[..., 3]).tolist() == [[10, 10], [10, 13]]
    assert marks[10, [10, 13], :3].tolist() == [[0, 90, 255], [255, 0, 0]]
    assert ask("layer/bands", layer=layer).json()["luminance_end_steps"] == 5


def test_other_looks_are_for_staff_even_on_a_public_delivery(deliver, delivery, client_of):
    sheet = deliver("a")
    projects.change_delivery(delivery, None, public=True)
    for name, status in (("stranger", 401), ("outsider", 403), ("client", 403), ("contractor", 200)):
        client = client_of(name)
        for layer in (f"sheet-{sheet.pk}-infrared", f"delivery-{delivery.pk}-clipping"):
            assert client.get(TILE + layer).status_code == status


def test_a_pixel_comes_from_the_sheet_that_the_mosaic_shows(deliver, delivery, ask):
    below, above = texture(seed=1), texture(seed=2)
    above[:, :, :20] = 0
    older, newer = deliver("below", below), deliver("above", above)

    def pixel(layer, column):
        place = {"easting": WEST + (column + 0.5) * PIXEL, "northing": NORTH - 30.5 * PIXEL}
        found = ask("layer/pixel", layer=layer, **place).json()["pixel"]
        return found and (found["version"], [each["value"] for each in found["values"]], found["fill"])

    mosaic = f"delivery-{delivery.pk}"
    assert pixel(mosaic, 40) == (newer.pk, above[:, 30, 40].tolist(), False)
    assert pixel(mosaic, 5) == (older.pk, below[:, 30, 5].tolist(), False)
    assert pixel(f"sheet-{newer.pk}", 5) == (newer.pk, [0, 0, 0], True)
    assert pixel(mosaic, 256) is None


def test_another_projects_sheet_and_bad_numbers_are_refused(deliver, delivery, ask, reviewer):
    foreign = deliver("b", to=projects.create_project(None, "Other", "EPSG:2180").deliveries.get())
    for route in ("layer", "layer/bands", "layer/pixel"):
        assert (
            ask(route, layer=f"sheet-{foreign.pk}", easting=WEST + 1, northing=NORTH - 1).status_code == 404
        )
    assert reviewer.get(f"/api/v1/deliveries/{delivery.pk}/comparisons/?sheet={foreign.pk}").json() == []
    assert list(ask("layer/pixel", layer=f"delivery-{delivery.pk}", easting="nan", northing=1).json()) == [
        "easting"
    ]
    for line in ("1,2", "1,2,3", "1,2,3,inf", "1,2,3,x", ",".join("1" * 102)):
        assert list(ask("length", line=line).json()) == ["line"]
    line = f"{WEST},{NORTH},{WEST + 3},{NORTH + 4},{WEST + 3},{NORTH}"
    assert ask("length", line=line).json() == {"segments_m": [5, 4], "total_m": 9}


def test_a_sheet_is_offered_its_versions_its_neighbours_and_other_deliveries(
    deliver, delivery, project, reviewer, django_assert_max_num_queries
):
    first = deliver("a")
    neighbour = deliver("b", west=WEST + 64)
    deliver("far", west=WEST + 129)
    corrections = projects.create_delivery(project, None, "Corrections")
    second = deliver("a", texture(seed=5), to=corrections)
    with django_assert_max_num_queries(11):
        offers = reviewer.get(f"/api/v1/deliveries/{corrections.pk}/comparisons/?sheet={second.pk}").json()
    assert [(each["kind"], each["layer"], each["title"]) for each in offers] == [
        ("version", f"sheet-{first.pk}", f"a, version 1 ({delivery.name})"),
        ("neighbour", f"sheet-{neighbour.pk}", f"b, version 1 ({delivery.name})"),
        ("delivery", f"delivery-{delivery.pk}", delivery.name),
    ]
