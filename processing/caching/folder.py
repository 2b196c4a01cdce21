"""Where an installation keeps what is slow to make and safe to delete, such as compiled kernels.

Numba runs what it finds there, so it is never a folder that other users can write to.
"""

import atexit
import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

PACKAGE = Path(__file__).resolve().parents[1]
IN_PACKAGE = PACKAGE / "__pycache__" / "orthoqc"
PRIVATE = 0o700


@cache
def cache_folder() -> Path:
    for folder in _candidates():
        with suppress(OSError):
            if not folder.exists():
                _start(folder)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    folder = Path(tempfile.mkdtemp(prefix="orthoqc-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _candidates() -> Iterator[Path]:
    # Installations may share a place.
    name = f"orthoqc-{hashlib.sha256(os.fsencode(PACKAGE)).hexdigest()[:12]}"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, name).absolute()
    yield IN_PACKAGE
    with suppress(KeyError, RuntimeError):  # an account without a home
        if user_cache_path().is_absolute():
            yield user_cache_path() / name
    with suppress(OSError, RuntimeError):
        if home := os.environ.get("ORTHOQC_HOME"):
            Path(home).expanduser().mkdir(PRIVATE, parents=True, exist_ok=True)
            yield Path(home, "cache", name).expanduser().absolute()
    with suppress(OSError):
        own = Path(tempfile.gettempdir(), f"orthoqc-cache-{os.getuid()}")
        own.mkdir(PRIVATE, exist_ok=True)
        status = own.lstat()
        if not own.is_symlink() and status.st_uid == os.getuid() and status.st_mode & 0o777 == PRIVATE:
            yield own / name


def _start(folder: Path) -> None:
    """With what was prepared in the package before that became read-only."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        draft = Path(scratch, "draft")
        draft.mkdir()
        for source in IN_PACKAGE.glob("*"):
            with suppress(OSError):
                shutil.copyfile(source, draft / source.name)
        with suppress(OSError):  # another process was first
            draft.rename(folder)
