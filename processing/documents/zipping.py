"""ZIP files whose bytes do not depend on when they were written."""

from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

READABLE_FILE = 0o100644


def open_entry(archive: ZipFile, name: str) -> IO[bytes]:
    entry = ZipInfo(name)  # dated 1980
    entry.compress_type, entry.external_attr = ZIP_DEFLATED, READABLE_FILE << 16
    return archive.open(entry, "w")
