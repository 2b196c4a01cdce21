"""A whole acceptance by real clicks, in which each of the four roles lands on its own work."""

import re

import numpy as np
from playwright.sync_api import expect

from tests.imagery import texture, write_sheet

PROJECT = "River meadows"
GLARE, ROOF = (250, 3, 250), (3, 250, 250)
SIDE_PX = 20
AT_2_TO_1 = (2 * SIDE_PX) ** 2


def test_deliver_reject_dispute_redeliver_verify_accept_sign_off_and_browse(portal, log_in, tmp_path):
    set_up(log_in(), portal.passwords)

    def arrive(role, heading):
        window = log_in(f"river-{role}")
        expect(window.page.get_by_role("heading", level=1)).to_have_text(heading)
        return window

    contractor = arrive("contractor", "My deliveries")
    deliver(contractor, sheet_with(GLARE, tmp_path), "1 done")
    agency = arrive("agency", "Projects")
    assign(agency)
    reviewer = arrive("reviewer", "My queue")
    reject(reviewer)
    dispute(contractor)
    uphold(reviewer)
    client = arrive("client", "Accepted mosaic")
    expect(client.page.get_by_text("No sheet is accepted yet")).to_be_visible()

    mended = sheet_with(ROOF, tmp_path)
    deliver(contractor, mended, "This is version 2 of the sheet.")
    verify_and_accept(reviewer)
    sign_off(agency)
    contractor.follow("My deliveries")
    expect(contractor.page.get_by_text("Signed off")).to_be_visible()
    expect(contractor.page.get_by_role("link", name="Upload sheets")).to_have_count(0)
    browse(client, mended)


def sheet_with(colour, folder):
    pixels = texture()
    pixels[:, 100 : 100 + SIDE_PX, 60 : 60 + SIDE_PX] = np.reshape(colour, (3, 1, 1))
    return write_sheet(folder / "meadow.tif", pixels)


def set_up(window, passwords):
    page = window.page
    window.follow("New project")
    for label, text in {"Name": PROJECT, "Coordinate": "2180", "scale": "2000"}.items():
        page.get_by_label(label).fill(text)
    window.press("Create project")
    page.get_by_label("Share to be seen").fill("99,5")
    page.get_by_label("Clients may download").check()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    for role in ("agency", "reviewer", "contractor", "client"):
        passwords[f"river-{role}"] = window.add_member(f"river-{role}", role)


def deliver(window, path, told):
    window.follow("Upload sheets")
    window.page.get_by_label("Choose files").set_input_files(path)
    expect(window.page.get_by_text(told)).to_be_visible()
    window.follow("My deliveries")


def assign(window):
    window.follow(PROJECT)
    window.page.get_by_role("link", name="Review", exact=True).click()
    window.press("Select several")
    window.press("Select all shown")
    window.press("Assign…")
    window.page.get_by_label("Assign to").select_option("river-reviewer")
    window.press("Assign the selected")
    expect(window.page.get_by_text("Done: 1")).to_be_visible()


def reject(window):
    page = window.page
    window.follow("meadow")
    place = window.find(GLARE, AT_2_TO_1)
    window.press("Mark a defect")
    page.mouse.click(*place)
    page.get_by_label("Kind").select_option(label="Glare")
    page.keyboard.press("Enter")
    expect(page.locator("[data-check=visual]")).to_contain_text("Fail")
    window.press("Reject…")
    page.get_by_label("Reason").fill("Glare hides the ground.")
    window.press("Reject the sheet")
    expect(page.locator("[data-figure=status]")).to_contain_text("Rejected")
    window.press("Next sheet")
    expect(page.get_by_text("No sheet assigned to you waits")).to_be_visible()


def dispute(window):
    page = window.page
    page.reload()
    expect(page.get_by_role("list", name="Sheets to put right")).to_contain_text("Glare hides the ground.")
    window.press("#")
    window.press("Dispute…")
    page.get_by_label("Reason").fill("It is a roof.")
    window.press("Answer: disputed")
    expect(page.get_by_text("0 to answer, 1 with a reviewer")).to_be_visible()


def uphold(window):
    page = window.page
    window.follow("My queue")
    expect(page.get_by_text("A defect to judge")).to_be_visible()
    window.follow("meadow")
    window.press("Glare")
    expect(page.get_by_role("list", name="Answers")).to_contain_text("It is a roof.")
    window.press("Reopen…")
    page.get_by_label("Reason").fill("The roof cannot be made out.")
    window.press("Return it to the contractor")
    expect(page.get_by_role("button", name="Glare")).to_contain_text("To answer")


def verify_and_accept(window):
    page = window.page
    window.follow("My queue")
    expect(page.get_by_text("Version 2")).to_be_visible()
    window.follow("meadow")
    window.press("Hide")  # the defect's mark lies on the roof
    window.find(ROOF, AT_2_TO_1)
    visual = page.locator("[data-check=visual]")
    expect(page.locator("[data-task=space]")).to_contain_text(re.compile(r"100\s% seen"))
    page.get_by_label("Visual check done").check()
    expect(page.locator("label.tick")).to_contain_text("river-reviewer")
    # Redelivering closes nothing.
    expect(visual).to_contain_text("Fail")
    window.press("Redelivered, to verify")
    window.press("Close…")
    window.press("Close the defect")
    expect(visual).to_contain_text("Pass")
    page.get_by_role("button", name="Accept", exact=True).click()
    expect(page.locator("[data-figure=status]")).to_contain_text("Accepted")
    page.get_by_role("link", name="Version 1", exact=True).click()
    expect(page.get_by_role("region", name="Decisions")).to_contain_text("Glare hides the ground.")


def sign_off(window):
    page = window.page
    page.reload()
    window.press("Sign off…")
    expect(page.get_by_text("These binding checks failed or are not measured: RMSE")).to_be_visible()
    page.get_by_label("Waiver").fill("No points were surveyed.")
    window.press("Sign off the delivery")
    expect(page.get_by_text("Signed by river-agency")).to_be_visible()
    window.follow("History")
    for role, deed in (
        ("contractor", "Version 1 of sheet meadow was delivered"),
        ("reviewer", "Version 1 of sheet meadow was rejected"),
        ("contractor", "It is a roof."),
        ("contractor", "Version 2 of sheet meadow was delivered"),
        ("reviewer", "Version 2 of sheet meadow was accepted"),
        ("agency", "was signed off"),
    ):
        expect(page.get_by_role("row").filter(has_text=deed)).to_contain_text(f"river-{role}")


def browse(window, original):
    page = window.page
    page.reload()
    window.press("meadow")
    page.keyboard.press("1")
    window.find(ROOF, SIDE_PX**2)
    with page.expect_download() as download:
        window.follow("meadow.tif")
    assert download.value.path().read_bytes() == original.read_bytes()
