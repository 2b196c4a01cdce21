"""`orthoqc report`, on the tests' own database."""

import json
import signal
from zipfile import ZipFile

import openpyxl
import pdfplumber
import pyogrio
import pytest

from portal.cli import database
from portal.cli.main import main
from portal.cli.options.report import KINDS as CHOICES
from qc.documents import workbook
from qc.documents.kinds import KINDS
from qc.operations import projects
from tests.imagery import WEST
from tests.qc.accepting import accept


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "out").mkdir()
    monkeypatch.chdir(tmp_path / "out")
    return tmp_path / "out"


@pytest.fixture
def report(project, folder, capsys, monkeypatch):
    monkeypatch.setattr(database, "open_database", lambda: None)
    handler = signal.getsignal(signal.SIGTERM)

    def run(output, *flags):
        status = main(["report", "--project", "Test", "--output", output, *flags])
        return status, *capsys.readouterr()

    yield run
    signal.signal(signal.SIGTERM, handler)


def test_the_ending_chooses_the_document_of_the_newest_delivery(report, project, delivery, deliver, people):
    older = deliver("older")
    newest = projects.create_delivery(project, people["agency"], "Second")
    sheet = deliver("newer", to=newest, west=WEST + 64)
    status, printed, _errors = report("a.XLSX", "--json")
    told = json.loads(printed)
    assert (status, told["kind"], told["delivery"], told["draft"]) == (0, "workbook", newest.pk, True)
    assert sheet.sha256 in {
        cell for page in openpyxl.load_workbook("a.XLSX") for row in page.values for cell in row
    }
    assert report("a.gpkg", "--delivery", delivery.name)[0] == 0
    assert older.sha256 in [value for [value] in pyogrio.raw.read("a.gpkg", layer="sheets")[3]]
    assert "a draft" in report("a.pdf")[1]
    with pdfplumber.open("a.pdf") as pdf:
        text = pdf.pages[0].extract_text()
    assert ("Acceptance report" in text, "Second" in text) == (True, True)


def test_what_cannot_be_written_is_refused_before_any_work(report, deliver, folder, monkeypatch):
    monkeypatch.setattr(workbook, "make", None)
    (folder / "folder.xlsx").mkdir()
    for cause, arguments in {
        "must end in .pdf, .xlsx or .gpkg": ["a.docx"],
        "must end in .xml": ["a.zip", "--kind", "metadata", "--sheet", "a"],
        "no project “Other”": ["a.xlsx", "--project", "Other"],
        "no delivery “Other”": ["a.xlsx", "--delivery", "Other"],
        "no sheet “b”": ["a.pdf", "--kind", "records", "--sheet", "b"],
        "choose a sheet": ["a.pdf", "--kind", "map_sheet"],
        "no option “uncompressed”": ["a.xlsx", "--uncompressed"],
        "missing/a.xlsx cannot be written": ["missing/a.xlsx"],
        "is a folder": ["folder.xlsx"],
    }.items():
        status, printed, errors = report(*arguments)
        assert (status, printed, cause in errors) == (2, "", True), errors
    assert [path.name for path in folder.iterdir()] == ["folder.xlsx"]
    assert list(CHOICES) == list(KINDS)


def test_a_failure_leaves_the_earlier_file_as_it_was(report, folder):
    (folder / "a.zip").write_text("earlier")
    status, _printed, errors = report("a.zip", "--kind", "archive")
    assert (status, "no accepted sheet" in errors) == (2, True)
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"a.zip": "earlier"}


@pytest.mark.long
def test_the_archive_package_is_written_whole(report, deliver, people, folder, tmp_path):
    accept(deliver("a"), people)
    told = json.loads(report("a.zip", "--kind", "archive", "--uncompressed", "--json")[1])
    assert told["size_bytes"] == (folder / "a.zip").stat().st_size
    with ZipFile("a.zip") as bag:
        assert (tmp_path / "a.tif").read_bytes() in map(bag.read, bag.namelist())
