"""The agency's work by real clicks: inviting, assigning on the map, deciding at once, signing off."""

from playwright.sync_api import expect

from tests.browser.axe import assert_accessible
from tests.imagery import WEST, texture, write_sheet


def test_a_delivery_is_assigned_decided_and_signed_off(portal, log_in, browser, tmp_path):
    for column, name in enumerate(("one", "two", "three")):
        write_sheet(tmp_path / f"{name}.tif", texture(seed=column), west=WEST + 64 * column)
    imported = portal.run("import", tmp_path, "--project", "Upper ridge", "--scale", "2000")
    assert imported.returncode == 0, imported.stderr
    window = log_in()
    page = window.page
    window.follow("Upper ridge")
    window.follow("Settings")
    page.get_by_label("Share to be seen").fill("12,5")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    window.press("Invite")
    join(browser, page.get_by_label("Link, shown once").input_value())
    expect(page.get_by_label("Invite as")).to_have_value("reviewer")
    assert_accessible(page)

    page.get_by_role("link", name="Review", exact=True).click()
    assign_on_the_map(window)
    decide_and_sign(window)

    window.follow("Dashboard")
    expect(page.locator("[data-figure=area]")).to_contain_text("0.82 ha")  # two squares of 64 m
    expect(page.get_by_role("region", name="causes of rejection")).to_contain_text("Wrong season")
    assert_accessible(page)

    window.follow("History")
    expect(page.get_by_role("row").nth(1)).to_contain_text("was signed off.Waiver: A trial")
    expect(page.get_by_text("Share to be seen at 1:1: 12.5 %")).to_be_visible()
    page.get_by_label("Sheet name").fill("three")
    window.press("Filter")
    expect(page.get_by_role("table").get_by_role("link")).to_have_text(
        ["Version 1 of sheet three was rejected.", "Version 1 of sheet three was delivered."]
    )
    assert_accessible(page)


def join(browser, link):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(link)
        assert_accessible(page)
        page.get_by_label("Username").fill("invitee")
        for field in page.get_by_label("Password").all():
            field.fill("meadow-lantern-42")
        page.get_by_role("button", name="Create my account").click()
        page.wait_for_url("**/queue/")


def assign_on_the_map(window):
    """The three sheets lie in a row across the middle of the map."""
    page = window.page
    window.press("Select several")
    stage = page.locator(".stage").bounding_box()
    middle, y = stage["x"] + stage["width"] / 2, stage["y"] + stage["height"] / 2 - 40
    page.mouse.move(stage["x"] + 70, y)
    page.mouse.down()
    page.mouse.move(middle, y + 30, steps=3)
    page.mouse.up()
    expect(page.get_by_text("2 sheets selected")).to_be_visible()
    page.keyboard.down("Shift")
    page.mouse.down()
    page.mouse.move(middle + 256, y, steps=3)
    page.wait_for_timeout(200)  # a drag that ends in motion glides on
    page.mouse.up()
    page.keyboard.up("Shift")
    page.mouse.click(middle, y)
    expect(page.get_by_role("checkbox", name="one")).not_to_be_checked()
    page.get_by_role("checkbox", name="one").check()
    window.press("Assign…")
    page.get_by_label("Assign to").select_option("invitee")
    page.get_by_label("Due date").fill("2020-02-03")
    assert_accessible(page, ".panel")
    window.press("Assign the selected")
    expect(page.get_by_text("Done: 2")).to_be_visible()
    page.get_by_label("Filter by decision").select_option(label="Overdue")
    expect(page.get_by_role("list", name="Sheets").locator(".name")).to_have_text(
        [f"{name}invitee · overdue: Feb 3, 2020" for name in ("one", "two")]
    )


def decide_and_sign(window):
    page = window.page
    window.press("Select all shown")
    window.press("Accept…")
    window.press("Accept the selected")
    expect(page.get_by_role("list", name="Refused").get_by_text("needs a written waiver")).to_have_count(2)
    window.press("Accept…")
    page.get_by_label("Waiver").fill("Sampled")
    window.press("Accept the selected")
    page.get_by_label("Filter by decision").select_option(label="To review")
    expect(page.get_by_text("Shown: 1 of 3")).to_be_visible()
    window.press("Select all shown")
    window.press("Reject…")
    page.get_by_label("Reason").fill("Wrong season")
    window.press("Reject the selected")
    expect(page.get_by_text("Done: 1")).to_be_visible()
    window.press("Finish selecting")
    window.press("Sign off…")
    page.get_by_label("Waiver").fill("A trial")
    window.press("Sign off the delivery")
    expect(page.get_by_text("Signed by admin")).to_be_visible()
