"""Timings, and the rows of the table."""

import os
import platform
import re
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from statistics import median

HEAD = "| Work | OrthoQC | Beside | Its figure | Ratio | Target | Met |\n|---|---|---|---|---|---|---|"


@dataclass(frozen=True)
class Row:
    """One value for each run. The target is on the ratio, or without a peer on the value itself."""

    work: str
    unit: str
    ours: Sequence[float]
    peer: str = ""
    theirs: Sequence[float] = ()
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        # Run by run, since the two take turns on a machine whose speed drifts.
        ratios = [a / b for a, b in zip(self.ours, self.theirs, strict=True)] if self.theirs else []
        judged, unit = median(ratios or self.ours), "×" if ratios else self.unit
        target = met = ""
        if self.at_most is not None:
            target, met = f"≤ {self.at_most:g} {unit}", "yes" if judged <= self.at_most else "**no**"
        if self.at_least is not None:
            target, met = f"≥ {self.at_least:g} {unit}", "yes" if judged >= self.at_least else "**no**"
        figures = _spread(self.ours, self.unit), self.peer, _spread(self.theirs, self.unit)
        return f"| {' | '.join([self.work, *figures, _spread(ratios, '×'), target, met])} |"


@dataclass(frozen=True)
class Steps:
    """The same work in ever larger projects. The target is on each step's ratio."""

    work: str
    sheets: Sequence[int]
    milliseconds: Sequence[Sequence[float]]
    at_most: float

    def __str__(self) -> str:
        steps = [[b / a for a, b in zip(*pair, strict=True)] for pair in pairwise(self.milliseconds)]
        *smaller, largest = (_spread(each, "ms") for each in self.milliseconds)
        met = "yes" if max(map(median, steps)) <= self.at_most else "**no**"
        beside = f"{'; '.join(map(str, self.sheets[:-1]))} sheets", "; ".join(smaller)
        ratios = "; ".join(_spread(step, "×") for step in steps)
        return f"| {' | '.join([self.work, largest, *beside, ratios, f'≤ {self.at_most:g} ×', met])} |"


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turns(runs: int, *measures: Callable[[], float]) -> list[list[float]]:
    """Each measure's values, after one round that warms the caches and is not counted."""
    rounds = [[measure() for measure in measures] for _run in range(runs + 1)]
    return [list(values) for values in zip(*rounds[1:], strict=True)]


def machine() -> str:
    model = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    memory_gb = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    cores = len(os.sched_getaffinity(0))
    return f"{cores} cores of {model[1] if model else platform.machine()}, {memory_gb:.0f} GB"


def _spread(values: Sequence[float], unit: str) -> str:
    if not values:
        return ""
    middle = median(values)
    decimals = 0 if middle >= 100 else 1 if middle >= 10 else 2
    spread = f" ({min(values):.{decimals}f}–{max(values):.{decimals}f})" if len(values) > 1 else ""
    return f"{middle:.{decimals}f} {unit}{spread}"
