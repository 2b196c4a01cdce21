"""A reviewed delivery with planted faults, and its PDFs read back."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import pdfplumber
import pypdfium2
import shapely

from qc.documents.commission import Commission
from qc.models import Seam
from qc.operations import decisions, defects, points, seams
from tests.imagery import NORTH, WEST, texture
from tests.qc.results import finish_all

JOINT = WEST + 64
# Name, position, residual. Their RMSE is 0.387 east, 0.516 north and 0.645 overall.
POINTS = [
    ("K-101", (WEST + 12.25, NORTH - 9.75), (0.3, 0.4)),
    ("K-102", (WEST + 41.5, NORTH - 50.25), (0, 0)),
    ("K-103", (WEST + 100.75, NORTH - 47.5), (-0.6, -0.8)),
]


@dataclass
class Read:
    path: Path
    pages: list[str]  # with single, plain spaces
    notes: list[str]

    @property
    def text(self):
        return " ".join(self.pages)

    def images(self):
        with pdfplumber.open(self.path) as pdf:
            return [image for page in pdf.pages for image in page.images]


def made(module, delivery, folder, user=None, language="en"):
    path = folder / f"{len(list(folder.glob('*.pdf')))}.pdf"
    notes = Commission(delivery, user, language).make(module.make, path)
    with pypdfium2.PdfDocument(path) as pdf:
        pages = [re.sub(r"\s+", " ", page.get_textpage().get_text_range()) for page in pdf]
    return Read(path, [page.replace("\ufffe", "-") for page in pages], list(map(str, notes)))


def review(deliver, people, reason="Blown out"):
    """`west` is accepted with a waiver. `east` is clipped, has a defect and a bad seam, and is rejected."""
    agency, reviewer, clipped = people["agency"], people["reviewer"], texture(seed=1)
    clipped[:, ::8, ::4] = 255
    west, east = deliver("west"), deliver("east", clipped, west=JOINT)
    for name, (x, y), (dx, dy) in [*POINTS, ("K-104", (WEST + 30, NORTH - 30), (3, 4))]:
        point = points.add_point(west.project, agency, name, x, y)
        points.measure_point(point, west if x < JOINT else east, agency, x + dx, y + dy)
    points.change_point(point, agency, exclusion_reason="Dug up")
    seams.observe_seam(Seam.objects.get(), reviewer, (JOINT, NORTH - 20), (JOINT, NORTH - 21))
    area = json.loads(shapely.to_geojson(shapely.box(JOINT + 10, NORTH - 30, JOINT + 20, NORTH - 24)))
    defects.mark_defect(east, reviewer, area, "cloud", "major", "Over the farm")
    finish_all()
    for version in (west, east):
        version.refresh_from_db()
    decisions.decide(west, agency, "accepted", waiver="Needed for the flood map")
    decisions.decide(east, reviewer, "rejected", reason=reason)
    finish_all()
    return west, east
