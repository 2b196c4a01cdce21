"""One fault of each kind that the automatic inspection looks for, to plant in a sample sheet."""

from collections.abc import Callable
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from processing.inspection.suspects.records import SuspectKind

Patch = NDArray[Any]  # row, column, band

STRETCH = 12
BLUR_PX = 3
GHOST_PX = (7, 11)
BAND_SHIFT_PX = (2, 3)
COARSER = 3
CLOUD_LEVEL, GLARE_LEVELS = 238, 400


def plant(pixels: NDArray[np.uint8], kind: SuspectKind, box: tuple[int, int, int, int]) -> None:
    """In place. `pixels` are row, column, band; `box` is left, top, right, bottom, and 64 px or more."""
    left, top, right, bottom = box
    patch = pixels[top:bottom, left:right]
    patch[:] = np.clip(np.rint(_FAULTS[kind](patch.astype(np.float32))), 0, 255).reshape(patch.shape)


def _smear(patch: Patch) -> Patch:
    middle, rows = len(patch) // 2, len(patch) // STRETCH
    return cv2.resize(patch[middle : middle + rows], patch.shape[1::-1])


def _veil(patch: Patch) -> Patch:
    """1 in the middle, and 0 at the border."""
    y, x = (np.linspace(-1, 1, size) for size in patch.shape[:2])
    depth = np.clip(2.2 * (1 - np.hypot(y[:, None], x)), 0, 1)[..., None]
    return np.asarray(depth * depth * (3 - 2 * depth))


def _misregistered(patch: Patch) -> Patch:
    return np.dstack([np.roll(patch[..., 0], BAND_SHIFT_PX, (0, 1)), patch[..., 1:]])


def _upsampled(patch: Patch) -> Patch:
    coarse = patch[::COARSER, ::COARSER]
    return coarse.repeat(COARSER, axis=0).repeat(COARSER, axis=1)[: len(patch), : patch.shape[1]]


_FAULTS: dict[SuspectKind, Callable[[Patch], Patch]] = {
    "smear": _smear,
    "blur": lambda patch: cv2.GaussianBlur(patch, (0, 0), BLUR_PX),
    "doubled": lambda patch: (patch + np.roll(patch, GHOST_PX, (0, 1))) / 2,
    "cloud": lambda patch: patch + (CLOUD_LEVEL - patch) * _veil(patch),
    "glare": lambda patch: patch + GLARE_LEVELS * _veil(patch),
    "void": np.zeros_like,
    "misregistered": _misregistered,
    "upsampled": _upsampled,
}
