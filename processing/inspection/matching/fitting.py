"""The shift to a fraction of a pixel, by least squares, and how well each part of the window bears it out."""

import math
from dataclasses import dataclass

import numpy as np
from numba import njit

from processing.inspection.matching.detail import CONTRAST_PX, LEAST_PIXELS, detail_of
from processing.inspection.matching.lattice import Patch, Plane, Points, blurred, extended, warped
from processing.rasters.reader import Mask

# Once the shift is known roughly, broader and stronger detail tells it best: compression spares that.
BROAD_PX = 3.0
FAINT_SHARE = 1.0
MOST_STEPS = 6
SETTLED_PX = 0.08
MOST_DRIFT_PX = 2.5
# How fast a shift usually changes over the ground, in pixels per pixel. The fit is drawn towards none.
USUAL_STRAIN = 0.02
# Neighbouring pixels of detail err alike over about this many pixels.
ALIKE_PIXELS = 8
# No pixel is trusted more than one whose misfit has this variance. That of the detail is under 1.
LEAST_MISFIT = 0.05
# A place is left out where it correlates by less than this share of what the better places reach.
LEFT_OUT_SHARE = 0.6
MOST_SECOND_MOTION = 0.1
PARTS = 16
# OpenCV interpolates at this fraction of a pixel.
WARP_STEPS = 32
TERMS = 6  # the shift, its change for a column, and its change for a row


@dataclass(frozen=True)
class Fit:
    """Places and shifts are on the lattice."""

    place: Points
    shift: Points
    strain: Points  # 2 x 2: the change of the shift for one column, and for one row
    error_px: float  # one standard deviation, in the worst direction
    bend_px: float  # how far the most unruly part would move, were it free
    correlation: float
    spread: float  # the share of the window in which the likeness lies
    seat: Points  # the middle of that likeness
    reach: Points  # how far it extends from there, along a row and along a column
    second_motion: float = 0.0  # the likeness of a part that moves otherwise, as a share of this one's
    close: bool = False  # from a small window, which a roof can fill

    @property
    def mixed(self) -> bool:
        return self.second_motion > MOST_SECOND_MOTION


def fit(template: Patch, searched: Patch, start: Points, place: Points) -> tuple[Fit, Mask] | None:
    """Also gives the pixels that it does not explain. None if the fit runs away.

    `start` is where the template's corner lies in the searched patch.
    """
    height, width = template.grey.shape
    middle = np.array([width - 1, height - 1]) / 2
    across = min(PARTS, width, max(1, round(math.sqrt(PARTS * width / height))))
    source = extended(searched.grey, searched.valid)
    shift, strain = start, np.zeros((2, 2))
    common, first = template.valid, None
    for _step in range(MOST_STEPS):
        shift = np.round(shift * WARP_STEPS) / WARP_STEPS
        warp = np.column_stack([np.eye(2) + strain, shift - strain @ middle])
        grey, inside = warped(source, searched.valid, warp, (width, height))
        # Both are filtered over the same pixels, so that a border pulls neither.
        if first is None or (common & ~inside).any():
            common = common & inside
            if np.count_nonzero(common) < LEAST_PIXELS:
                return None
            first = detail_of(template.grey, common, BROAD_PX, FAINT_SHARE)
        second = detail_of(grey, common, BROAD_PX, FAINT_SHARE)
        misfit = blurred(np.square(first - second), CONTRAST_PX)
        weights = common / (misfit + np.float32(LEAST_MISFIT))
        normal, pushes, holds, variance = _equations(first, second, weights, across, PARTS // across)
        pull = ALIKE_PIXELS * variance / USUAL_STRAIN**2 + 1
        normal[2:, 2:] += pull * np.eye(4)
        if np.linalg.eigvalsh(normal)[0] <= 0:
            return None
        inverse = np.linalg.inv(normal)
        step = inverse @ (pushes.sum(axis=1) - pull * np.concatenate([(0, 0), strain.T.ravel()]))
        shift, strain = shift + step[:2], strain + step[2:].reshape(2, 2).T
        if np.abs(shift - start).max() > MOST_DRIFT_PX:
            return None
        if np.abs(step[:2]).max() + np.abs(step[2:]).max() * min(width, height) / 8 < SETTLED_PX:
            break
    else:
        return None
    origin = template.corner + 0.5 + middle
    column, row = away = place - origin
    to_place = np.array([[1, 0, column, 0, row, 0], [0, 1, 0, column, 0, row]])
    # By how the parts disagree, or by the noise where that says more: one part may hold all the detail.
    scatter = to_place @ inverse @ pushes
    covariances = [scatter @ scatter.T, ALIKE_PIXELS * variance * to_place @ inverse @ to_place.T]
    energy = blurred(first * first + second * second, CONTRAST_PX)
    alike = 1 - misfit / (energy + np.float32(1e-3))
    correlation, spread, seat, reach = _likeness(first, second, common, across, PARTS // across)
    at_place = shift + strain @ away + searched.corner - template.corner
    error_px = math.sqrt(np.linalg.eigvalsh(covariances).max())
    sample = np.sort(alike[common][::7])
    left_out = common & (alike < LEFT_OUT_SHARE * sample[len(sample) * 3 // 4])
    bend_px = float((np.hypot(*pushes[:2]) / (np.abs(holds) + holds.mean() / 4)).max())
    return Fit(
        place, at_place, strain, error_px, bend_px, correlation, spread, origin + seat, reach
    ), left_out


@njit(cache=True, nogil=True, fastmath=True)
def _equations(
    first: Plane, second: Plane, weights: Plane, across: int, down: int
) -> tuple[Points, Points, Points, float]:
    """The normal matrix, each part's share of the right side and the diagonal, and the misfit's variance."""
    height, width = first.shape
    normal, pushes = np.zeros((TERMS, TERMS)), np.zeros((TERMS, across * down))
    holds, squares, count = np.zeros(across * down), 0.0, 0
    for row in range(height):
        y = row - (height - 1) / 2
        # Sums of the three products of slopes, times 1, x and x²: y is the same all along the row.
        sums = np.zeros((3, 3))
        for column in range(width):
            weight = weights[row, column]
            if weight == 0:
                continue
            x = column - (width - 1) / 2
            first_x, first_y = _slopes(first, row, column)
            second_x, second_y = _slopes(second, row, column)
            # A slope from each picture: the noise of one alone would pass for detail.
            products = first_x * second_x, (first_x * second_y + first_y * second_x) / 2, first_y * second_y
            for index in range(3):
                product = weight * products[index]
                sums[index, 0] += product
                sums[index, 1] += product * x
                sums[index, 2] += product * x * x
            misfit = first[row, column] - second[row, column]
            part = row * down // height * across + column * across // width
            for axis, slope in enumerate((first_x + second_x, first_y + second_y)):
                push = weight * misfit * slope / 2
                pushes[axis, part] += push
                pushes[2 + axis, part] += push * x
                pushes[4 + axis, part] += push * y
            holds[part] += weight * (products[0] + products[2]) / 2
            squares += weight * misfit * misfit
            count += 1
        for one in range(TERMS):
            for other in range(TERMS):
                by_x = (one // 2 == 1) + (other // 2 == 1)
                by_y = (y if one >= 4 else 1.0) * (y if other >= 4 else 1.0)
                normal[one, other] += sums[one % 2 + other % 2, by_x] * by_y
    return normal, pushes, holds, squares / count


@njit(cache=True, nogil=True, fastmath=True, inline="always")
def _slopes(plane: Plane, row: int, column: int) -> tuple[float, float]:
    """Over five pixels: three would understate fine detail, and the fit would overshoot."""
    bottom, right = plane.shape[0] - 1, plane.shape[1] - 1
    near_x = plane[row, min(column + 1, right)] - plane[row, max(column - 1, 0)]
    far_x = plane[row, min(column + 2, right)] - plane[row, max(column - 2, 0)]
    near_y = plane[min(row + 1, bottom), column] - plane[max(row - 1, 0), column]
    far_y = plane[min(row + 2, bottom), column] - plane[max(row - 2, 0), column]
    return (8 * near_x - far_x) / 12, (8 * near_y - far_y) / 12


def _likeness(
    first: Plane, second: Plane, common: Mask, across: int, down: int
) -> tuple[float, float, Points, Points]:
    """The correlation; and the spread, seat and reach of the parts that give it."""
    height, width = common.shape
    rows, columns = np.arange(down + 1) * height // down, np.arange(across + 1) * width // across
    first, second = first * common, second * common
    planes = np.array([first * second, common], np.float32)
    products, areas = np.add.reduceat(np.add.reduceat(planes, columns[:-1], axis=2), rows[:-1], axis=1)
    correlation = products.sum() / math.sqrt(np.square(first).sum() * np.square(second).sum() + 1e-9)
    shares = np.maximum(products, 0) + 1e-6
    shares /= shares.sum()
    spread = 1 / (shares**2 / np.maximum(areas, 1)).sum() / areas.sum()
    seat, reach = np.zeros(2), np.zeros(2)
    for axis, ends in enumerate((columns, rows)):
        middles, along = (ends[1:] + ends[:-1] - ends[-1]) / 2, shares.sum(axis=axis)
        seat[axis] = along @ middles
        reach[axis] = math.sqrt(3 * along @ (middles - seat[axis]) ** 2 + (ends[1] / 2) ** 2)
    return float(correlation), float(spread), seat, reach
