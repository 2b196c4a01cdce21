"""A delivery with too many sheets to send them all."""

import pytest
from playwright.sync_api import expect

from benchmarks.speed.bench import Bench
from benchmarks.speed.country import fill_home
from tests.server import running_portal


@pytest.fixture(scope="module")
def portal(tmp_path_factory):
    """34 columns of sheets."""
    folder = tmp_path_factory.mktemp("many")
    fill_home(Bench(folder, folder, 1, None), folder / "home", 34 * 34)
    with running_portal(folder / "home") as running:
        yield running


def test_sheets_are_paged_searched_chosen_and_reached_by_the_map(log_in):
    window = log_in()
    page = window.page
    page.route("**/maps/**", lambda route: route.abort())
    page.goto("/deliveries/1/")
    rows = page.get_by_role("list", name="Sheets").get_by_role("listitem")
    expect(rows).to_have_count(100)
    window.press("Show more (1056 left)")
    expect(rows).to_have_count(200)

    # A click on a block brings its sheets.
    with page.expect_response("**/sheet-index/?bbox=*") as near:
        page.mouse.click(470, 470)
    assert near.value.json()["blocks"] == [] != near.value.json()["sheets"]

    page.get_by_label("Find by name").fill("SHEET-33-")
    expect(rows).to_have_count(34)
    window.press("Select several…")
    window.press("Select all shown")
    expect(page.get_by_text("34 sheets selected")).to_be_visible()
    window.press("Finish selecting")
    page.get_by_role("link", name="sheet-33-9").click()
    window.press("Next by name")
    expect(page.get_by_role("heading", level=1)).to_have_text("sheet-4-0")

    window.follow("Seams")
    expect(page.get_by_text("of 2244 edges observed")).to_be_visible()  # 2 x 34 x 33
    expect(page.get_by_text("Zoom in to see the edges.")).to_be_visible()
