"""Which sheets lie near enough to be expected to look alike."""

from collections.abc import Sequence

import numpy as np

from processing.crs import Bounds

# In sheets' sides. It reaches past one sheet, so that an odd one does not make its only neighbour odd too.
REACH = 1.25
MOST_NEIGHBOURS = 8


def surroundings(bounds: Bounds) -> Bounds:
    """Every neighbour reaches into this box, as does every sheet whose neighbour this one is."""
    west, south, east, north = bounds
    reach = REACH * max(east - west, north - south)
    return west - reach, south - reach, east + reach, north + reach


class Neighbourhood:
    def __init__(self, boxes: Sequence[Bounds]) -> None:
        corners = np.reshape(boxes, (-1, 2, 2))
        self._low, self._high = corners[:, 0], corners[:, 1]
        self._sides = (self._high - self._low).max(axis=1)

    def of(self, index: int) -> list[int]:
        """The nearest first."""
        low, high = self._low, self._high
        gaps = np.maximum(low - high[index], low[index] - high).max(axis=1)
        near = np.flatnonzero(gaps <= REACH * np.minimum(self._sides, self._sides[index]))
        near = near[near != index]
        offsets = np.round((low[near] + high[near] - low[index] - high[index]) / self._sides[index], 6)
        # Ties go by place, not by the order in which sheets came.
        order = np.lexsort((*offsets.T, np.hypot(*offsets.T)))
        return [int(each) for each in near[order[:MOST_NEIGHBOURS]]]
