"""The native libraries under GeoDjango: which ones to load, and in what order."""

import importlib
import sqlite3
import sys
from pathlib import Path

# Loaded first, SpatiaLite's own PROJ and GEOS would shadow these wheels' and crash the process.
import pyproj  # noqa: F401
import rasterio
import shapely  # noqa: F401


def wheel_library(name: str) -> str | None:
    """A library inside rasterio's wheel. None lets Django look for the system's."""
    package = Path(rasterio.__file__).parent
    found = [*package.with_name("rasterio.libs").glob(f"{name}[-.]*"), *package.glob(f".dylibs/{name}[-.]*")]
    return str(found[0]) if found else None


def use_sqlite_with_extensions() -> None:
    """Some Pythons, such as pyenv's, are built unable to load SpatiaLite."""
    if not hasattr(sqlite3.Connection, "enable_load_extension"):
        sys.modules["sqlite3"] = importlib.import_module("pysqlite3")
        sys.modules["sqlite3.dbapi2"] = importlib.import_module("pysqlite3.dbapi2")
