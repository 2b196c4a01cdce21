"""The printed map sheet of one version (§18 to §25, §30.1)."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import shapely

from processing.documents.dossier import Dossier, Sheet
from processing.documents.heading import head_of
from processing.errors import InputError
from processing.grids.custom import CustomIndex
from processing.grids.index import Cell
from processing.grids.systems import LATTICES
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.printing.frames import Frame, frame_of, national_frame
from processing.printing.notes import Particulars
from processing.printing.options import Options
from processing.printing.sheet import MapSheet, print_sheet
from processing.terrain.datums import recognised_datum
from processing.terrain.records import Datums
from qc import storage
from qc.derived.terrain import model_of
from qc.documents.commission import Commission
from qc.documents.gathering import imprint_of
from qc.layers import image_of
from qc.models import Delivery, Project
from qc.models.terrain import Terrain
from qc.operations.map_labels import labels_within
from qc.operations.plans import plan_of


def make(commission: Commission, target: Path) -> Sequence[Message]:
    dossier, delivery, version = commission.dossier, commission.delivery, commission.version
    facts = next((each for each in dossier["sheets"] if version and each["id"] == version.pk), None)
    if version is None or facts is None:
        raise InputError(_("Choose the newest version of one of the delivery's sheets."))
    frame = _frame(facts, dossier, delivery.project)
    particulars = Particulars(
        draft=not (dossier["sign_off"] and facts["status"] == "accepted"),
        project=dossier["project"]["name"],
        footer=head_of(dossier, "", commission.say)["footer"],
        flown=facts["flown"] or dossier["delivery"]["flown"],
        pixel_m=facts["pixel_m"],
        height_datums=_height_datums(delivery, dossier),
        imprint=imprint_of(delivery.project_id),  # as it stands: a sheet is published after its acceptance
    )
    sheet = MapSheet(
        frame,
        [replace(image_of(version), stretch=delivery.stretch)],
        Options.read(commission.options, dossier["project"]["scale"]),
        particulars,
        model_of(delivery),
        labels_within(delivery.project, frame.area.bounds),
    )
    with storage.scratch_folder() as folder:
        return print_sheet(sheet, commission.say, Path(folder), target, commission.progress)


def _frame(facts: Sheet, dossier: Dossier, project: Project) -> Frame:
    crs, cell = dossier["project"]["crs"], facts["cell"]
    if cell and dossier["project"]["index"] in LATTICES:
        return national_frame(cell, crs)
    index = plan_of(project).plan.index if cell else None
    if index and (own := index.named(cell)):
        return Frame(own.name, crs, own.outline, index)
    others = CustomIndex([Cell(each["name"], _extent(each)) for each in dossier["sheets"]])
    return frame_of(facts["name"], crs, _extent(facts), others)


def _extent(facts: Sheet) -> shapely.Polygon:
    west, south, east, north = facts["bounds"]
    return shapely.box(west, south, east, north)


def _height_datums(delivery: Delivery, dossier: Dossier) -> list[str]:
    of_record = recognised_datum((dossier["production"] or {}).get("height_datum"))
    terrain = (
        Terrain.objects.filter(delivery=delivery, summary__isnull=False).only("datum", "summary").first()
    )
    if terrain is None:
        return [of_record] if of_record else []
    datums = Datums(terrain.summary["datums"], terrain.datum, of_record=of_record)
    return datums.of_model if datums.is_known else []
