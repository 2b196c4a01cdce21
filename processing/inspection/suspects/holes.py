"""Pixels that the file marks as missing, with picture all around them."""

import numpy as np

from processing.inspection.suspects.records import Suspect
from processing.rasters.reader import Mask
from processing.rasters.runs import ROW, START, STOP, Runs, label_runs

LEAST_HOLE_PIXELS = 256


class Holes:
    def __init__(self, width: int, height: int) -> None:
        self._width, self._height = width, height
        self._runs: list[Runs] = []

    def add(self, top: int, valid: Mask) -> None:
        if not valid.all():
            rows, columns = np.divmod(
                np.flatnonzero(np.diff(valid, prepend=True, append=True)), self._width + 1
            )
            runs = np.zeros((len(rows) // 2, 5), np.int32)
            runs[:, ROW], runs[:, START], runs[:, STOP] = top + rows[::2], columns[::2], columns[1::2]
            self._runs.append(runs)

    def suspects(self) -> list[Suspect]:
        if not self._runs:
            return []
        runs = np.concatenate(self._runs)
        labels = label_runs(runs)
        pixels = np.bincount(labels, runs[:, STOP] - runs[:, START])
        order = labels.argsort(kind="stable")
        starts = np.searchsorted(labels[order], np.arange(len(pixels) + 1))
        found = []
        for label in np.flatnonzero(pixels >= LEAST_HOLE_PIXELS):
            own = runs[order[starts[label] : starts[label + 1]]]
            left, right = int(own[:, START].min()), int(own[:, STOP].max())
            top, bottom = int(own[0, ROW]), int(own[-1, ROW]) + 1
            if left > 0 and top > 0 and right < self._width and bottom < self._height:
                found.append(Suspect("void", (left, top, right, bottom), 1))
        return found
