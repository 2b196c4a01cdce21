"""A project's printed sheet, and the labels that it shows."""

import json

import cv2
import numpy as np
import pytest
import shapely
from django.core.files.uploadedfile import SimpleUploadedFile
from shapely.geometry import mapping

from portal.cli.main import main
from processing.errors import InputError
from qc.documents import map_sheet
from qc.documents.commission import Commission
from qc.jobs.runner import finish_jobs
from qc.models import Job
from qc.models.dossiers import Imprint
from qc.operations import plans, sign_offs
from tests.imagery import NORTH, WEST
from tests.printed import Printed
from tests.qc.accepting import accept

HOSTILE = '#panic("x") <b>&'
OPTIONS = {"scale": 500, "dpi": 72}


def layer(*features):
    listed = [{"type": "Feature", "geometry": mapping(shape), "properties": said} for shape, said in features]
    crs = {"type": "name", "properties": {"name": "EPSG:2180"}}
    return json.dumps({"type": "FeatureCollection", "crs": crs, "features": listed}).encode()


def make(version, path, **options):
    commission = Commission(version.delivery, None, "en", version, OPTIONS | options)
    return list(map(str, commission.make(map_sheet.make, path)))


def test_a_sheet_shows_what_the_project_holds(project, deliver, people, client_of, tmp_path):
    version = accept(deliver("a"), people, "2024-05-06")
    deliver("east", west=WEST + 64)
    items = {"contractor": HOSTILE, "isbn": "978-0-306-40615-7", "rights": "No copies. " * 90}
    Imprint.objects.create(project=project, items=items)
    labels = layer(
        (shapely.Point(WEST + 32, NORTH - 20), {"name": "*Wola* $x$", "kind": "village"}),
        (shapely.Point(WEST + 20, NORTH - 45), {"height": 212.44}),
        (shapely.box(WEST - 99, NORTH - 99, WEST + 10, NORTH + 99), {"name": "Gmina @a"}),
    )
    agency, address = client_of("agency"), f"/api/v1/projects/{project.pk}/map-labels/"
    for _again in range(2):
        assert agency.post(address, {"file": SimpleUploadedFile("l.geojson", labels)}).json() == {
            "warnings": []
        }
    assert agency.get(address).json()["results"] == [
        {"name": "l.geojson", "names": 1, "heights": 1, "units": 1}
    ]

    assert make(version, tmp_path / "a.pdf") == []
    sheet = Printed(tmp_path / "a.pdf")
    for said in (HOSTILE, "*WOLA* $X$", "1. Gmina @a", "2024-05-06", "Publisher unknown", "DRAFT", "1:500"):
        assert said in sheet.text
    assert sheet.text.count("copies") == 90
    corner = sheet.strokes(0.2)[0].min(axis=0)
    assert sheet.places_of("*Wola* $x$")[0] - corner == pytest.approx((64, 40), abs=0.7)
    assert sheet.places_of("212.4")[0] - corner == pytest.approx((44, 90), abs=0.7)
    assert sheet.places_of("east")[0] - corner == pytest.approx((138, 64), abs=0.7)
    x, y = sheet.places_of("ISBN 978-0-306-40615-7")[0]
    picture = sheet.pixels(x - 25, y - 5, x + 25, y + 30, 8).astype(np.uint8)
    across_bars = np.array([[(20, 160), (20, 80), (380, 80), (380, 160)]], np.float32)
    assert cv2.barcode.BarcodeDetector().decode(picture, across_bars)[0] == "9780306406157"

    assert agency.delete(f"{address}?name=other").status_code == 204
    assert len(agency.get(address).json()["results"]) == 1
    assert agency.delete(address).status_code == 204
    assert agency.get(address).json()["results"] == []
    history = agency.get(f"/api/v1/projects/{project.pk}/history/").content.decode()
    assert "The labels from l.geojson were removed." in history


def test_a_signed_off_sheet_is_no_draft_and_always_the_same(delivery, deliver, people, tmp_path):
    version = accept(deliver("a"), people)
    Imprint.objects.create(project=delivery.project, items={"isbn": "123"})
    finish_jobs(list(Job.objects.filter(kind="accuracy", state="queued")))
    sign_offs.sign_off(delivery, people["agency"], waiver="Urgent")
    assert "not a valid ISBN" in make(version, tmp_path / "a.pdf")[0]
    flags = ["--project", "Test", "--sheet", "a", "--scale", "500", "--dpi", "72"]
    assert main(["print", *flags, "--output", str(tmp_path / "b.pdf")]) == 0
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()
    text = Printed(tmp_path / "a.pdf").text
    assert "Signed off" in text
    assert "DRAFT" not in text
    with pytest.raises(InputError, match="dpi must be a number"):
        make(version, tmp_path / "a.pdf", dpi=5000)


@pytest.mark.long
def test_the_frame_is_the_cell_of_the_projects_own_index(project, deliver, people, tmp_path):
    cells = {
        "A1": (WEST + 2, NORTH - 60, WEST + 62, NORTH - 10),
        "B1": (WEST + 2, NORTH - 110, WEST + 62, NORTH - 60),
    }
    index = tmp_path / "index.geojson"
    index.write_bytes(layer(*((shapely.box(*bounds), {"name": name}) for name, bounds in cells.items())))
    plans.upload_index(project, people["agency"], index)
    make(deliver("x_A1"), tmp_path / "a.pdf")
    sheet = Printed(tmp_path / "a.pdf")
    [frame] = sheet.strokes(0.2)
    assert np.ptp(frame, axis=0) == pytest.approx((120, 100), abs=0.01)
    assert sheet.places_of("B1")[0] - frame.min(axis=0) == pytest.approx((60, 110), abs=0.7)
