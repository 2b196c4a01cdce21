"""A copy of the database as the migrations leave it, which spares each new home their seconds."""

import hashlib
import uuid
from contextlib import closing, suppress
from pathlib import Path

import django
from django.conf import settings
from django.db import connection

from processing.caching.folder import cache_folder


def is_new() -> bool:
    return connection.vendor == "sqlite" and not connection.introspection.table_names()


def restore() -> None:
    """Into a new database, where this very code has kept a copy."""
    sqlite = connection.Database  # type: ignore[attr-defined]
    with suppress(sqlite.Error), closing(sqlite.connect(f"{_path().as_uri()}?mode=ro", uri=True)) as kept:
        if kept.execute("PRAGMA quick_check").fetchall() == [("ok",)]:
            kept.backup(connection.connection)


def keep() -> None:
    """Right after a new database was migrated. Without room for it, the next one is migrated too."""
    path = _path()
    draft = path.with_name(f"{uuid.uuid4().hex}.draft")
    with suppress(OSError, connection.Database.Error):  # type: ignore[attr-defined]
        try:
            for outdated in path.parent.glob("blank-*.sqlite3"):
                outdated.unlink(missing_ok=True)
            connection.connection.execute("VACUUM INTO ?", [str(draft)])
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _path() -> Path:
    """Named after all that shapes the database: migrations may call any of our code."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT sqlite_version(), spatialite_version()")
        digest = hashlib.sha256(repr((django.VERSION, cursor.fetchone())).encode())
    for package in ("portal", "qc"):
        for source in sorted(settings.PACKAGE.with_name(package).rglob("*.py")):
            digest.update(source.read_bytes())
    return cache_folder() / f"blank-{digest.hexdigest()[:16]}.sqlite3"
