"""`orthoqc import` of one very large sheet, inspection included: peak memory, and time by the pixel."""

import math
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from statistics import median

from benchmarks.speed.bench import Bench
from benchmarks.speed.figures import Row, in_turns
from benchmarks.speed.product import ORTHOQC, environment
from benchmarks.speed.sheets import TITLES, USUAL

HUGE = 43_948, 47_513
# In plain strips the whole would take 6 GB, and memory follows the width.
SHEETS = {"jpeg": HUGE, "strips": (HUGE[0], 4096)}
TINY = 512, 512  # its time is the start-up's
MOST_MB = 600

# Linux counts a parent's memory toward its child's peak, so a small process stands between.
WATCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def rows(bench: Bench) -> Iterator[Row]:
    for layout, size in SHEETS.items():
        small = in_turns(bench.runs, *(partial(_seconds, bench, layout, each) for each in (TINY, USUAL)))
        (start, usual), (seconds, peak_mb) = map(median, small), _import(bench, layout, size)
        work = f"`orthoqc import` of {size[0]} x {size[1]} px, {TITLES[layout]}"
        yield Row(f"{work}: peak memory", "MB", [peak_mb], at_most=MOST_MB)
        ours, theirs = (1e9 * (s - start) / math.prod(of) for s, of in ((seconds, size), (usual, USUAL)))
        yield Row(f"{work}: time beyond start-up", "ms/Mpx", [ours], "the usual sheet", [theirs])


def _seconds(bench: Bench, layout: str, size: tuple[int, int]) -> float:
    return _import(bench, layout, size)[0]


def _import(bench: Bench, layout: str, size: tuple[int, int]) -> tuple[float, float]:
    """Seconds, and MB."""
    command = [str(ORTHOQC), "import", str(bench.sheet(layout, size=size)), "--project", "Bench", "--json"]
    with bench.folder() as home:
        said = subprocess.check_output([sys.executable, "-c", WATCHER, *command], env=environment(home))
    seconds, peak_kib = map(float, said.split())
    return seconds, peak_kib * 1024 / 1e6
