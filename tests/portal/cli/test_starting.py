import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from tests.commands import environment

LOADED = """
import atexit, sys
from portal.cli.main import main
atexit.register(lambda: print("loaded:", *sorted({"django", "numba", "argparse"} & set(sys.modules))))
sys.exit(main())
"""
OPEN = """
from django.db.models.signals import post_migrate
from portal.cli.database import open_database
post_migrate.connect(lambda **details: print("migrated"), weak=False)
open_database()
"""


@pytest.mark.parametrize("arguments", [["--help"], ["accuracy", "a.csv"], ["accuracy", "a.csv", "--json"]])
def test_light_commands_load_neither_django_nor_numba(tmp_path, arguments):
    (tmp_path / "a.csv").write_text(
        "id,easting,northing,measured_easting,measured_northing\na,7500000.1,5788000.1,7500000.2,5788000.3\n"
    )
    printed = subprocess.check_output([sys.executable, "-c", LOADED, *arguments], cwd=tmp_path, text=True)
    assert printed.endswith("\nloaded: argparse\n")


@pytest.mark.long
def test_a_new_home_gets_the_database_that_the_migrations_make(tmp_path):
    def open_home(name):
        variables = {**environment(tmp_path / name), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        printed = subprocess.check_output([sys.executable, "-c", OPEN], env=variables, text=True)
        with closing(sqlite3.connect(tmp_path / name / "orthoqc.sqlite3")) as database:
            tables = set(database.execute("SELECT type, name, sql FROM sqlite_master"))
            applied = set(database.execute("SELECT app, name FROM django_migrations"))
            [journal] = database.execute("PRAGMA journal_mode").fetchone()
        return "migrated" in printed, (tables, applied, journal)

    # The cache starts with the installation's own copy, where that is prepared.
    open_home("any")
    for kept in tmp_path.glob("cache/*/blank-*.sqlite3"):
        kept.unlink()
    migrated, first = open_home("first")
    assert migrated
    assert open_home("second") == (False, first)

    [kept] = tmp_path.glob("cache/*/blank-*.sqlite3")
    kept.write_bytes(kept.read_bytes()[:100_000])
    migrated, third = open_home("third")
    assert migrated
    assert third[1:] == first[1:]
