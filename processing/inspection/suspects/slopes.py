"""How the ground falls away from a bright core, along rays from its rim."""

from dataclasses import dataclass

import cv2
import numpy as np
from numba import njit
from numpy.typing import NDArray

from processing.inspection.suspects.areas import Box
from processing.inspection.suspects.blocks import CELL_PX, Block, Levels, Values
from processing.inspection.suspects.ranks import median
from processing.rasters.reader import Mask

RAYS, LEAST_RAYS = 32, 6
RAY_PX = 48, 256
CALMING_PX = 5
RIM_PX = 12
SMOOTH_LEVELS = 12  # added to the detail, so that smooth ground says little
_SPECK = np.ones((9, 9), np.uint8)
_ANGLES = np.arange(RAYS) * 2 * np.pi / RAYS
_WAYS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_NEIGHBOURS = np.array([[0, 1, -1, 0, 0], [0, 0, 0, 1, -1]], np.float32)[..., None, None]


@dataclass(frozen=True)
class Slope:
    drop_levels: float
    steep: float
    box: Box  # of the places half way down


def measure_slope(block: Block, core: NDArray[np.intp], level: float) -> Slope | None:
    """`core` holds the columns and rows of its cells' centres. None if too few rays reach any ground."""
    length = min(max(int(1.2 * np.sqrt(core.shape[1]) * CELL_PX), RAY_PX[0]), RAY_PX[1])
    rays, seen_px = np.empty((2, RAYS, length), np.float32), np.zeros(RAYS, np.intp)
    _cast(core, block.valid, rays, seen_px)
    steps, near_px = np.arange(length), max(sorted(seen_px.tolist())[-LEAST_RAYS], RAY_PX[0]) // 2
    if np.count_nonzero(seen_px > near_px) < LEAST_RAYS:
        return None
    seen = steps < seen_px[:, None]
    far = seen & (steps >= near_px)
    levels, slopes, detail = _along_rays(block.darkest, rays)
    drop = level - median(levels[far])
    below = seen & (levels < level - drop / 2)
    fallen = below.any(axis=1)
    ends = np.where(fallen, below.argmax(axis=1), np.maximum(seen_px - 1, 0))
    telling = (fallen | (seen_px > near_px)) & ~below[:, 0]
    if np.count_nonzero(telling) < LEAST_RAYS:
        return None
    falls = (slopes * (steps <= ends[:, None] + 1)).max(axis=1)
    ends = np.minimum(ends, 2 * int(median(ends[telling])))
    outline = np.concatenate([core, rays[:, np.arange(RAYS), ends]], axis=1)
    left, top, right, bottom = map(int, (*outline.min(axis=1) - 4, *outline.max(axis=1) + 4))
    rim, ground = (
        cv2.mean(detail, each.view(np.uint8))[0] + SMOOTH_LEVELS for each in (seen & (steps < RIM_PX), far)
    )
    return Slope(
        drop, (rim / ground) ** 0.5 * median(falls[telling]) / max(drop, 1), (left, top, right, bottom)
    )


def _along_rays(picture: Levels, rays: Values) -> tuple[Values, Values, Values]:
    """The calmed levels, their slopes, and the detail."""
    west, north = (max(0, int(each)) for each in rays.min(axis=(1, 2)).tolist())
    east, south = (int(each) + 2 for each in rays.max(axis=(1, 2)).tolist())
    around = picture[north:south, west:east]
    # This takes the texture and small bright things out of the ground, and leaves a roof its edge.
    calm = cv2.morphologyEx(cv2.medianBlur(around, CALMING_PX), cv2.MORPH_OPEN, _SPECK)
    x, y = (rays - np.array((west, north), np.float32)[:, None, None])[:, None] + _NEIGHBOURS
    maps = x.reshape(-1, x.shape[2]), y.reshape(-1, y.shape[2])
    sampled = cv2.remap(calm, *maps, cv2.INTER_LINEAR, None, cv2.BORDER_REPLICATE).astype(np.float32)
    levels, ahead, behind, below, above = sampled.reshape(x.shape)
    bends = cv2.boxFilter(np.abs(cv2.Laplacian(around, cv2.CV_16S)), -1, (3, 3), normalize=False)
    detail = cv2.remap(bends.astype(np.float32), x[0], y[0], cv2.INTER_LINEAR, None, cv2.BORDER_REPLICATE)
    return (
        levels,
        np.asarray(cv2.magnitude(ahead - behind, below - above)),
        np.asarray(detail / 9, np.float32),
    )


@njit(cache=True, nogil=True, error_model="numpy")
def _cast(core: NDArray[np.intp], valid: Mask, rays: Values, seen_px: NDArray[np.intp]) -> None:
    """`rays` gets the columns and the rows of their steps, and `seen_px` how many stay on picture."""
    count, x, y = core.shape[1], 0.0, 0.0
    for at in range(count):
        x, y = x + core[0, at], y + core[1, at]
    x, y = x / count, y / count
    for ray in range(RAYS):
        east, south, start = _WAYS[ray, 0], _WAYS[ray, 1], 0.0
        for at in range(count):
            dx, dy = core[0, at] - x, core[1, at] - y
            if abs(dx * south - dy * east) <= CELL_PX / 2:
                start = max(start, dx * east + dy * south)
        for step in range(rays.shape[2]):
            far = start - CELL_PX / 2 + step
            rays[0, ray, step], rays[1, ray, step] = x + east * far, y + south * far
            column, row = int(np.rint(rays[0, ray, step])), int(np.rint(rays[1, ray, step]))
            if seen_px[ray] == step and 0 <= row < valid.shape[0] and 0 <= column < valid.shape[1]:
                seen_px[ray] += valid[row, column]
