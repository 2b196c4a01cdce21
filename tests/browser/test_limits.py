"""The form of limits."""

import tomllib

from playwright.sync_api import expect

from tests.imagery import texture, write_sheet


def test_limits_are_edited_previewed_saved_and_downloaded(portal, log_in, tmp_path):
    pixels = texture()
    pixels[:, 4::8, 4::8] = 255
    project = portal.api("POST", "projects/", json={"name": "Limits", "crs": "EPSG:2180", "scale": 2000})
    sheets = f"deliveries/{project['newest_delivery']['id']}/sheets/"
    portal.run("import", write_sheet(tmp_path / "burnt.tif", pixels), "--project", "Limits")
    page = log_in().page
    page.goto(f"/projects/{project['id']}/limits/")

    rmse = page.get_by_role("group", name="RMSE", exact=True)
    expect(rmse).to_contain_text("= 0.6 m")
    rmse.get_by_label("At most", exact=True).fill("0,45")
    rmse.get_by_label("Unit").first.select_option("m")
    page.get_by_label("Find a check").fill("spread deviation of")
    expect(rmse).to_have_count(0)
    least = page.get_by_role("group", name="Spread", exact=True).get_by_label("At least")
    least.fill("40")
    expect(page.get_by_text("This is above “At most”.")).to_be_visible()
    least.fill("15")
    page.get_by_label("Find a check").fill("")
    under = page.get_by_role("group", name="Clipping", exact=True).get_by_label("Under")
    under.fill("200")
    page.get_by_role("button", name="See what would change").click()
    expect(page.get_by_text("Give a number up to 100.")).to_be_visible()
    expect(page.get_by_role("dialog")).to_have_count(0)
    under.fill("2")
    under.press("Enter")

    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Sheets that would change verdict: 1 of 1.")
    expect(dialog.get_by_role("row", name="burnt")).to_contain_text("Clipping: Fail → Pass")
    assert portal.api("GET", sheets)["features"][0]["properties"]["verdict"] == "fail"
    dialog.get_by_role("button", name="Save and re-judge").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    assert portal.api("GET", sheets)["features"][0]["properties"]["verdict"] == "incomplete"

    with page.expect_download() as download:
        page.get_by_role("link", name="Download for orthoqc check").click()
    exported = tomllib.loads(download.value.path().read_text())
    assert exported["accuracy"]["rmse"]["limit"] == "0.45 m"
    assert exported["photometry"]["clipping"]["under_share"] == 0.02
