"""Telling the format of a table by its content."""

import re

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points.delimited import split_text
from processing.points.grid import Grid
from processing.points.workbook import read_workbook
from processing.vectors.files import ZIP_SIGNATURE
from processing.vectors.text import decode

OTHER_SIGNATURES = {b"%PDF-": "PDF", b"{\\rtf": "RTF"}
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|kml|gpx)", re.IGNORECASE)


def load_grid(file: str, content: bytes) -> Grid:
    if content.startswith(ZIP_SIGNATURE):
        return read_workbook(file, content)
    if content.startswith(OLD_OFFICE_SIGNATURE):
        raise InputError(
            _("%(file)s is an old or password-protected Office file. Save the table as CSV or XLSX."),
            file=file,
        )
    for signature, kind in OTHER_SIGNATURES.items():
        if content.startswith(signature):
            raise _unsupported(file, kind)
    text, warnings = decode(file, content)
    if MARKUP.match(text):
        raise _unsupported(file, "XML")
    return split_text(file, text, warnings)


def _unsupported(file: str, kind: str) -> InputError:
    return InputError(
        _("%(file)s is in the %(kind)s format, which is not supported. Save the table as CSV or XLSX."),
        file=file,
        kind=kind,
    )
