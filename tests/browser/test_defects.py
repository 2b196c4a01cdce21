"""A defect from its marking to its closing, with a redelivery under the reviewer's eyes."""

import numpy as np
from playwright.sync_api import expect

from tests.imagery import NORTH, WEST, texture, write_sheet

FAULT, MENDED = (250, 3, 250), (3, 250, 250)
PATCH_AREA = 80 * 80  # 40 px, at 2:1


def sheet_with(colour, folder):
    pixels = texture()
    pixels[:, 100:140, 60:100] = np.reshape(colour, (3, 1, 1))
    return write_sheet(folder / "a.tif", pixels)


def test_mark_dispute_redeliver_and_verify(portal, log_in, tmp_path):
    project = portal.api("POST", "projects/", json={"name": "Defects", "crs": "EPSG:2180"})
    base = f"deliveries/{project['newest_delivery']['id']}/"
    member = {"username": "defects-contractor", "role": "contractor", "new_account": True}
    added = portal.api("POST", f"projects/{project['id']}/members/", json=member)
    portal.passwords[member["username"]] = added["password"]

    contractor = log_in(member["username"])
    contractor.page.goto("/work/")
    contractor.follow("Upload sheets")
    contractor.page.get_by_label("Choose files").set_input_files(sheet_with(FAULT, tmp_path))
    expect(contractor.page.get_by_text("Warnings on arrival")).to_be_visible()
    [sheet] = portal.api("GET", f"{base}sheets/")["features"]

    reviewer = log_in()
    page = reviewer.page
    page.goto(f"/{base}sheets/{sheet['id']}/")
    x, y = reviewer.find(FAULT, PATCH_AREA)
    reviewer.press("Mark a defect")
    page.keyboard.press("d")
    expect(page.get_by_text("Click along the defect")).to_be_visible()
    page.keyboard.press("d")
    expect(page.get_by_text("Click the area's corners")).to_be_visible()
    for across, down in [(-60, -60), (60, -60), (60, 60), (-60, 60)]:
        page.mouse.click(x + across, y + down)
    page.keyboard.press("d")
    expect(page.get_by_label("Kind")).to_be_focused()
    page.keyboard.press("g")
    page.keyboard.press("Enter")
    expect(page.locator("[data-check=visual]")).to_contain_text("Fail")
    [defect] = portal.api("GET", f"{base}defects/")["results"]
    corners = [(12.5, -22.5), (27.5, -22.5), (27.5, -37.5), (12.5, -37.5), (12.5, -22.5)]
    assert np.allclose(np.subtract(defect["shape"]["coordinates"][0], (WEST, NORTH)), corners, atol=0.13)
    assert (defect["kind"], defect["severity"]) == ("glare", "major")

    contractor.page.goto("/work/")
    contractor.press("Glare")
    contractor.press("Dispute…")
    contractor.page.get_by_label("Reason").fill("<b>A roof</b>")
    contractor.press("Answer: disputed")
    expect(contractor.page.get_by_text("0 to answer, 1 with a reviewer")).to_be_visible()
    dates = {"name": "dates.csv", "mimeType": "text/csv", "buffer": b"sheet;date\na;3.05.2024\n"}
    contractor.page.get_by_label("Dates per sheet").set_input_files(dates)
    expect(contractor.page.get_by_text("Sheets with dates of their own: 1.")).to_be_visible()

    reviewer.follow("Defects")
    reviewer.find(FAULT, PATCH_AREA)
    with sheet_with(MENDED, tmp_path).open("rb") as file:
        portal.api("POST", f"{base}sheet-uploads/", member["username"], files={"file": file})
    reviewer.find(MENDED, PATCH_AREA)
    reviewer.press("Next to verify")
    expect(page.get_by_role("img", name="The same place in version 2")).to_have_js_property(
        "naturalWidth", 384
    )
    expect(page.get_by_text("<b>A roof</b>")).to_be_visible()
    page.keyboard.press("a")
    page.get_by_label("Remark").press("Control+Enter")
    expect(page.get_by_text("Closed on version 2")).to_be_visible()
    reviewer.follow("Open the sheet")
    expect(page.locator("[data-check=visual]")).to_contain_text("Not measured")
    reviewer.follow("Version 1")
    reviewer.find(FAULT, PATCH_AREA)
    expect(page.get_by_role("link", name="Open the newest version")).to_be_visible()
