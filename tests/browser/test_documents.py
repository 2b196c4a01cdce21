import json
import re

import pdfplumber
from playwright.sync_api import expect

from tests.browser.axe import ANY_IMPACT, assert_accessible
from tests.imagery import write_sheet


def test_documents_are_made_by_the_worker_from_draft_to_signed(portal, log_in, tmp_path):
    imported = portal.run("import", write_sheet(tmp_path / "a.tif"), "--project", "Papers", "--json")
    project, delivery = (json.loads(imported.stdout)[key] for key in ("project", "delivery"))
    [sheet] = portal.api("GET", f"deliveries/{delivery}/sheets/")["features"]
    window = log_in()
    page = window.page

    def make(title):
        page.get_by_role("button", name=f"Make: {title}").press("Enter")

    def first_page_of(name):
        with page.expect_download() as download:
            page.get_by_role("link", name=re.compile(name)).press("Enter")
        assert re.search(name, download.value.suggested_filename)
        with pdfplumber.open(download.value.path()) as pdf:
            return pdf.pages[0].extract_text()

    page.goto(f"/projects/{project}/deliveries/")
    page.get_by_role("link", name="Documents").click()
    page.get_by_label("Contractor", exact=True).fill("Air #survey")
    page.get_by_label("ISBN").fill("978-0-306-40615-8")
    window.press("Save")
    expect(page.get_by_role("alert")).to_contain_text("check digit")
    page.get_by_label("ISBN").fill("")
    window.press("Save")
    expect(page.get_by_text("Saved.")).to_be_visible()
    make("Archive package")
    expect(page.get_by_text("nothing to archive")).to_be_visible()
    make("Acceptance report")
    assert "Air #survey" in first_page_of(r"^Acceptance-report_Papers_.*_DRAFT\.pdf$")
    assert_accessible(page, impacts=ANY_IMPACT)
    page.get_by_role("button", name="Remove: Archive package").press("Enter")
    expect(page.get_by_text("nothing to archive")).to_have_count(0)
    expect(page.get_by_role("button", name="Make: Archive package")).to_be_focused()

    page.goto(f"/deliveries/{delivery}/sheets/{sheet['id']}/")
    window.press("Documents")
    make("Sheet record")
    assert "Air #survey" in first_page_of(r"^Sheet-record_.*_a_DRAFT\.pdf$")
    assert_accessible(page, ".scroll", ANY_IMPACT)

    window.press("Reject…")
    page.get_by_label("Reason").fill("Cloud")
    window.press("Reject the sheet")
    page.get_by_role("link", name="Sheets", exact=True).click()
    window.press("Sign off…")
    expect(page.get_by_role("link", name="State their names first")).to_be_visible()
    page.get_by_label("Waiver").fill("A trial")
    window.press("Sign off the delivery")
    expect(page.get_by_role("button", name="Make the acceptance report")).to_be_focused()
    page.keyboard.press("Enter")
    signed = first_page_of(r"^Acceptance-report_(?!.*DRAFT)")
    expect(page.get_by_role("link", name="Acceptance-report")).to_have_count(1)
    expect(page.get_by_text("The delivery has been signed off since")).to_have_count(1)  # the record

    assert portal.run("report", "--project", "Papers", "--output", tmp_path / "a.pdf").returncode == 0
    with pdfplumber.open(tmp_path / "a.pdf") as pdf:
        assert pdf.pages[0].extract_text() == signed
