"""The acceptance report: the page that is signed, then the evidence."""

from collections.abc import Callable
from pathlib import Path

from processing.documents.heading import head_of
from processing.documents.report.accuracy import accuracy_section
from processing.documents.report.annexes import checksum_section, profile_section
from processing.documents.report.binding import bind
from processing.documents.report.checks import all_checks, failed_sheets
from processing.documents.report.defects import defect_section
from processing.documents.report.front import front_page
from processing.documents.report.histograms import histogram_section
from processing.documents.report.material import Material
from processing.documents.report.seams import seam_section
from processing.documents.report.status_map import status_map
from processing.documents.report.waivers import waiver_section
from processing.messages import gettext_noop as _

SECTIONS = (
    status_map,
    all_checks,
    failed_sheets,
    accuracy_section,
    seam_section,
    histogram_section,
    defect_section,
    waiver_section,
    profile_section,
    checksum_section,
)


def write_report(material: Material, target: Path, progress: Callable[[float], None]) -> None:
    say, body = material.say, []
    for done, section in enumerate(SECTIONS, 1):
        body += section(material)
        progress(0.7 * done / len(SECTIONS))
    data = {
        "head": head_of(material.dossier, say(_("Acceptance report")), say),
        "subtitle": say(_("Quality control of an orthophoto delivery")),
        "contents": say(_("Contents")),
        "front": front_page(material),
        "body": body,
    }
    bind("report", data, material.album.folder, target, lambda share: progress(0.7 + 0.3 * share))
