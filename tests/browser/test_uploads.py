"""A folder is sent over a connection that breaks, and a table is put right before it is saved."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect
from pyproj import Transformer

from tests.imagery import NORTH, WEST, texture, write_sheet

CHUNK = 8 * 1024**2


@pytest.fixture
def files_page(portal, log_in, request):
    project = portal.api("POST", "projects/", json={"name": request.node.name, "crs": "EPSG:2180"})
    window = log_in()
    window.page.goto(f"/deliveries/{project['newest_delivery']['id']}/files/")
    return window, project


def test_a_folder_goes_on_after_a_dropped_connection_and_a_reload(portal, files_page, tmp_path):
    window, project = files_page
    page, folder = window.page, tmp_path / "partia"
    (folder / "rgb").mkdir(parents=True)
    write_sheet(folder / "a.tif", west=WEST - 64)
    large = write_sheet(folder / "rgb" / "Żory.tif", np.tile(texture(seed=1), (1, 10, 10)), crs=None)
    (folder / "rgb" / "ŻORY.PRJ").write_text("EPSG:2180")
    (folder / "report.pdf").write_text("%PDF-")
    offsets, cut_at = [], [CHUNK]

    def carry(route):
        if route.request.method == "PATCH" and route.request.url == large_url():
            offset = int(route.request.headers["upload-offset"])
            if offset in cut_at:
                return route.abort()
            offsets.append(offset)
        return route.continue_()

    def large_url():
        held = portal.api("GET", f"deliveries/{project['newest_delivery']['id']}/uploads/")["results"]
        return next(
            (f"{portal.url}/api/v1/uploads/{u['id']}/" for u in held if u["path"].endswith("y.tif")), ""
        )

    page.route("**/api/v1/uploads/*/", carry)
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_label("Choose a folder").set_input_files(folder)
    expect(page.get_by_text("No connection")).to_be_visible()
    cut_at[:] = [2 * CHUNK]
    while CHUNK not in offsets:
        page.wait_for_timeout(100)
    expect(page.get_by_text("No connection")).to_be_visible()

    page.reload()
    expect(page.get_by_text("Broken off at 85 %")).to_be_visible()
    cut_at.clear()
    page.get_by_label("Choose a folder").set_input_files(folder)
    expect(page.get_by_text("2 done · 0 refused · 0 under way")).to_be_visible()
    expect(page.get_by_text("Not needed: report.pdf")).to_be_visible()
    assert offsets == [0, CHUNK, 2 * CHUNK]
    sheets = portal.api("GET", f"deliveries/{project['newest_delivery']['id']}/sheets/")["features"]
    version = f"sheet-versions/{sheets[-1]['id']}/"
    assert portal.request("GET", f"/api/v1/{version}original/").content == large.read_bytes()
    assert portal.api("GET", version)["properties"]["file"]["warnings"] == []


def test_a_dropped_table_is_previewed_swapped_and_converted(portal, files_page, tmp_path):
    window, project = files_page
    page = window.page
    page.get_by_label("Choose files").set_input_files(write_sheet(tmp_path / "a.tif"))
    expect(page.get_by_text("1 done")).to_be_visible()
    easting, northing = Transformer.from_crs(2180, 2177, always_xy=True).transform(WEST + 20, NORTH - 30)
    text = json.dumps(f"id,easting,northing\n007,{northing},{easting}\n")
    dropped = page.evaluate_handle(
        f"() => {{ const t = new DataTransfer(); t.items.add(new File([{text}], 'p.csv')); return t; }}"
    )
    page.dispatch_event("body", "drop", {"dataTransfer": dropped})
    expect(page.get_by_role("heading", name="p.csv")).to_be_visible()
    page.get_by_label("coordinate system").fill("2177")
    page.get_by_label("Swap").check()
    expect(page.locator("[data-figure=first-point]")).to_have_text("007 E 500 020.000 N 299 970.000 m")
    assert portal.api("GET", f"projects/{project['id']}/points/")["count"] == 0
    window.press("Save the points")
    expect(page.get_by_text("Points added: 1.")).to_be_visible()
    [point] = portal.api("GET", f"projects/{project['id']}/points/")["features"]
    assert point["properties"]["easting"] == pytest.approx(WEST + 20, abs=1e-3)


def test_the_first_sheet_comes_into_view(files_page, tmp_path):
    window, project = files_page
    page, colour = window.page, (250, 3, 250)
    pixels = texture()
    pixels[:, 20:80, 20:80] = np.reshape(colour, (3, 1, 1))
    expect(page.get_by_text("The map fills as sheets arrive.")).to_be_visible()
    # The project is fetched again once it has a sheet.
    with page.expect_response(f"**/api/v1/projects/{project['id']}/"):
        page.get_by_label("Choose files").set_input_files(write_sheet(tmp_path / "a.tif", pixels))
    # 256 px fit twice into a window 900 px high, and not four times.
    window.find(colour, 120 * 120)
    expect(page.locator("[data-readout=zoom]")).to_have_text("2:1")
