"""Sums and peaks over the small squares in which two versions are compared."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

CELL_PX = 8

Plane = NDArray[np.float32]


def cell_means(plane: NDArray[Any], side: int = CELL_PX) -> Plane:
    """What a last cell lacks counts as nought."""
    whole = _in_whole_cells(plane.astype(np.float32, copy=False), side)
    size = whole.shape[1] // side, whole.shape[0] // side
    return np.asarray(cv2.resize(whole, size, interpolation=cv2.INTER_AREA), np.float32)


def cell_peaks(plane: NDArray[Any], side: int = CELL_PX) -> NDArray[Any]:
    """Of values that are not negative."""
    whole = _in_whole_cells(plane, side)
    rows = whole.reshape(-1, side, whole.shape[1]).max(axis=1)
    peaks: NDArray[Any] = rows.reshape(len(rows), -1, side).max(axis=2)
    return peaks


def _in_whole_cells(plane: NDArray[Any], side: int) -> NDArray[Any]:
    lacking = [(0, -length % side) for length in plane.shape]
    return np.pad(plane, lacking) if any(after for _before, after in lacking) else plane
