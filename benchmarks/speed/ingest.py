"""Measuring and taking in sheets, beside GDAL's statistics and its conversion to a COG."""

import os
import subprocess
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

from benchmarks.speed.bench import Bench
from benchmarks.speed.figures import Row, in_turns, seconds_for
from benchmarks.speed.product import import_sheets
from benchmarks.speed.sheets import CRS, LAYOUTS, TITLES
from processing.deliveries.contents import gather
from processing.rasters.discovery import find_images
from processing.sheets.measuring import measure_sheet

STATISTICS = "`gdalinfo -stats -hist`"
BOTH_STEPS = "that, and `gdal_translate` to a COG"
COG = ["-of", "COG", "-co", "COMPRESS=ZSTD", "-co", "LEVEL=1", "-co", "NUM_THREADS=ALL_CPUS"]
# Or gdalinfo would keep its answer in an .aux.xml file, and read that the next time.
GDAL_ENVIRONMENT = {"GDAL_PAM_ENABLED": "NO"}


def rows(bench: Bench) -> Iterator[Row]:
    for layout in LAYOUTS:
        yield _photometry(bench, layout)
    for layout in LAYOUTS:
        yield from _viewable(bench, layout)
    for layout in LAYOUTS:
        yield _whole_import(bench, layout)


def _photometry(bench: Bench, layout: str) -> Row:
    path = bench.sheet(layout)
    ours, theirs = in_turns(
        bench.runs,
        lambda: seconds_for(lambda: measure_sheet(*find_images([path]))),
        lambda: _gdal("gdalinfo", "-stats", "-hist", path),
    )
    return Row(f"Photometry of every pixel, {TITLES[layout]}", "s", ours, STATISTICS, theirs, at_most=0.75)


def _viewable(bench: Bench, layout: str) -> Iterator[Row]:
    path = bench.sheet(layout)
    with bench.folder() as home, ProcessPoolExecutor(1, get_context("spawn"), _open_home, (home,)) as worker:
        ours, theirs = in_turns(
            bench.runs, lambda: worker.submit(_take_in, path).result(), lambda: _both_steps(bench, [path])
        )
        derived_bytes = sum(file.stat().st_size for file in home.glob("derived/**/*.*")) / (bench.runs + 1)
    yield Row(f"From file to viewable and judged, {TITLES[layout]}", "s", ours, BOTH_STEPS, theirs, 0.5)
    sizes = [derived_bytes / 1e6], "its original", [path.stat().st_size / 1e6]
    yield Row(f"A sheet's derived files, {TITLES[layout]}", "MB", *sizes)


def _whole_import(bench: Bench, layout: str) -> Row:
    paths = [bench.sheet(layout, column, row) for row in range(2) for column in range(2)]

    def in_a_fresh_home() -> float:
        with bench.folder() as home:
            return seconds_for(partial(import_sheets, home, *paths))

    ours, theirs = in_turns(bench.runs, in_a_fresh_home, lambda: _both_steps(bench, paths))
    work = f"`orthoqc import` of four sheets, inspected, {TITLES[layout]}"
    return Row(work, "s", ours, "both steps on each", theirs, at_most=1)


def _open_home(home: Path) -> None:
    os.environ["ORTHOQC_HOME"] = str(home)
    import_module("portal.cli.database").open_database()


def _take_in(path: Path) -> float:
    """The copy into the store, and the sheet's job. In a new project, or the file would be known."""
    from qc.models import Project
    from qc.operations import folders

    delivery = folders.open_delivery(f"Run {Project.objects.count()}", None, CRS, None, [])
    seconds = seconds_for(lambda: folders.import_contents(delivery, None, gather([path], path.parent)))
    if not delivery.versions.exists():
        raise RuntimeError(f"{path} was refused")
    return seconds


def _both_steps(bench: Bench, paths: Sequence[Path]) -> float:
    with bench.folder() as folder:
        statistics = sum(_gdal("gdalinfo", "-stats", "-hist", path) for path in paths)
        return statistics + sum(_gdal("gdal_translate", *COG, path, folder / path.name) for path in paths)


def _gdal(*command: str | Path) -> float:
    environment = {**os.environ, **GDAL_ENVIRONMENT}
    return seconds_for(lambda: subprocess.check_output(command, env=environment))
