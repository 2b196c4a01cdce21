import hashlib

import numpy as np
import pdfplumber
import pypdfium2
import pytest

from processing.deliveries.contents import gather
from processing.documents.report.checks import worst
from processing.rules.checks import Check
from qc.documents import report
from qc.limits.changing import change_limits
from qc.models import Project
from qc.models.dossiers import Imprint
from qc.operations import decisions, folders, points, projects
from qc.operations.sign_offs import sign_off
from tests.imagery import NORTH, WEST, texture, write_sheet
from tests.qc.documents.reports import made, review
from tests.qc.results import finish_all

MARKUP = '#panic("x") *b* $x$ <a> @r </svg>'


def test_it_tells_what_the_api_tells_and_never_changes_once_signed(
    project, delivery, deliver, people, client_of, tmp_path
):
    agency = people["agency"]
    change_limits(project, agency, "gugik-2000", {"accuracy.rmse": {"limit": "0.7 m"}})
    review(deliver, people, reason=MARKUP)
    sign_off(delivery, agency, waiver="Too few points, as agreed")
    signed = made(report, delivery, tmp_path, agency)
    figures = client_of("agency").get(f"/api/v1/deliveries/{delivery.pk}/accuracy/").json()["statistics"]
    low, high = figures["rmse_interval_m"]

    for told in (
        "The delivery is accepted in part Result of the checks: Fail",
        "Sheets delivered: 2. Accepted: 1. Rejected: 1.",
        f"RMSE: {figures['rmse_m']:.3f} m, limit ≤ 0.7 m (pass).",
        "Points excluded: 1. With them the RMSE would be 2.562 m.",
        "For the contractor",
    ):
        assert told in signed.pages[0]
    for told in (
        "Accepted with a waiver: 1 Rejected: 1",
        "GUGiK 2000 §17.6 ≤ 0.7 m * 0.645 m Pass",
        "Clipping Pyka, section 4 < 0.5 % 3.125 % 1 – 1 –",
        "Easting 0.387 1.55 −0.100",
        f"{low:.3f} m – {high:.3f} m",
        "K-103 500 100.75 299 952.50 −0.600 −0.800 1.000",
        "People's observations 1 1 1 4.00",
        "Over the farm",
        "Needed for the flood map agency",
        "K-104 Dug up agency",
        "Too few points, as agreed agency",
        "RMSE At most 0.3 mm 0.7 m",
        MARKUP,
        *(hashlib.sha256((tmp_path / name).read_bytes()).hexdigest() for name in ("west.tif", "east.tif")),
    ):
        assert told.replace(" ", "") in signed.text.replace(" ", "")
    assert "DRAFT" not in signed.text
    assert len(signed.images()) == 1 + 4 + 1  # the mosaic, the points, the defect

    projects.change_project(project, agency, name="Renamed", scale=5000)
    assert made(report, delivery, tmp_path, agency).path.read_bytes() == signed.path.read_bytes()


@pytest.mark.long
def test_a_reader_gets_only_the_points_that_they_may_see(project, delivery, deliver, people, tmp_path):
    review(deliver, people)
    Project.objects.update(blind_measurement=True)
    contractors, blind = (
        made(report, delivery, tmp_path, people[role]) for role in ("contractor", "reviewer")
    )
    for read in (contractors, blind):
        assert "0.645 m" in read.text
        assert "500 100.75" not in read.text
        assert len(read.images()) == 2
        assert all("DRAFT" in page for page in read.pages)
    assert "K-10" not in contractors.text
    assert "Dug up" not in contractors.text
    assert "K-103 – – – – –" in blind.text


@pytest.mark.long
def test_the_first_page_holds_its_signatures_under_the_longest_names(
    project, delivery, deliver, people, tmp_path
):
    decisions.decide(deliver("W" * 200), people["agency"], "rejected", reason="line\n" * 300 + "The end")
    finish_all()
    Project.objects.update(name="W" * 200)
    Imprint.objects.create(
        pk=project.pk, items=dict.fromkeys(["agency", "contractor", "contract"], "W" * 900)
    )
    sign_off(delivery, people["agency"], waiver="WW\n" * 700)
    read = made(report, delivery, tmp_path)
    assert read.pages[1].count("Contents") == 1
    assert "The end" in read.text
    with pdfplumber.open(read.path) as pdf:
        first = pdf.pages[0]
        assert first.search("…”")[0]["bottom"] < first.search("Checked by")[0]["top"]
        for page in pdf.pages:
            assert max(max(c["x1"] / page.width, c["bottom"] / page.height) for c in page.chars) < 0.97


def test_a_vanished_file_is_told_in_its_pictures_place(project, delivery, people, tmp_path):
    path = write_sheet(tmp_path / "gone.tif")
    folders.import_contents(delivery, None, gather([path], tmp_path), in_place=True)
    point = points.add_point(project, people["agency"], "p", WEST + 9, NORTH - 9)
    points.measure_point(point, delivery.versions.get(), people["agency"], WEST + 9, NORTH - 9)
    path.unlink()
    read = made(report, delivery, tmp_path)
    assert "no picture" in read.pages[1]
    assert "gone.tif was left in place, and has since been moved or changed." in read.text
    assert read.notes == ["Files that were moved, changed or lost, and whose pictures are left out: 1."]


def test_an_empty_delivery_has_a_report(delivery, tmp_path):
    text = made(report, delivery, tmp_path).text
    assert "The delivery has no sheets." in text
    assert "the accuracy is not established" in text


@pytest.mark.parametrize(
    ("crs", "west", "north", "pixel"), [("EPSG:2263", 990_000, 200_000, 1), ("EPSG:4326", 21, 52, 3e-6)]
)
@pytest.mark.long
def test_the_measured_mark_lies_on_its_feature(people, deliver, tmp_path, crs, west, north, pixel):
    agency, pixels = people["agency"], np.repeat(texture(bands=1), 3, axis=0).astype(np.uint16) * 16
    pixels[:, 97:105, 97:105] = np.array([4000, 100, 100])[:, None, None]
    delivery = projects.create_project(agency, "Abroad", crs).deliveries.get()
    sheet = deliver("a", pixels, to=delivery, west=west, north=north, pixel=pixel, crs=crs)
    point = points.add_point(delivery.project, agency, "p", west + 94 * pixel, north - 106 * pixel)
    points.measure_point(point, sheet, agency, west + 101 * pixel, north - 101 * pixel)
    read = made(report, delivery, tmp_path)
    picture = read.images()[1]
    with pypdfium2.PdfDocument(read.path) as pdf:
        page = pdf[picture["page_number"] - 1].render(scale=3, rev_byteorder=True).to_numpy().astype(int)
    top, bottom, left, right = (round(3 * picture[side]) for side in ("top", "bottom", "x0", "x1"))
    red, green, blue = page[top:bottom, left:right, :3].transpose(2, 0, 1)
    feature, cross = (red - green > 150), (green - blue > 150) & (red > 200)
    assert np.argwhere(cross).mean(axis=0) == pytest.approx(np.argwhere(feature).mean(axis=0), abs=3)


@pytest.mark.parametrize(
    ("check_id", "limit", "values", "expected"),
    [
        ("seams.offset", 2, [0.5, 1.9, None], 1.9),
        ("seams.count", 2, [5, 2, 3], 2),
        ("visual", 0.9, [1.0, 0.92], 0.92),
        ("accuracy.max", 1.2, [0.1, 0.9], 0.9),
        ("photometry.spread", [0.15, 0.3], [0.2, 0.16, 0.27], 0.16),
        ("coverage.fill", 1.0, [1.0, 0.9999], 0.9999),
    ],
)
def test_the_worst_value_is_on_the_limits_side(check_id, limit, values, expected):
    assert worst([Check(check_id, value, limit, "", "pass", "", True) for value in values]).value == expected
