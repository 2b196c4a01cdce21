"""Opening a file and telling its format by its content."""

import re
import stat
from pathlib import Path

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.points import limits
from processing.points.decoding import decode
from processing.points.delimited import split_text
from processing.points.grid import Grid
from processing.points.workbook import read_workbook

ZIP_SIGNATURE = b"PK\x03\x04"
OTHER_SIGNATURES = {
    b"SQLite format 3\0": "GeoPackage",
    b"\0\0\x27\x0a": "Shapefile",
    b"%PDF-": "PDF",
    b"{\\rtf": "RTF",
}
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
OTHER_TEXTS = {
    re.compile(r'\s*(\[\s*)?\{\s*"'): "GeoJSON/JSON",
    re.compile(r"\s*<(\?xml|!doctype|html|kml|gpx)", re.IGNORECASE): "XML",
}


def load_grid(path: Path) -> Grid:
    content = _read_bytes(path)
    if content.startswith(ZIP_SIGNATURE):
        return read_workbook(path.name, content)
    if content.startswith(OLD_OFFICE_SIGNATURE):
        raise InputError(
            _("%(file)s is an old or password-protected Office file. Save the points as CSV or XLSX."),
            file=path.name,
        )
    for signature, kind in OTHER_SIGNATURES.items():
        if content.startswith(signature):
            raise _unsupported(path.name, kind)
    text, warnings = decode(path.name, content)
    for opening, kind in OTHER_TEXTS.items():
        if opening.match(text):
            raise _unsupported(path.name, kind)
    return split_text(path.name, text, warnings)


def _read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(_("%(file)s is a folder or a device, not a file of points."), file=path.name)
        if status.st_size > limits.MAX_FILE_BYTES:
            raise InputError(
                _("%(file)s is larger than %(limit)s MB, the limit for a table of points."),
                file=path.name,
                limit=limits.MAX_FILE_BYTES // limits.MEGABYTE,
            )
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(_("%(file)s does not exist."), file=path.name) from None
    except OSError as error:
        raise InputError(
            _("%(file)s cannot be read: %(reason)s."), file=path.name, reason=error.strerror or ""
        ) from None


def _unsupported(file: str, kind: str) -> InputError:
    return InputError(
        _("%(file)s is in the %(kind)s format, which is not supported. Save the points as CSV or XLSX."),
        file=file,
        kind=kind,
    )
