"""A reference goes in through the page and the real worker; then a sheet comes again, retouched."""

import json
import re

from playwright.sync_api import expect

from tests.browser.axe import assert_accessible
from tests.imagery import NORTH, WEST, texture, write_sheet


def test_offsets_from_a_reference_and_changes_of_a_redelivery(portal, log_in, tmp_path):
    pixels = texture()
    sheet = write_sheet(tmp_path / "a.tif", pixels)
    stray = write_sheet(tmp_path / "stray.tif", west=WEST + 900)
    arguments = "--project", "Reference", "--scale", 2000, "--json"
    imported = json.loads(portal.run("import", tmp_path, *arguments, "--reference", stray).stdout)
    assert [(each["file"], each["notes"]) for each in imported["files"]] == [
        ("a.tif", []),
        ("stray.tif", ["It reaches no sheet of the project so far."]),
    ]
    old = write_sheet(tmp_path / "old.png", pixels, west=WEST - 1, driver="PNG", worldfile=True)

    window, base = log_in(), f"/deliveries/{imported['delivery']}/"
    page = window.page
    page.goto(f"{base}reference/")
    expect(page.get_by_text("never count as check points")).to_be_visible()
    page.get_by_label("Add reference files").set_input_files([old, old.with_suffix(".wld")])
    expect(page.get_by_role("list", name="Sheets")).to_contain_text(re.compile(r"ΔE \+(1\.00|0\.99).*Δ"))
    expect(page.get_by_text("old.png gives no coordinate system")).to_be_visible()
    window.press("Next match")
    expect(page.get_by_role("img", name="Sheet")).to_have_js_property("naturalWidth", 128)
    page.keyboard.press("f")
    expect(page.get_by_role("img", name="Reference")).to_be_visible()
    assert_accessible(page)

    def current():
        return portal.api("GET", f"{base[1:]}sheets/")["features"][0]["id"]

    portal.api(
        "POST", f"sheet-versions/{current()}/looking/", json={"views": [[WEST, NORTH - 64, WEST + 64, NORTH]]}
    )
    pixels[:, 100:104, 100:104] = 128
    portal.run("import", write_sheet(sheet, pixels), *arguments)
    page.goto(f"{base}sheets/{current()}/")
    changes = page.get_by_role("region", name="Changes since version 1")
    expect(changes).to_contain_text("Changed areas: 1")
    expect(changes).to_contain_text("counts as seen")
    page.keyboard.press("z")
    expect(page.locator("[data-readout=zoom]")).to_have_text("1:1")
    expect(page.get_by_text("All of the sheet has been seen.")).to_be_visible()
    page.keyboard.press("f")
    expect(page.get_by_text("Showing the compared image: a, version 1")).to_be_visible()
    assert_accessible(page)
