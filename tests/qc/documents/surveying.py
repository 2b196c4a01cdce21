"""A small reviewed delivery with known figures and awkward text, for the records and the tables."""

from qc.documents.commission import Commission
from qc.models import Seam
from qc.operations import decisions, defects, points, seams
from tests.imagery import NORTH, WEST, texture
from tests.qc.accepting import accept
from tests.qc.results import finish_all

EAST_NAME = "=b&<c> #x"
FORMULA = '=SUM(1;2) #read("data.json") </a> *b*'
# Metres east and south of the corner, and the residual. The first three are the guideline's worked example.
POINTS = {"A": (10, 10, 0.3, 0.4), "007": (50, 10, 0, 0), "-C": (30, 50, -0.6, -0.8), "D": (100, 40, 0.2, 0)}
SHEET_RMSE_M, DELIVERY_RMSE_M = (1.25 / 3) ** 0.5, (1.29 / 4) ** 0.5
HOLE_SHARE = 32 * 64 / 256**2


def survey(project, deliver, people):
    """Sheet a is accepted with a waiver. Its neighbour has a hole and a defect, and is rejected."""
    agency, reviewer = people["agency"], people["reviewer"]
    holed = texture(seed=5)
    holed[:, 40:72, 40:104] = 0
    west, east = deliver("a"), deliver(EAST_NAME, holed, west=WEST + 64, nodata=0)
    for name, (across, down, d_east, d_north) in {**POINTS, "Moved": (20, 30, 3, 0)}.items():
        point = points.add_point(project, agency, name, WEST + across, NORTH - down)
        sheet = east if name == "D" else west
        points.measure_point(point, sheet, agency, point.easting + d_east, point.northing + d_north)
    points.change_point(point, agency, exclusion_reason="#N/A")
    seams.observe_seam(Seam.objects.get(), reviewer, (WEST + 64, NORTH - 30), (WEST + 64, NORTH - 30.25))
    seams.waive_seam(Seam.objects.get(), reviewer, "A\x0blake")
    spot = {"type": "Point", "coordinates": [WEST + 70, NORTH - 20]}
    defects.mark_defect(east, reviewer, spot, "smear", "major", FORMULA)
    accept(west, people, flown="2024-05-31")
    decisions.decide(east, reviewer, "rejected", reason=FORMULA)
    finish_all()
    return west, east


def made(maker, delivery, target, user=None, language="en", version=None):
    assert not Commission(delivery, user, language, version).make(maker.make, target)
    return target
