"""`orthoqc prepare`: the work that an installation's first sheet would otherwise wait for."""

import os
import tempfile
from argparse import Namespace
from importlib import import_module
from pathlib import Path

from portal.cli import output
from processing.caching.folder import cache_folder
from processing.sheets.rehearsal import rehearse


def run(arguments: Namespace) -> int:
    folder = cache_folder()
    with tempfile.TemporaryDirectory(prefix="orthoqc-") as scratch:
        rehearse(Path(scratch))
        # The user's own home and database are left alone.
        os.environ["ORTHOQC_HOME"] = str(Path(scratch, "home"))
        os.environ.pop("DATABASE_URL", None)
        import_module("portal.cli.database").open_database()
    if arguments.json:
        output.print_json({"cache": str(folder)})
    else:
        print(f"Compiled kernels are ready in {folder}")
    return 0
