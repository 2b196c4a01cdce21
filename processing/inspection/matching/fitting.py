"""The shift to a fraction of a pixel, by least squares, and how well each part of the window bears it out."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from processing.inspection.matching.lattice import Patch, Plane, Points, blurred, extended, warped
from processing.inspection.matching.search import (
    BROAD_PX,
    CONTRAST_PX,
    FAINT_LEVELS,
    FINE_PX,
    LEAST_PIXELS,
)

MOST_STEPS = 6
SETTLED_PX = 0.04
MOST_DRIFT_PX = 2.5
# How fast a shift usually changes over the ground, in pixels per pixel. The fit is drawn towards none.
USUAL_STRAIN = 0.02
# Neighbouring pixels of detail err alike over about this many pixels.
ALIKE_PIXELS = 8
# No pixel is trusted more than one whose misfit is this share of the detail's variance.
LEAST_MISFIT = 0.1
PARTS = 16
# OpenCV interpolates at this fraction of a pixel.
WARP_STEPS = 32


@dataclass(frozen=True)
class Fit:
    """Places and shifts are on the lattice."""

    place: Points
    shift: Points
    strain: Points  # 2 x 2: the change of the shift for one column, and for one row
    error_px: float  # one standard deviation, in the worst direction
    correlation: float
    spread: float  # the share of the window in which the likeness lies
    seat: Points  # the middle of that likeness


def fit(template: Patch, searched: Patch, start: Points, place: Points) -> Fit | None:
    """`start` is where the template's corner lies in the searched patch. None if the fit runs away."""
    height, width = template.grey.shape
    middle = np.array([width - 1, height - 1]) / 2
    columns, rows = np.arange(width) - middle[0], np.arange(height)[:, None] - middle[1]
    columns, rows = columns.astype(np.float32), rows.astype(np.float32)
    source = extended(searched.grey, searched.valid)
    shift, strain = start, np.zeros((2, 2))
    common = template.valid
    first = None
    for _step in range(MOST_STEPS):
        shift = np.round(shift * WARP_STEPS) / WARP_STEPS
        warp = np.column_stack([np.eye(2) + strain, shift - strain @ middle])
        grey, inside = warped(source, searched.valid, warp, (width, height))
        if first is None or (common & ~inside).any():
            common = common & inside
            count = np.count_nonzero(common)
            if count < LEAST_PIXELS:
                return None
            mask = common.astype(np.float32)
            first = _Detail(extended(template.grey, common), mask)
        second = _Detail(extended(grey, common), mask)
        misfit = first.values - second.values
        variance = blurred(misfit * misfit, CONTRAST_PX) + LEAST_MISFIT
        weights = mask / variance
        first_slopes, second_slopes = (each.slopes(columns, rows) for each in (first, second))
        weighted = (first_slopes + second_slopes) * (weights.ravel() / 2)
        # Slopes from both pictures: the noise of one alone would pass for detail.
        normal = ((first_slopes * weights.ravel()) @ second_slopes.T).astype(float)
        normal = (normal + normal.T) / 2
        pull = ALIKE_PIXELS * float((weights * misfit * misfit).sum()) / count / USUAL_STRAIN**2
        normal[2:, 2:] += (pull + 1) * np.eye(4)
        if np.linalg.eigvalsh(normal)[0] <= 0:
            return None
        inverse = np.linalg.inv(normal)
        step = inverse @ (weighted @ misfit.ravel() - pull * np.r_[0, 0, strain.T.ravel()])
        shift, strain = shift + step[:2], strain + step[2:].reshape(2, 2).T
        if np.abs(shift - start).max() > MOST_DRIFT_PX:
            return None
        if np.abs(step[:2]).max() + np.abs(step[2:]).max() * min(width, height) / 8 < SETTLED_PX:
            break
    else:
        if np.abs(step[:2]).max() > 3 * SETTLED_PX:
            return None
    origin = template.corner + 0.5 + middle
    away = place - origin
    at_place = np.kron([1, *away], np.eye(2)) @ inverse
    pushes = np.array([_by_part(each.reshape(misfit.shape) * misfit) for each in weighted])
    error_px = math.sqrt(np.linalg.eigvalsh((at_place @ pushes) @ (at_place @ pushes).T)[-1])
    product = first.values * second.values
    likeness = np.maximum(_by_part(product), 0) + 1e-9
    areas = _by_part(mask)
    energy = float(np.square(first.values).sum() * np.square(second.values).sum())
    centres = np.array([_by_part(mask * each) for each in (columns, rows)]) / np.maximum(areas, 1e-6)
    return Fit(
        place,
        shift + strain @ away + searched.corner - template.corner,
        strain,
        error_px,
        correlation=float(product.sum()) / math.sqrt(energy + 1e-9),
        spread=float(likeness.sum() ** 2 / (likeness**2 / np.maximum(areas, 1e-6)).sum() / areas.sum()),
        seat=origin + centres @ likeness / likeness.sum(),
    )


class _Detail:
    def __init__(self, grey: Plane, mask: Plane) -> None:
        detail = blurred(grey, FINE_PX) - blurred(grey, BROAD_PX)
        contrast = np.sqrt(blurred(detail * detail, CONTRAST_PX) + FAINT_LEVELS**2)
        self._unmasked = detail / contrast
        self.values: Plane = self._unmasked * mask

    def slopes(self, columns: Plane, rows: Plane) -> Plane:
        """How each pixel changes with the shift, and with each term of the strain."""
        kernel, one = np.array([1, -8, 0, 8, -1], np.float32) / 12, np.ones(1, np.float32)
        across, down = (
            cv2.sepFilter2D(self._unmasked, -1, *kernels, borderType=cv2.BORDER_REPLICATE)
            for kernels in ((kernel, one), (one, kernel))
        )
        terms = [across, down, across * columns, down * columns, across * rows, down * rows]
        return np.array(terms, np.float32).reshape(6, -1)


def _by_part(plane: Plane) -> Points:
    """Sums over parts that are about square."""
    height, width = plane.shape
    across = min(PARTS, width, max(1, round(math.sqrt(PARTS * width / height))))
    down = min(height, PARTS // across)
    sums = np.add.reduceat(plane, np.arange(down) * height // down, axis=0)
    return np.add.reduceat(sums, np.arange(across) * width // across, axis=1).ravel().astype(float)
