"""Telling in microseconds whether anything in the database has changed."""

import sqlite3
import threading
from functools import cache

from django.db import Error, connection

_lock = threading.Lock()


def database_state() -> object:
    """Two equal answers mean that nothing was committed between them. None where it cannot be told."""
    try:
        if watcher := _sqlite_watcher():
            with _lock:
                return watcher.execute("PRAGMA data_version").fetchone()
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_current_snapshot()::text")
            return cursor.fetchone()
    except (Error, sqlite3.Error):
        return None


@cache
def _sqlite_watcher() -> sqlite3.Connection | None:
    """One that never writes: a connection is not told of its own commits."""
    if connection.vendor != "sqlite":
        return None
    return sqlite3.connect(connection.settings_dict["NAME"], check_same_thread=False)
