"""A file's size and checksums, and reading it in pieces while they are checked."""

import hashlib
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from processing.errors import InputError
from processing.messages import gettext_noop as _

CHUNK_BYTES = 1024**2
CHANGED = _("%(file)s is no longer the file that was delivered. Restore it from a backup.")
GONE = _("%(file)s is missing from the file store, or cannot be read. Restore it from a backup.")


class Fixity(NamedTuple):
    size: int
    sha256: str  # for the bag
    crc32: int  # for the ZIP


def chunks_of(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as file:
            while chunk := file.read(CHUNK_BYTES):
                yield chunk
    except OSError as error:
        raise InputError(GONE, file=path.name) from error


def fixity_of(chunks: Iterable[bytes], tell: Callable[[int], None] = lambda size: None) -> Fixity:
    """`tell` gets the length of each piece that is read."""
    size, digest, crc32 = 0, hashlib.sha256(), 0
    for chunk in chunks:
        size, crc32 = size + len(chunk), zlib.crc32(chunk, crc32)
        digest.update(chunk)
        tell(len(chunk))
    return Fixity(size, digest.hexdigest(), crc32)


def checked(path: Path, fixity: Fixity) -> Iterator[bytes]:
    digest, size = hashlib.sha256(), 0
    for chunk in chunks_of(path):
        digest.update(chunk)
        if (size := size + len(chunk)) > fixity.size:
            break
        yield chunk
    if digest.hexdigest() != fixity.sha256:
        raise InputError(CHANGED, file=path.name)


def require(path: Path, size: int) -> None:
    """What can be told without reading it."""
    try:
        with path.open("rb"):
            found = path.stat().st_size
    except OSError as error:
        raise InputError(GONE, file=path.name) from error
    if found != size:
        raise InputError(CHANGED, file=path.name)
