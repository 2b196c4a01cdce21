"""`orthoqc print`."""

import tempfile
from argparse import Namespace
from importlib import import_module
from pathlib import Path

from portal.cli import output
from processing.errors import InputError

FOR_FILES = (
    *("paths", "crs", "read_bands", "labels", "labels_crs", "order"),
    *("terrain", "terrain_crs", "terrain_unit", "terrain_order", "datum"),
)


def run(arguments: Namespace) -> int:
    _refuse_misuse(arguments)
    options = {key: getattr(arguments, key) for key in ("scale", "dpi", "contours", "grid_north")}
    options["interval_m"] = arguments.interval
    if arguments.project:
        import_module("portal.cli.database").open_database()
    source = import_module("portal.cli.print_project" if arguments.project else "portal.cli.print_files")
    # Beside its place, so that a failure leaves no half of a file.
    with tempfile.TemporaryDirectory(dir=arguments.output.parent, prefix=".orthoqc-") as folder:
        made = Path(folder, "sheet.pdf")
        warnings = list(map(str, source.write(arguments, options, made)))
        made.replace(arguments.output)
    if arguments.json:
        output.print_json({"file": str(arguments.output), "warnings": warnings})
        return 0
    for warning in warnings:
        output.console(stderr=True).print(warning)
    output.console().print(f"Wrote {arguments.output}")
    return 0


def _refuse_misuse(arguments: Namespace) -> None:
    target = arguments.output
    if target.suffix.lower() != ".pdf" or target.is_dir():
        raise InputError("--output must name a file that ends in .pdf.")
    if not target.parent.is_dir():
        raise InputError("The folder %(folder)s does not exist.", folder=str(target.parent))
    if not arguments.project and (arguments.delivery or not arguments.paths):
        raise InputError("Give image files, or --project and --sheet.")
    if arguments.project and not arguments.sheet:
        raise InputError("--project needs --sheet.")
    for key in FOR_FILES if arguments.project else ():
        if getattr(arguments, key):
            given = "PATH" if key == "paths" else f"--{key.replace('_', '-')}"
            raise InputError("%(given)s does not go with --project, which prints what it holds.", given=given)
