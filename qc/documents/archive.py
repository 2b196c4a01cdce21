"""The archive package (§31 to §33). The job prepares it without the originals; a download streams it."""

import copy
from collections.abc import Iterator, Sequence
from pathlib import Path

from processing.documents.archive import layout
from processing.documents.archive.bag import bag_size, stream_bag
from processing.documents.archive.catalogue import catalogue_of, item_of
from processing.documents.archive.contents import Contents, empty_plan
from processing.documents.archive.plan import Packer, packing
from processing.documents.archive.quick_look import quick_look
from processing.documents.archive.required import notes_on, standings_of
from processing.documents.archive.sheets import PackedSheet
from processing.documents.file_names import unique_names
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.production.record import ProductionRecord
from processing.production.writing import write_record as written_production
from qc import storage
from qc.documents import geopackage, report, workbook
from qc.documents.archive_files import Verifier, packed_sheet, packed_terrain, terrain_files
from qc.documents.commission import Commission
from qc.documents.metadata import write_metadata
from qc.documents.records import write_record
from qc.layers import Layer

# The share of the job that is done after each stage.
VERIFIED, SHEETS_DONE = 0.4, 0.8


def make(commission: Commission, target: Path) -> Sequence[Message]:
    """The option `uncompressed` adds the copies of §33.3."""
    dossier, say = commission.dossier, commission.say
    accepted = [sheet for sheet in dossier["sheets"] if sheet["status"] == "accepted"]
    if not accepted:
        raise InputError(_("The delivery has no accepted sheet, so there is nothing to archive."))
    terrain, remarks = terrain_files(commission.delivery)
    total = sum(sheet["size_bytes"] for sheet in accepted) + sum(file.size_bytes for file in terrain)
    verify = Verifier(total, _stage(commission, 0, VERIFIED).progress)
    sheets = [
        packed_sheet(sheet, name, verify, uncompressed=bool(commission.options.get("uncompressed")))
        for sheet, name in zip(accepted, unique_names(sheet["name"] for sheet in accepted), strict=True)
    ]
    plan = empty_plan(dossier, say)
    plan.originals = [each for sheet in sheets for each in (sheet.image, *sheet.sidecars)]
    plan.originals += packed_terrain(terrain, verify)
    plan.copies = [sheet.copy for sheet in sheets if sheet.copy]
    standings = standings_of(dossier, has_terrain=bool(terrain))
    with storage.scratch_folder() as folder, packing(plan, target) as packer:
        remarks += _add_sheets(_stage(commission, VERIFIED, SHEETS_DONE), sheets, packer, Path(folder))
        remarks += _add_documents(_stage(commission, SHEETS_DONE, 1), packer, Path(folder))
        remarks = list({str(remark): remark for remark in remarks}.values())
        packer.add_json(layout.CATALOGUE, catalogue_of(dossier, plan.top, sheets, say))
        contents = Contents(dossier, plan, sheets, standings, remarks, say)
        packer.add(layout.CONTENTS_TEXT, contents.to_text())
        packer.add_json(layout.CONTENTS_JSON, contents.to_json())
    return [*remarks, *notes_on(standings)]


def stream(target: Path) -> Iterator[bytes]:
    """The bag as a ZIP. An original that is gone is refused at once; a later error ends the download."""
    return stream_bag(target, storage.unchanged_original, storage.scratch_folder)


def size_of(target: Path) -> int | None:
    """The length of `stream`; none where it makes uncompressed copies."""
    return bag_size(target)


def _stage(commission: Commission, start: float, end: float) -> Commission:
    """A copy keeps the dossier, so that all parts of a draft are of one moment."""
    stage = copy.copy(commission)
    stage.progress = lambda share: commission.progress(start + (end - start) * share)
    return stage


def _add_sheets(
    commission: Commission, sheets: Sequence[PackedSheet], packer: Packer, folder: Path
) -> list[Message]:
    dossier, project = commission.dossier, commission.dossier["project"]
    notes: list[Message] = []
    for done, sheet in enumerate(sheets, start=1):
        notes += write_record(commission, sheet.facts, folder / layout.RECORD)
        write_metadata(commission, sheet.facts, folder / layout.METADATA)
        for name in (layout.RECORD, layout.METADATA):
            packer.move_in(f"{sheet.folder}/{name}", folder / name)
        west, south, east, north = sheet.facts["bounds"]
        bounds = west, south, east, north
        [image] = Layer("", "", "", (("pk", sheet.facts["id"]),)).images(bounds)
        picture = quick_look(image, bounds, project["crs"], project["scale"])
        packer.add(f"{sheet.folder}/{layout.QUICK_LOOK}", picture)
        item = item_of(dossier, sheet, packer.plan.parts, commission.say)
        packer.add_json(f"{sheet.folder}/{layout.ITEM}", item)
        commission.progress(done / len(sheets))
    return notes


def _add_documents(commission: Commission, packer: Packer, folder: Path) -> list[Message]:
    if stated := commission.dossier["production"]:
        record = ProductionRecord.from_json(stated)
        packer.add(layout.PRODUCTION_TABLE, written_production(record, "csv", commission.language))
        packer.add(layout.PRODUCTION_JSON, written_production(record, "json"))
    makers = {layout.REPORT: report.make, layout.WORKBOOK: workbook.make, layout.GEOPACKAGE: geopackage.make}
    notes: list[Message] = []
    for done, (name, maker) in enumerate(makers.items()):
        notes += maker(_stage(commission, done / len(makers), (done + 1) / len(makers)), folder / name)
        packer.move_in(name, folder / name)
    return notes
