import sqlite3
from contextlib import closing
from io import BytesIO

import numpy as np
import pyogrio
import pytest
import shapely
from django.db import connection
from django.test.utils import CaptureQueriesContext
from PIL import Image

from qc.models import Event, Membership, SheetVersion
from qc.operations import problem_reports, projects
from qc.operations.decisions import decide
from qc.operations.defects import answer_defect, mark_defect
from tests.imagery import NORTH, WEST, texture
from tests.qc.results import check_of

POINT = {"type": "Point", "coordinates": [WEST + 30, NORTH - 20]}
LINE = {"type": "LineString", "coordinates": [[WEST + 1, NORTH - 2], [WEST + 70, NORTH - 5]]}
CORNERS = [[WEST + 5, NORTH - 5], [WEST + 25, NORTH - 5], [WEST + 25, NORTH - 15], [WEST + 5, NORTH - 15]]
AREA = {"type": "Polygon", "coordinates": [CORNERS]}


@pytest.fixture
def api(client_of):
    clients = {name: client_of(name) for name in ("agency", "reviewer", "contractor", "client")}

    def call(user, path, expected=None, **body):
        url = f"/api/v1/{path}"
        response = clients[user].post(url, body, format="json") if body else clients[user].get(url)
        assert response.status_code == (expected or (201 if body else 200)), response.getvalue()
        return response.json() if response["Content-Type"] == "application/json" else response.getvalue()

    return call


def standing(version):
    return SheetVersion.objects.get(pk=version.pk).open_major_defects, check_of(version, "visual").verdict


def test_a_major_defect_fails_the_sheet_until_a_reviewer_closes_it(api, deliver, people):
    sheet = deliver("a")
    marks = f"sheet-versions/{sheet.pk}/defects/"
    api("reviewer", marks, shape=LINE, kind="seam", severity="minor")
    assert standing(sheet) == (0, "not_measured")
    defect = f"defects/{api('reviewer', marks, shape=POINT, kind='smear', severity='major')['id']}/"
    assert standing(sheet) == (1, "fail")

    assert "reason" in api("contractor", f"{defect}answers/", 400, action="disputed", reason=" ")["detail"]
    api("contractor", f"{defect}answers/", 400, action="closed")
    api("contractor", f"{defect}answers/", action="disputed", reason="It is a ploughed field")
    api("reviewer", f"{defect}verdicts/", 409, action="closed", answers_seen=0)
    api("reviewer", f"{defect}verdicts/", action="reopened", reason="The road is smeared too", answers_seen=1)
    assert api("contractor", f"{defect}answers/", action="fixed")["allowed"] == ["disputed"]
    assert standing(sheet) == (1, "fail")
    api("reviewer", f"{defect}verdicts/", action="closed")
    assert standing(sheet) == (0, "not_measured")
    api("contractor", f"{defect}answers/", 400, action="fixed")
    api("reviewer", f"{defect}verdicts/", action="reopened", reason="Closed by mistake")
    assert standing(sheet) == (1, "fail")
    thread = api("reviewer", f"{defect}verdicts/", action="regraded", severity="minor", reason="Small")[
        "answers"
    ]
    assert standing(sheet) == (0, "not_measured")

    steps = ["disputed", "reopened", "fixed", "closed", "reopened", "regraded"]
    assert [answer["action"] for answer in thread] == steps
    assert (thread[0]["user"], thread[0]["reason"]) == ("contractor", "It is a ploughed field")
    logged = Event.objects.filter(action__startswith="defect.", details__name="a")
    assert [event.action for event in logged] == [f"defect.{step}" for step in ["marked"] * 2 + steps]

    SheetVersion.objects.update(uploaded_by=people["contractor"], uploaded_as="contractor")
    Membership.objects.filter(role="contractor").update(role="reviewer")
    assert "as contractor" in api("contractor", f"{defect}verdicts/", 400, action="closed")["detail"]


def test_the_picture_holds_the_sheets_own_pixels_before_and_after(api, deliver):
    before, after = texture(seed=1), texture(seed=2)
    marks = f"sheet-versions/{deliver('a', before).pk}/defects/"
    defect = f"defects/{api('reviewer', marks, shape=POINT, kind='glare', severity='major')['id']}/"
    deliver("a", after)
    for path, pixels in (("picture/", before), ("last-picture/", after)):
        picture = np.asarray(Image.open(BytesIO(api("contractor", defect + path))))
        # The mark is at column 120 and row 80 of the sheet, and in the middle of 384 px.
        assert (picture[112:368, 72:328, :3] == pixels.transpose(1, 2, 0)).all()
        assert (picture[..., 3] > 0).sum() == 256 * 256


def test_a_shape_that_cannot_be_meant_is_refused(api, deliver):
    marks = f"sheet-versions/{deliver('a').pk}/defects/"
    for kind, coordinates, cause in [
        ("Point", [NORTH - 20, WEST + 30], "not on sheet a"),
        ("Point", ["1", 2], "pair of numbers"),
        ("Point", [10**400, 2], "pair of numbers"),
        ("LineString", [CORNERS[0], [0, 0]], "not on sheet a"),
        ("LineString", [CORNERS[0], CORNERS[0]], "two different points"),
        ("LineString", CORNERS * 200, "at most 500"),
        ("Polygon", [CORNERS[:2]], "three different corners"),
        ("Polygon", [[CORNERS[i] for i in (0, 2, 1, 3)]], "crosses itself"),
        ("MultiPoint", CORNERS, "GeoJSON Point"),
    ]:
        shape = {"type": kind, "coordinates": coordinates}
        assert cause in api("reviewer", marks, 400, shape=shape, kind="smear", severity="major")["detail"]
    assert "description" in api("reviewer", marks, 400, shape=POINT, kind="other", severity="major")["detail"]
    assert api("reviewer", marks)["count"] == 0


def test_a_clients_report_changes_no_check_until_it_is_confirmed(api, deliver, delivery, people, monkeypatch):
    sheet, reports = deliver("a"), f"projects/{delivery.project_id}/problem-reports/"
    report = {"easting": WEST + 30, "northing": NORTH - 20, "description": "The bridge is bent"}
    assert "no accepted sheet" in api("client", reports, 400, **report)["detail"]
    decide(sheet, people["reviewer"], "accepted", waiver="Test")
    delivery.project.deliveries.update(signed_off=True)
    first, second = (f"defects/{api('client', reports, **report)['id']}/" for _ in range(2))
    monkeypatch.setattr(problem_reports, "MAX_WAITING", 2)
    assert "still wait" in api("client", reports, 400, **report)["detail"]
    assert standing(sheet) == (0, "not_measured")
    listed = f"deliveries/{delivery.pk}/defects/"
    assert api("reviewer", f"{listed}?state=reported")["count"] == 2
    assert api("reviewer", second)["allowed"] == ["dismissed"]

    api("reviewer", f"{second}verdicts/", action="dismissed", reason="Sent twice")
    assert api("contractor", listed)["count"] == 0
    api("contractor", f"{first}picture/", 404)
    confirming = {"action": "confirmed", "kind": "bent", "severity": "major"}
    assert "signed off" in api("reviewer", f"{first}verdicts/", 400, **confirming)["detail"]
    marking = {"shape": POINT, "kind": "smear", "severity": "major"}
    assert "signed off" in api("reviewer", f"sheet-versions/{sheet.pk}/defects/", 400, **marking)["detail"]
    delivery.project.deliveries.update(signed_off=False)
    assert "major or minor" in api("reviewer", f"{first}verdicts/", 400, action="confirmed")["detail"]
    api("reviewer", f"{first}verdicts/", **confirming)
    assert standing(sheet) == (1, "fail")
    assert [(each["kind"], each["state"]) for each in api("contractor", listed)["results"]] == [
        ("bent", "open")
    ]

    # Clients still see the accepted version while its successor is under review.
    newer = deliver("a", texture(seed=5), to=projects.create_delivery(delivery.project, None, "Second"))
    late = api("reviewer", f"defects/{api('client', reports, **report)['id']}/verdicts/", **confirming)
    assert (late["version"], late["last_version"], late["state"]) == (sheet.pk, newer.pk, "redelivered")
    assert (standing(sheet), standing(newer)) == ((1, "fail"), (2, "fail"))


def test_outstanding_defects_open_in_gdal(api, deliver, delivery, people, tmp_path):
    sheet, reviewer, export = deliver("Żory"), people["reviewer"], f"deliveries/{delivery.pk}/defects.gpkg"
    words = "Łąka \"'; DROP TABLE x; --\n<b>"
    point = mark_defect(sheet, reviewer, POINT, "smear", "major", words)
    counts = []
    for shape in (AREA, AREA):
        with CaptureQueriesContext(connection) as queries:
            api("contractor", export), api("contractor", f"deliveries/{delivery.pk}/defects/")
        counts.append(len(queries))
        mark_defect(sheet, reviewer, shape, "cloud", "minor")
    assert counts[0] == counts[1]
    answer_defect(point, people["contractor"], "disputed", "A field")
    answer_defect(mark_defect(sheet, reviewer, LINE, "seam", "major"), reviewer, "closed")
    path = tmp_path / "defects.gpkg"
    path.write_bytes(api("contractor", export))

    layers = {"defect_points": "Point", "defect_lines": "LineString", "defect_areas": "Polygon"}
    assert dict(pyogrio.list_layers(path).tolist()) == layers
    assert [pyogrio.read_info(path, layer=name)["features"] for name in layers] == [1, 0, 2]
    meta, _ids, shapes, columns = pyogrio.raw.read(path, layer="defect_points", datetime_as_string=True)
    values = {name: column[0] for name, column in zip(meta["fields"], columns, strict=True)}
    assert (meta["crs"], shapely.from_wkb(shapes[0])) == ("EPSG:2180", shapely.Point(500_030, 299_980))
    assert (values["sheet"], values["description"], values["last_reason"]) == ("Żory", words, "A field")
    assert values["link"].endswith(f"/deliveries/{delivery.pk}/defects/?defect={point.pk}")
    inside = pyogrio.raw.read(path, layer="defect_areas", bbox=(WEST + 6, NORTH - 7, WEST + 7, NORTH - 6))
    assert shapely.area(shapely.from_wkb(inside[2])).tolist() == [200, 200]
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("PRAGMA foreign_key_check").fetchall() == []
