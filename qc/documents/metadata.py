"""ISO 19139 metadata: one sheet's as XML, or all the delivery's in a ZIP file."""

from collections.abc import Sequence
from pathlib import Path
from zipfile import ZipFile

from processing.documents.dossier import Sheet
from processing.documents.file_names import unique_names
from processing.documents.records.iso_metadata import metadata_xml
from processing.documents.zipping import open_entry
from processing.messages import Message
from qc.documents.commission import Commission


def make(commission: Commission, target: Path) -> Sequence[Message]:
    sheets = commission.register.sheets(commission.version.pk if commission.version else None)
    if commission.version:
        write_metadata(commission, sheets[0], target)
        return []
    names = unique_names(sheet["name"] for sheet in sheets)
    with ZipFile(target, "w") as archive:
        for done, (name, sheet) in enumerate(zip(names, sheets, strict=True)):
            commission.progress(done / len(sheets))
            with open_entry(archive, f"{name}.xml") as file:
                file.write(metadata_xml(commission.register, sheet, commission.say))
    return []


def write_metadata(commission: Commission, sheet: Sheet, target: Path) -> None:
    target.write_bytes(metadata_xml(commission.register, sheet, commission.say))
