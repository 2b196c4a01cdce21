"""A terrain model goes in through the page and the real worker, and its spike is jumped to."""

from playwright.sync_api import expect

from tests.browser.axe import assert_accessible
from tests.imagery import NORTH, WEST
from tests.terrain import nodes, plane, write_heights, write_tiff


def test_a_model_and_a_profile_are_handed_in_and_shown(portal, log_in, tmp_path):
    project = portal.api("POST", "projects/", json={"name": "Terrain", "crs": "EPSG:2180", "scale": 2000})
    heights = plane(*nodes())
    heights[50, 50] += 5
    profile = write_heights(
        tmp_path / "road.csv", [(WEST + 9 * step, NORTH) for step in range(6)], errors=0.25
    )

    window = log_in()
    page = window.page
    page.goto(f"/deliveries/{project['newest_delivery']['id']}/terrain/")
    page.get_by_label("GeoTIFF, ESRI ASCII").set_input_files(write_tiff(tmp_path / "nmt.tif", heights))
    window.press("Hand in the terrain model")
    spike = page.get_by_role("button", name="Spike, +5.0")
    expect(spike).to_be_visible()
    with page.expect_response(lambda response: "layer=hillshade" in response.url) as drawn:
        spike.click()
    assert drawn.value.ok

    page.get_by_text("Surveyed profiles and tables").click()
    page.get_by_label("A table of surveyed heights").set_input_files(profile)
    page.get_by_label("It holds").select_option("profile")
    window.press("Import the heights")
    expect(page.locator("[data-check='terrain.profile']")).to_contain_text("0.250")
    expect(page.get_by_role("img", name="heights along road.csv")).to_be_visible()
    window.press("Displacement by slope")
    expect(page.get_by_text("On the mean slope: 0.236")).to_be_visible()  # 140 / 150 x hypot(0.25, 0.02 x 2)
    assert_accessible(page)
