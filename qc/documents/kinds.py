"""The kinds of document: what each may be asked with, who makes it, and what its file is called."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Literal

from django.utils import translation

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from qc.documents.commission import Commission

NAME_PART_BYTES = 48  # five of them and an ending fit a file name


@dataclass(frozen=True)
class Kind:
    name: str  # of its module in `qc.documents` too
    title: str
    ending: str
    sheet: Literal["never", "optional", "required"] = "never"
    ending_of_one: str = ""  # where one sheet's file is of another type
    options: tuple[str, ...] = ()

    def ending_for(self, *, one_sheet: bool) -> str:
        return (one_sheet and self.ending_of_one) or self.ending

    def refuse_unfit(self, options: Collection[str], *, one_sheet: bool) -> None:
        title = message(self.title)
        if self.sheet == "required" and not one_sheet:
            raise InputError(_("%(document)s: choose a sheet."), document=title)
        if self.sheet == "never" and one_sheet:
            raise InputError(_("%(document)s: it is of the whole delivery, not of a sheet."), document=title)
        if unknown := [option for option in options if option not in self.options]:
            raise InputError(_("%(document)s: it has no option “%(name)s”."), document=title, name=unknown[0])

    def make(self, commission: Commission, target: Path) -> Sequence[Message]:
        sheets = {sheet["id"] for sheet in commission.dossier["sheets"]}
        if commission.version and commission.version.pk not in sheets:
            raise foreign_sheet()
        # Imported late: the web server and the workers start sooner without the makers' libraries.
        return commission.make(import_module(f"qc.documents.{self.name}").make, target)

    def file_name(self, commission: Commission) -> str:
        dossier, say, version = commission.dossier, commission.say, commission.version
        with translation.override(commission.language):
            title, draft = say(self.title), say(_("DRAFT"))
        parts = [
            title,
            dossier["project"]["name"],
            dossier["delivery"]["name"],
            version.sheet.name if version else "",
            "" if dossier["sign_off"] else draft,
        ]
        return "_".join(filter(None, map(_plain, parts))) + self.ending_for(one_sheet=bool(version))


ARCHIVE = Kind("archive", _("Archive package"), ".zip", options=("uncompressed",))
KINDS = {
    kind.name: kind
    for kind in (
        Kind("report", _("Acceptance report"), ".pdf"),
        Kind("corrections", _("Correction list"), ".pdf"),
        Kind("records", _("Sheet record"), ".pdf", "optional"),
        Kind("metadata", _("Metadata"), ".zip", "optional", ".xml"),
        Kind("workbook", _("Workbook"), ".xlsx"),
        Kind("tables", _("Tables"), ".zip"),
        Kind("geopackage", "GeoPackage", ".gpkg"),
        Kind(
            "map_sheet",
            _("Printed map sheet"),
            ".pdf",
            "required",
            options=("scale", "dpi", "contours", "interval_m"),
        ),
        ARCHIVE,
    )
}


def foreign_sheet() -> InputError:
    return InputError(_("That sheet is not in this delivery, or a newer file has replaced it."))


def _plain(text: str) -> str:
    """Letters, digits, dots and hyphens mean nothing to a header, a shell or a file system."""
    words = re.sub(r"[^\w.]+", "-", unicodedata.normalize("NFC", text))
    return words.encode()[:NAME_PART_BYTES].decode(errors="ignore").strip(".-")
