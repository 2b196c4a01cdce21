"""From the queue to the decisions, by the keyboard."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.axe import assert_accessible
from tests.imagery import NORTH, PIXEL, WEST, texture, write_sheet

# The map is then 560 by 556 px, so that the large sheet takes 2 by 2 screens.
WINDOW = (1000, 632)


@pytest.fixture
def project(portal, tmp_path):
    blown = texture(900, 900)
    blown[:, ::9, ::9] = 255
    write_sheet(tmp_path / "large.tif", blown)
    write_sheet(tmp_path / "fine.tif", texture(600, 300), west=WEST + 300)
    made = json.loads(portal.run("import", tmp_path, "--project", "Looking", "--json").stdout)
    base = f"projects/{made['project']}/"
    member = {"username": "looker", "role": "reviewer", "new_account": True}
    portal.passwords["looker"] = portal.api("POST", f"{base}members/", json=member)["password"]
    portal.api("PATCH", base, json={"required_seen_share": 1})
    table = f"id,easting,northing\nViaduct,{WEST + 800 * PIXEL},{NORTH - 100 * PIXEL}\n"
    portal.api("POST", f"{base}stop-lists/", files={"file": ("bridges.csv", table)})
    sheets = portal.api("GET", f"deliveries/{made['delivery']}/sheets/")["features"]
    ids = {sheet["properties"]["name"]: sheet["id"] for sheet in sheets}
    portal.api("POST", f"{base}assignments/", json={"versions": list(ids.values()), "assignee": "looker"})
    return ids


def test_a_queue_is_worked_through_by_keys(portal, log_in, project):
    page = log_in("looker", size=WINDOW).page
    press, asked = page.keyboard.press, []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/queue/")
    expect(page.locator("tbody a")).to_have_text(["large", "fine"])
    assert_accessible(page)
    page.route(tile(0), lambda route: route.abort())
    press("n")
    look_at_everything(page)
    assert any(f"LAYERS=sheet-{project['fine']}&" in url for url in asked), "the next sheet is prefetched"

    press("?")
    expect(page.get_by_role("dialog")).to_contain_text("SpaceNext screen")
    assert_accessible(page)
    press("Escape")
    overrule(portal, page, project["large"])

    press("n")
    expect(page.get_by_role("heading", name="fine")).to_be_visible()
    press("Escape")
    click_with_the_sight(page)
    for screen in (1, 2):
        press("Space")
        expect(page.get_by_text(f"Screen {screen} of 2")).to_be_visible()
        expect(page.locator("[data-task=space]")).to_contain_text(re.compile(r"[1-9]\d+\s% seen"))
    expect(page.get_by_text("All of the sheet has been seen")).to_be_visible()
    for key in "kan":
        press(key)
    expect(page.get_by_text("No sheet assigned to you waits")).to_be_visible()
    [decision] = portal.api("GET", f"sheet-versions/{project['fine']}/")["properties"]["decisions"]
    assert (decision["outcome"], decision["waiver"]) == ("accepted", "")


def tile(column):
    """In the top row, at 1:1."""
    return re.compile(f"BBOX={WEST + column * 256 * PIXEL:.0f},{NORTH - 256 * PIXEL:.0f},")


def look_at_everything(page):
    seen, stops = page.locator("[data-task=space]"), page.locator("[data-task=s]")
    expect(stops).to_contain_text("0 of 1")

    # The top left screen, whose imagery fails, does not count; nor does the whole sheet seen from afar.
    page.get_by_role("button", name="Photometry").click()
    with page.expect_request(tile(3)):  # of the second screen, prefetched once the first is drawn
        page.keyboard.press("Space")
    page.keyboard.press("s")
    expect(stops).to_contain_text("1 of 1")
    # 380 by 376 px around the stop, in whole cells, of 900 by 900.
    expect(seen).to_contain_text(re.compile(r"Next screen17\s% seen"))

    page.unroute_all()
    page.reload()
    expect(stops).to_contain_text("1 of 1")
    for share in (48, 55, 80, 100):
        page.keyboard.press("Space")
        expect(seen).to_contain_text(re.compile(rf"{share}\s% seen"))
    assert_accessible(page)


def overrule(portal, page, version):
    page.keyboard.press("r")
    page.keyboard.type("Blown highlights.")
    portal.api(
        "POST", f"sheet-versions/{version}/decisions/", json={"outcome": "accepted", "waiver": "Snow."}
    )
    # The page learns of it by itself, and still must not pass it off as seen.
    expect(page.get_by_role("alert").filter(has_text="admin accepted it. Snow.")).to_be_visible()
    page.keyboard.press("Control+Enter")
    expect(page.get_by_text("Your decision was not saved")).to_be_visible()
    page.keyboard.press("Enter")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("blockquote")).to_have_text(["Blown highlights.", "Snow."])


def click_with_the_sight(page):
    """On the status map "large" is in the middle, and "fine" far to its right."""
    expect(page.get_by_role("list", name="Sheets")).to_be_visible()
    for _step in range(25):
        page.keyboard.press("Shift+ArrowRight")
    page.keyboard.press("Shift+ArrowUp")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="fine")).to_be_visible()
    expect(page.locator("[data-task=space]")).to_contain_text(re.compile(r"screen0\s% seen"))
