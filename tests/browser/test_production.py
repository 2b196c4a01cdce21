from playwright.sync_api import expect

from tests.browser.axe import assert_accessible


def test_a_record_is_filled_in_and_its_budget_worked_out(portal, log_in):
    project = portal.api("POST", "projects/", json={"name": "Record", "crs": "EPSG:2180", "scale": 1000})
    window = log_in()
    page = window.page
    page.goto(f"/deliveries/{project['newest_delivery']['id']}/production/")
    expect(page.locator("[data-check='production.scan_pixel']")).to_contain_text("Not measured")
    window.press("Fill in the record")
    page.get_by_label("Focal length").fill("150")
    page.get_by_label("Kind of film").select_option("colour")
    page.get_by_label("Scan pixel").fill("14,5")
    page.get_by_label("Height error of the terrain").fill("5")
    page.get_by_label("Photos used, one").fill("1; 01.04.2024; A1\n2\t01/09/2024\tA1")
    window.press("Save the record")
    expect(page.get_by_role("alert")).to_contain_text("photo 2")
    assert_accessible(page, ".panel")
    page.get_by_label("Photos used, one").fill("1; 01.04.2024; A1\n2\t2024-09-01\tA1")
    window.press("Save the record")
    expect(page.locator("[data-check='production.scan_pixel']")).to_contain_text("20–30\u00a0µmWarning")
    expect(page.locator("[data-check='production.dates']")).to_contain_text("153")

    window.follow("Error budget of this delivery")
    total = page.locator("[data-figure=total]")
    expect(total).to_contain_text("4.67\u00a0mm")
    page.get_by_label("Focal length").fill("300")
    expect(total).to_contain_text("2.33\u00a0mm")
    page.reload()
    expect(total).to_contain_text("2.33\u00a0mm")
    expect(page.locator("[data-figure=rmse-limit]")).to_contain_text("0.300\u00a0m")
