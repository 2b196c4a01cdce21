"""A client on a phone: two contracts of two years, and a link for somebody with no account."""

import numpy as np
import pytest
import rasterio
from playwright.sync_api import expect

from tests.browser.axe import violations
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.publishing import publish_accepted

COLOURS = {2023: (250, 3, 250), 2020: (3, 250, 3)}


def pixels_of(year):
    """A patch of 8 x 8 pixels, whose centre is 32 m east and south of the corner."""
    pixels = texture(seed=year)
    pixels[:, 124:132, 124:132] = np.reshape(COLOURS[year], (3, 1, 1))
    return pixels


@pytest.fixture
def contract(portal, tmp_path):
    made = {}
    for year in COLOURS:
        folder = tmp_path / str(year)
        folder.mkdir()
        write_sheet(folder / f"Łąka-{year}.tif", pixels_of(year))
        made[year] = publish_accepted(portal, folder, f"Meadow {year}", f"{year}-05-03")
        member = {"username": "surveyor", "role": "client", "new_account": len(made) == 1}
        added = portal.api("POST", f"projects/{made[year]}/members/", json=member)
        portal.passwords.setdefault("surveyor", added["password"])
    portal.api("PATCH", f"projects/{made[2023]}/", json={"client_downloads": True})
    return made[2023]


def test_a_client_finds_compares_downloads_reports_and_shares(log_in, contract, tmp_path):
    window = log_in("surveyor", size=(390, 760))
    page = window.page
    page.goto(f"/projects/{contract}/browse/")
    card, search = page.get_by_role("region", name="Chosen sheet"), page.get_by_role("searchbox")
    expect(page.get_by_role("list", name="Sheets")).to_contain_text("Łąka-2023")

    def find(text):
        search.fill(text)
        search.press("Enter")

    find("52 21")
    expect(page.get_by_role("alert")).to_have_text("No accepted sheet covers that place.")
    find("laka")
    expect(card).to_contain_text("May 3, 2023")
    with page.expect_download() as original:
        window.follow("Łąka-2023.tif")
    assert original.value.path().read_bytes() == (tmp_path / "2023/Łąka-2023.tif").read_bytes()

    find(f"{NORTH - 32:.0f},0 {WEST + 42:.0f},0")
    expect(search).to_have_value("")
    expect(page.locator("[data-readout=zoom]")).to_have_text("1:1")
    x, y = window.find(COLOURS[2023], 64)
    assert x == 390 / 2 - 40
    window.press("Report a problem")
    page.get_by_label("What is wrong").fill("A bent road")
    with page.expect_response("**/problem-reports/") as report:
        window.press("Send the report")
    sent = report.value.json()
    assert (sent["sheet"], sent["easting"], sent["northing"]) == ("Łąka-2023", WEST + 42, NORTH - 32)

    window.press("Cut out a GeoTIFF")
    page.mouse.click(x - 30, y - 20)
    expect(page.get_by_text("Click the opposite corner.")).to_be_visible()
    page.mouse.click(x + 50, y + 40)
    with page.expect_download() as cutout:
        window.press("Download")
    with rasterio.open(cutout.value.path()) as dataset:
        # The box grows outward to whole pixels.
        assert tuple(dataset.bounds) == pytest.approx(
            (WEST + 24.5, NORTH - 42, WEST + 44.5, NORTH - 27), abs=0.26
        )
        row, column = dataset.index(WEST + 31.1, NORTH - 31.1)
        assert (COLOURS[2023] == dataset.read()[:, row : row + 8, column : column + 8].T).all()
    page.keyboard.press("Escape")

    page.get_by_label("Swipe against").select_option(label="2020 · Meadow 2020")
    page.get_by_role("slider").press("Home")
    window.click_on(COLOURS[2020], 64)
    expect(card).to_contain_text("May 3, 2020")
    expect(card.get_by_role("link")).to_have_count(0)  # that contract allows no downloads

    page.get_by_text("Links that need no login").click()
    page.get_by_label("Who is it for?").fill("Planning office")
    window.press("Create a link")
    address = page.get_by_label("Viewer").input_value()
    assert violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    guest = log_in("surveyor")
    guest.page.context.clear_cookies()
    guest.page.goto(address)
    guest.press("Łąka-2023")
    guest.page.keyboard.press("1")
    guest.find(COLOURS[2023], 64)
    expect(guest.page.get_by_label("Swipe against")).not_to_contain_text("2020")
    assert violations(guest.page) == []
    page.once("dialog", lambda question: question.accept())
    window.press("Revoke")
    expect(page.get_by_role("list", name="Links")).to_contain_text("Revoked")
    assert guest.page.reload().status == 403
