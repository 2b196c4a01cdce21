"""The sheet record (metryka) as a PDF: of one sheet, or of all the delivery's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from processing.documents.dossier import Sheet
from processing.documents.records.page import write_pages
from processing.documents.records.thumbnail import thumbnail_jpeg
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from qc import storage
from qc.documents.commission import Commission
from qc.jobs.work import Progress
from qc.layers import image_of


def make(commission: Commission, target: Path) -> Sequence[Message]:
    sheets = commission.register.sheets(commission.version.pk if commission.version else None)
    return _write(commission, sheets, target, commission.progress)


def write_record(commission: Commission, sheet: Sheet, target: Path) -> Sequence[Message]:
    """For use within another maker: it reports no progress."""
    return _write(commission, [sheet], target, lambda share: None)


def _write(
    commission: Commission, sheets: Sequence[Sheet], target: Path, progress: Progress
) -> list[Message]:
    causes: list[Message] = []

    def pictured(folder: Path) -> Iterator[tuple[Sheet, str | None]]:
        for done, sheet in enumerate(sheets):
            progress(done / len(sheets))
            try:
                picture = _picture(commission, sheet)
            except InputError as error:
                causes.append(error.message)
                yield sheet, None
            else:
                (folder / f"{done}.jpg").write_bytes(picture)
                yield sheet, f"{done}.jpg"

    with storage.scratch_folder() as name:
        write_pages(commission.register, pictured(Path(name)), commission.say, Path(name), target)
    template = _("Records without a picture: %(n)d. %(cause)s")
    return [message(template, n=len(causes), cause=cause) for cause in causes[:1]]


def _picture(commission: Commission, sheet: Sheet) -> bytes:
    delivery = commission.delivery
    version = delivery.versions.defer("histograms", "geometry", "outline").get(pk=sheet["id"])
    west, south, east, north = sheet["bounds"]
    image = replace(image_of(version), stretch=delivery.stretch)
    return thumbnail_jpeg(image, commission.dossier["project"]["crs"], (west, south, east, north))
