"""Connected parts of a mask. Only those that hold a seed are visited, and most masks hold few."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.rasters.reader import Mask

Box = tuple[int, int, int, int]

_OPEN, _TAKEN = 1, 2


@dataclass(frozen=True)
class Area:
    rows: slice
    columns: slice
    inside: Mask  # within those rows and columns
    size: int

    def of(self, values: NDArray[Any]) -> NDArray[Any]:
        picked: NDArray[Any] = values[self.rows, self.columns][self.inside]
        return picked

    def places(self) -> NDArray[np.intp]:
        """A column and a row for each of its members, in the order of `of`."""
        rows, columns = self.inside.nonzero()
        return np.array((columns + self.columns.start, rows + self.rows.start)).T

    def box(self, step_px: int = 1, margin_px: int = 0) -> Box:
        left, top = (each.start * step_px - margin_px for each in (self.columns, self.rows))
        right, bottom = (each.stop * step_px + margin_px for each in (self.columns, self.rows))
        return left, top, right, bottom


def areas(chosen: Mask, seeds: Mask | None = None, least: int = 1) -> Iterator[Area]:
    """The parts of `chosen` with `least` members or more: all, or those with a seed. Corners connect."""
    starts = (chosen if seeds is None else seeds & chosen).ravel().nonzero()[0]
    if not len(starts):
        return
    # A run waits once for each run that touches it, and such pairs are fewer than the pixels.
    labels, waiting = chosen.astype(np.int32, order="C"), np.empty(chosen.size + 1, np.int32)
    found = np.empty((len(starts), 5), np.int32)
    for number, (left, top, right, bottom, size) in enumerate(
        found[: _flood(labels, starts, waiting, found)].tolist()
    ):
        if size >= least:
            rows, columns = slice(top, bottom), slice(left, right)
            yield Area(rows, columns, labels[rows, columns] == _TAKEN + number, size)


@njit(cache=True, nogil=True, error_model="numpy")
def _flood(
    labels: NDArray[np.int32], starts: NDArray[np.intp], waiting: NDArray[np.int32], found: NDArray[np.int32]
) -> int:
    """Labels the parts, a run at a time, and gives their count. `found` gets the box and size of each."""
    height, width = labels.shape
    count = 0
    for start in starts:
        if labels[start // width, start % width] != _OPEN:
            continue
        left, top, right, bottom, size = width, height, 0, 0, 0
        waiting[0], pending, label = start, 1, _TAKEN + count
        while pending:
            pending -= 1
            y, first = waiting[pending] // width, waiting[pending] % width
            line = labels[y]
            if line[first] != _OPEN:
                continue
            while first > 0 and line[first - 1] == _OPEN:
                first -= 1
            stop = first
            while stop < width and line[stop] == _OPEN:
                line[stop] = label
                stop += 1
            left, top, right, bottom = min(left, first), min(top, y), max(right, stop), max(bottom, y + 1)
            size += stop - first
            for row in range(max(0, y - 1), min(height, y + 2)):
                before = False
                for x in range(max(0, first - 1), min(width, stop + 1) if row != y else 0):
                    here = labels[row, x] == _OPEN
                    if here and not before:
                        waiting[pending] = row * width + x
                        pending += 1
                    before = here
        found[count, 0], found[count, 1], found[count, 2], found[count, 3] = left, top, right, bottom
        found[count, 4] = size
        count += 1
    return count
