"""The file store: originals, kept byte for byte, and what is derived from them."""

import hashlib
import os
import shutil
import unicodedata
import uuid
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.core.files import File

from processing.errors import InputError
from processing.messages import gettext_noop as _

CHUNK_BYTES = 4 * 1024**2
MAX_NAME_BYTES = 255


@dataclass(frozen=True)
class StoredFile:
    """One original, with its sidecars, in a folder of its own."""

    folder: str
    name: str
    size_bytes: int
    sha256: str
    sidecars: dict[str, str]  # file name -> SHA-256

    @property
    def path(self) -> Path:
        return original_path(self.folder, self.name)


def original_path(folder: str, name: str) -> Path:
    return Path(settings.ORTHOQC_HOME, "originals", folder, name)


def derived_path(folder: str) -> Path:
    return Path(settings.ORTHOQC_HOME, "derived", folder)


def store_original(
    project_id: int, file: "File[bytes]", sidecars: Iterable["File[bytes]"] = ()
) -> StoredFile:
    folder = f"{project_id}/{uuid.uuid4().hex}"
    name = _plain_name(file)
    try:
        path = original_path(folder, name)
        path.parent.mkdir(parents=True)
        sha256 = _copy(file, path)
        stored = {_plain_name(each): _copy(each, path.with_name(_plain_name(each))) for each in sidecars}
        return StoredFile(folder, name, path.stat().st_size, sha256, stored)
    except OSError as error:
        discard_original(folder)
        raise InputError(
            _("%(file)s could not be stored: %(cause)s."), file=name, cause=error.strerror or ""
        ) from error


def discard_original(folder: str) -> None:
    shutil.rmtree(original_path(folder, ""), ignore_errors=True)


def discard_derived(folder: str) -> None:
    shutil.rmtree(derived_path(folder), ignore_errors=True)


def _plain_name(file: "File[bytes]") -> str:
    # macOS spells "ó" as two characters; it is the same name.
    name = unicodedata.normalize("NFC", Path(file.name or "").name)
    if name in ("", "..") or not name.isprintable() or len(name.encode()) > MAX_NAME_BYTES:
        raise InputError(_("%(file)s is not a usable file name. Rename the file."), file=ascii(name))
    return name


def _copy(file: "File[bytes]", target: Path) -> str:
    digest = hashlib.sha256()
    chunks: Iterator[bytes] = file.chunks(CHUNK_BYTES)
    with target.open("xb") as copy:
        for chunk in chunks:
            digest.update(chunk)
            copy.write(chunk)
        copy.flush()
        os.fsync(copy.fileno())
    return digest.hexdigest()
