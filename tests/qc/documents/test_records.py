"""The sheet record as a PDF, and as ISO 19139 metadata."""

from datetime import date
from zipfile import ZipFile

import pdfplumber
import pypdfium2
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import etree
from owslib.iso import MD_Metadata
from pyproj import Transformer

from processing.documents.records import binding
from processing.errors import InputError
from processing.production.draft import Draft
from qc import storage
from qc.documents import metadata, records
from qc.documents.commission import Commission
from qc.models import Delivery
from qc.models.dossiers import Imprint
from qc.operations import plans
from qc.operations.sign_offs import sign_off
from qc.production.records import state_record
from tests.imagery import NORTH, WEST, texture
from tests.qc.documents.surveying import EAST_NAME, FORMULA, HOLE_SHARE, SHEET_RMSE_M, made, survey
from tests.qc.results import finish_all

SPACES = {"gmd": "http://www.isotc211.org/2005/gmd", "gco": "http://www.isotc211.org/2005/gco"}


def texts_of(path):
    with pypdfium2.PdfDocument(path) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def measure(root, level, number):
    """Each of its results: a number, or why there is none."""
    results = root.xpath(
        f"//gmd:DQ_DataQuality[gmd:scope//@codeListValue='{level}']"
        f"/gmd:report/*[gmd:measureIdentification//gmd:code/*='{number}']/gmd:result[1]",
        namespaces=SPACES,
    )
    return [
        each.get(f"{{{SPACES['gco']}}}nilReason") or float(each.findtext(".//gco:Record", namespaces=SPACES))
        for each in results
    ]


def test_both_forms_give_the_figures_of_the_api(project, delivery, deliver, people, client_of, tmp_path):
    draft = Draft(date(2025, 1, 1))
    draft.state("camera", "RC <30> & co")
    draft.state("focal_length_mm", 153.2)
    state_record(delivery, people["agency"], draft)
    Imprint.objects.create(project=project, items={"contractor": "Maps\x0b & Sons"})
    west, east = survey(project, deliver, people)
    stated = client_of("agency").get(f"/api/v1/deliveries/{delivery.pk}/accuracy/").json()["statistics"]

    rejected, accepted = texts_of(made(records, delivery, tmp_path / "all.pdf"))
    whole = " ".join(f"{stated[key]:.3f} m" for key in ("rmse_m", "rmse_easting_m", "rmse_northing_m"))
    for said in (
        f"Whole delivery 4 {whole} 1.000 m",
        "This sheet 3 0.645 m 0.387 m 0.516 m 1.000 m Warning",
        "Points excluded: 1.",
        "500 000.00 m … 500 064.00 m",
        "(EPSG:2180)",
        "Map scale 1:2000 Pixel size 0.25 m Flown 2024-05-31",
        "Ordering agency unknown",
        "Camera RC <30> & co",
        "Focal length 153.2 mm",
        "Decision Accepted",
        "Waiver Urgent",
        "DRAFT",
    ):
        assert said in accepted
    assert west.sha256 in accepted.replace(" ", "")
    for said in (EAST_NAME, FORMULA, "Flown unknown", "This sheet 1 0.200 m", "Decision Rejected"):
        assert said in rejected

    with ZipFile(made(metadata, delivery, tmp_path / "all.zip")) as archive:
        assert archive.namelist() == ["_b_c_x.xml", "a.xml"]
        holed, root = (etree.fromstring(archive.read(name)) for name in archive.namelist())
    assert measure(root, "dataset", 47) == pytest.approx([SHEET_RMSE_M])
    assert measure(root, "series", 47) == pytest.approx([stated["rmse_m"]])
    assert measure(root, "series", 39) == pytest.approx([stated["rmse_easting_m"], stated["rmse_northing_m"]])
    assert measure(root, "dataset", 7) + measure(holed, "dataset", 7) == pytest.approx([0, HOLE_SHARE])
    parsed, other = MD_Metadata(root), MD_Metadata(holed)
    [about] = parsed.identification
    assert other.identification[0].title == f"Orthophoto, sheet {EAST_NAME} (DRAFT)"
    assert (parsed.referencesystem.code, about.denominators, about.distance) == (
        "EPSG:2180",
        ["2000"],
        ["0.25"],
    )
    assert about.temporalextent_start == "2024-05-31"
    assert [each.organization for each in about.contact] == [None, "Maps\ufffd & Sons"]
    box = Transformer.from_crs(2180, 4326, always_xy=True).transform_bounds(
        WEST, NORTH - 64, WEST + 64, NORTH
    )
    sides = [float(getattr(about.bbox, side)) for side in ("minx", "miny", "maxx", "maxy")]
    assert sides == pytest.approx(box, abs=1e-6)
    assert "Camera: RC <30> & co; Focal length: 153.2" in parsed.dataquality.lineage
    assert other.dataquality.conformancedegree == ["false"]
    assert other.identifier != parsed.identifier

    blind = etree.parse(made(metadata, delivery, tmp_path / "a.xml", people["reviewer"], version=west))
    assert measure(blind, "dataset", 39) == ["withheld"] * 2

    sign_off(delivery, people["agency"], waiver="Few points")
    commission = Commission(delivery)
    sheet = commission.dossier["sheets"][0]
    with CaptureQueriesContext(connection) as queries:
        records.write_record(commission, sheet, tmp_path / "first.pdf")
        metadata.write_metadata(commission, sheet, tmp_path / "first.xml")
    assert len(queries) == 1
    for maker, ending in ((records, "pdf"), (metadata, "xml")):
        again = made(maker, delivery, tmp_path / "again", version=east).read_bytes()
        assert again == (tmp_path / f"first.{ending}").read_bytes()
        assert b"DRAFT" not in again
    [signed] = texts_of(tmp_path / "first.pdf")
    assert ("Waiver at sign-off Few points" in signed, "DRAFT" in signed) == (True, False)
    assert MD_Metadata(etree.parse(tmp_path / "first.xml")).identifier == other.identifier


def test_what_is_unknown_is_shown_as_unknown(delivery, deliver, tmp_path):
    with pytest.raises(InputError, match="no sheets"):
        made(records, delivery, tmp_path / "a.pdf")
    older, version = deliver("a"), deliver("a", texture(seed=1))
    with pytest.raises(InputError, match="not among the delivery's sheets"):
        made(metadata, delivery, tmp_path / "a.xml", version=older)

    root = etree.parse(made(metadata, delivery, tmp_path / "a.xml", language="pl", version=version))
    assert measure(root, "dataset", 47) + measure(root, "series", 39) == ["unknown"] * 3
    assert root.xpath("//gmd:pass/@gco:nilReason", namespaces=SPACES) == ["unknown"] * 2
    assert root.xpath("//gmd:temporalElement/@gco:nilReason", namespaces=SPACES) == ["unknown"]
    assert MD_Metadata(root).languagecode == "pol"

    with pdfplumber.open(made(records, delivery, tmp_path / "a.pdf", language="pl")) as document:
        assert [len(page.images) for page in document.pages] == [1]
    assert "Piksel terenowy 0,25 m" in texts_of(tmp_path / "a.pdf")[0]

    original = storage.original_path(version.original_folder, version.file_name)
    original.unlink()
    original.symlink_to(tmp_path / "moved.tif")
    [note] = Commission(delivery).make(records.make, tmp_path / "a.pdf")
    assert "Records without a picture: 1. a.tif was left in place" in str(note)
    [text] = texts_of(tmp_path / "a.pdf")
    for said in ("No picture", "Contractor unknown", "Camera unknown", "Whole delivery 0 – – – – Incomplete"):
        assert said in text


def test_in_a_grid_the_missing_pixels_are_those_of_the_ordered_sheet(project, delivery, deliver, tmp_path):
    plans.choose_grid(project, None, "pl-2000", 1000)
    version = deliver(
        "7.173.21.06.3", texture(120, 256), west=7_500_000, north=5_788_500, pixel=3.125, crs="EPSG:2178"
    )
    finish_all()
    root = etree.parse(made(metadata, delivery, tmp_path / "a.xml", version=version))
    assert measure(root, "dataset", 7) == pytest.approx([0.25], abs=0.01)
    assert MD_Metadata(root).referencesystem.code == "EPSG:2178"


def test_batches_are_bound_in_order_also_where_a_record_runs_over(delivery, deliver, tmp_path, monkeypatch):
    monkeypatch.setattr(binding, "BATCH_SHEETS", 1)
    deliver("a")
    commission = Commission(delivery)
    [sheet] = commission.dossier["sheets"]
    long = {
        "by": "x",
        "at": None,
        "reason": "Cloud. " * 600,
        "outcome": "rejected",
        "waiver": "",
        "waived": [],
    }
    commission.dossier["sheets"] = [
        {**sheet, "decision": long},
        {**sheet, "name": "b"},
        {**sheet, "name": "c"},
    ]
    commission.make(records.make, tmp_path / "all.pdf")
    with pypdfium2.PdfDocument(tmp_path / "all.pdf") as document:
        bookmarks = [(each.get_title(), each.get_dest().get_index()) for each in document.get_toc()]
    assert bookmarks == [("a", 0), ("b", 2), ("c", 3)]
    _first, over, _second, last = texts_of(tmp_path / "all.pdf")
    assert "Orthophoto sheet record · a" in over
    assert ("SHEET RECORD c" in last, "4 / 4" in last) == (True, True)


def test_without_a_production_record_the_flight_is_the_deliverys(delivery, deliver, tmp_path):
    version = deliver("a")
    Delivery.objects.update(flown_from=date(2024, 5, 30), flown_to=date(2024, 6, 2))
    [text] = texts_of(made(records, delivery, tmp_path / "a.pdf"))
    assert "First day of the flight 2024-05-30" in text
    assert "Last day of the flight 2024-06-02" in text
    assert "has not stated how" in made(metadata, delivery, tmp_path / "a.xml", version=version).read_text()
