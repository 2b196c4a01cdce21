"""The folder that holds an installation's state."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from processing.errors import InputError
from processing.messages import gettext_noop as _


def prepare_home() -> Path:
    home = Path(os.environ.get("ORTHOQC_HOME") or user_data_path("orthoqc")).expanduser().absolute()
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        for folder in ("broker", "tmp"):
            (home / folder).mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(
            _("ORTHOQC_HOME, %(path)s, cannot be used: %(cause)s."),
            path=str(home),
            cause=error.strerror or "",
        ) from None
    return home


def secret_key(home: Path) -> str:
    path = home / "secret-key"
    if not path.exists():
        write_private(path, secrets.token_urlsafe(48))
    return path.read_text().strip()


def write_private(path: Path, text: str) -> None:
    """Whole or not at all, and readable by its owner alone. Of two processes that race, the first wins."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(text)
        draft.flush()
        with suppress(FileExistsError):
            os.link(draft.name, path)
