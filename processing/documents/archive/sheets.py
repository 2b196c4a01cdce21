"""An accepted sheet as the package holds it."""

from dataclasses import dataclass

from processing.documents.archive.plan import Copy, Original
from processing.documents.dossier import Sheet
from processing.sheets.record import SheetRecord


@dataclass(frozen=True)
class PackedSheet:
    facts: Sheet
    record: SheetRecord
    folder: str  # in the payload
    image: Original
    sidecars: list[Original]
    copy: Copy | None
