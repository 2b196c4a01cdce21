"""Taking a file, or the members of a ZIP archive, into memory within the limits."""

import copy
import io
import stat
import zipfile
import zlib
from pathlib import Path

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.vectors import limits

ZIP_SIGNATURE = b"PK\x03\x04"
# zipfile inflates the other methods without any bound.
BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
ENCRYPTED_FLAG = 1


def read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(_("%(file)s is a folder or a device, not a file."), file=path.name)
        if status.st_size > limits.MAX_FILE_BYTES:
            raise InputError(
                _("%(file)s is larger than %(limit)s MB, the limit for tables and GIS files."),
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


def member_names(content: bytes) -> list[str]:
    """Empty for anything but a ZIP archive with a sound directory."""
    try:
        return zipfile.ZipFile(io.BytesIO(content)).namelist() if content.startswith(ZIP_SIGNATURE) else []
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return []


def open_archive(file: str, content: bytes) -> zipfile.ZipFile:
    """Every member of the result is intact and no larger than it declares."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        members = archive.infolist()
        limits.check_unpacked_size(file, sum(member.file_size for member in members))
        if any(m.compress_type not in BOUNDED_METHODS or m.flag_bits & ENCRYPTED_FLAG for m in members):
            raise InputError(
                _("%(file)s has a password or an unusual compression. Pack it again as an ordinary ZIP."),
                file=file,
            )
        for member in members:
            _verify(archive, member)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError, ValueError):
        raise InputError(_("%(file)s is a damaged workbook or archive. Save it again."), file=file) from None
    return archive


def _verify(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> None:
    """`ZipFile.read` inflates up to a gigabyte before it cuts the result to the declared size."""
    longer = copy.copy(member)
    longer.file_size += 1
    with archive.open(longer) as stream:
        if sum(map(len, iter(lambda: stream.read(limits.MEGABYTE), b""))) != member.file_size:
            raise zipfile.BadZipFile
