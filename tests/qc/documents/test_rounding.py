"""A figure that is just over its limit never reads as the limit itself."""

import openpyxl

from qc.documents import corrections, records, report, workbook
from qc.documents.commission import Commission
from qc.models import Seam
from qc.operations import decisions, points, seams
from tests.imagery import NORTH, WEST, texture
from tests.qc.documents.reports import JOINT, made
from tests.qc.results import finish_all


def test_in_every_document(project, delivery, deliver, people, tmp_path):
    """At 1:2000 the RMSE may be 0.6 m, and an offset 2 px of 0.25 m."""
    agency, west = people["agency"], deliver("west")
    deliver("east", texture(seed=1), west=JOINT)
    point = points.add_point(project, agency, "K-1", WEST + 10, NORTH - 10)
    points.measure_point(point, west, agency, WEST + 10.6002, NORTH - 10)
    seams.observe_seam(Seam.objects.get(), agency, (JOINT, NORTH - 20), (JOINT, NORTH - 20.5005))
    finish_all()
    west.refresh_from_db()
    decisions.decide(west, agency, "rejected", reason="Off")

    text = made(report, delivery, tmp_path).text
    for told in ("RMSE: 0.6002 m, limit ≤ 0.6 m (fail)", "Overall 0.6002", "west 1 0.6002 m 0.6000 m"):
        assert told in text
    assert "People's observations 1 1 1 2.002" in text
    assert "Value 2.002 px" in made(corrections, delivery, tmp_path).text
    text = made(records, delivery, tmp_path).text
    assert "Whole delivery 1 0.6002 m" in text
    assert "This sheet 1 0.6002 m" in text

    Commission(delivery).make(workbook.make, tmp_path / "a.xlsx")
    row = next(row for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["Checks"] if row[2].value == "RMSE")
    assert round(row[4].value, len(row[4].number_format) - len("0.")) == 0.6002
