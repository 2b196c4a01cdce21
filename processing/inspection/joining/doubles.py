"""Ground that shows on both sides of a seamline. It gives the whole shift, whatever the line's shape."""

from dataclasses import dataclass

import cv2
import numpy as np
from scipy import fft, ndimage

from processing.inspection.joining.crossings import PEAK_PX, REACH_PX
from processing.inspection.joining.seamline_cuts import STRAY_PX
from processing.inspection.joining.strips import Levels
from processing.inspection.picture import Grid
from processing.rasters.reader import Mask

SMOOTH_PX, CONTRAST_SPAN_PX = 0.5, 3.0
MARGINS_PX = 0.5, 1.0, 1.5, 2.5, 4.0  # left out on each side of the cut, which may be blended
LEAST_PIXELS = 80
LEAST_AGREEMENT = 0.8
LEAST_LEAD = 0.6  # in Fisher's z, over what the ground's own repeats give
RIVAL_SHARE = 0.8
MOST_ERROR_PX = 0.05  # errors of nearby pixels are alike, so the real one is a few times this
ROUNDS = 4


@dataclass(frozen=True)
class Double:
    shift: Grid  # rows, columns
    agreement: float


def find_double(light: Levels, aside: Grid) -> Double | None:
    """`aside` is each pixel's distance from the line towards the second side, or NaN where it has none."""
    detail = _detail(light)
    ahead, behind = aside > 0, aside < 0
    over, counts, own = _correlations(detail, behind, ahead)
    scores = (_fisher(over) - _fisher(own.clip(0))) * np.sqrt(counts) * (counts >= LEAST_PIXELS)
    peak = np.unravel_index(scores.argmax(), scores.shape)
    places = np.indices(scores.shape)
    elsewhere = np.hypot(places[0] - peak[0], places[1] - peak[1]) > PEAK_PX
    if scores[elsewhere].max() >= RIVAL_SHARE * scores[peak]:
        return None
    start = np.array(peak, float) - REACH_PX
    shared = _shared(detail, aside, start)
    if shared.sum() < LEAST_PIXELS:
        return None
    shift, agreement, error = _refined(detail, shared, start)
    sharp = error < MOST_ERROR_PX and np.abs(shift - start).max() < 1 and np.abs(shift).max() < REACH_PX
    clear = agreement > LEAST_AGREEMENT and _fisher(agreement) - _fisher(max(own[peak], 0)) > LEAST_LEAD
    return Double(shift, agreement) if sharp and clear else None


def _fisher(correlation: Grid | float) -> Grid:
    return np.asarray(np.arctanh(0.99 * np.clip(correlation, -1, 1)))


def _detail(light: Levels) -> Levels:
    """The rises each way, evened out, so that neither tone nor one bright car counts."""
    rises = np.array(np.gradient(cv2.GaussianBlur(light, (0, 0), SMOOTH_PX)))
    energy = cv2.GaussianBlur(np.square(rises).sum(axis=0), (0, 0), CONTRAST_SPAN_PX)
    return np.asarray(rises / np.sqrt(energy + np.median(energy) + 1e-3), np.float32)


def _correlations(detail: Levels, behind: Mask, ahead: Mask) -> tuple[Grid, Grid, Grid]:
    """For each shift: the correlation over the line, its count of pixels, and that within a side."""
    size = [fft.next_fast_len(each + REACH_PX, real=True) for each in behind.shape]
    layers = np.stack([*detail, np.square(detail).sum(axis=0), np.ones_like(detail[0])])
    first, second = fft.rfft2(layers * behind, size), fft.rfft2(layers * ahead, size)
    near = np.arange(-REACH_PX, REACH_PX + 1)

    def sums(own: Grid, other: Grid) -> Grid:
        spectra = own[[0, 1, 2, 3, 3]].conj() * other[[0, 1, 3, 2, 3]]
        return np.asarray(fft.irfft2(spectra, size)[:, near[:, None], near])

    over, within = sums(first, second), sums(first, first) + sums(second, second)
    across, own = ((each[0] + each[1]) / np.sqrt(np.abs(each[2] * each[3]) + 1) for each in (over, within))
    return across, over[4].clip(0), own


def _shared(detail: Levels, aside: Grid, shift: Grid) -> Mask:
    """The first side's pixels that show again, once the real cut and its width are allowed for."""
    beyond = ndimage.shift(aside, -shift, order=0, cval=np.nan)
    near = (aside < STRAY_PX) & (beyond > -STRAY_PX)
    own, other = detail[:, near], np.roll(detail, -shift.astype(int), (1, 2))[:, near]
    cuts = np.arange(-STRAY_PX, STRAY_PX + 0.1, 0.5)[:, None]
    tries = np.concatenate([(aside[near] < cuts - by) & (beyond[near] > cuts + by) for by in MARGINS_PX])
    products, first, second = np.sum([own * other, own * own, other * other], axis=1) @ tries.T
    counts = tries.sum(axis=1)
    # The root of the root: a few pixels of the cut do more harm than many clean ones do good.
    scores = _fisher(products / np.sqrt(first * second + 1e-6)) * counts**0.25 * (counts >= LEAST_PIXELS)
    shared = np.zeros_like(near)
    shared[near] = tries[scores.argmax()]
    return shared


def _refined(detail: Levels, shared: Mask, shift: Grid) -> tuple[Grid, float, float]:
    """By least squares: the shift, the agreement, and the standard error in the weakest direction."""
    layers = np.concatenate([detail, *np.gradient(detail, axis=(1, 2))])
    own = layers[:, shared].reshape(3, -1)
    places = np.argwhere(shared)[None, :, ::-1]
    for _ in range(ROUNDS):
        columns, rows = (places + shift[::-1]).astype(np.float32).T
        other = np.reshape([cv2.remap(each, columns, rows, cv2.INTER_LANCZOS4) for each in layers], (3, -1))
        other *= np.linalg.norm(own[0]) / (np.linalg.norm(other[0]) + 1e-6)
        slopes, misfit = (own[1:] + other[1:]) / 2, own[0] - other[0]
        normal = slopes @ slopes.T + 1e-6 * np.eye(2)
        shift = shift + np.linalg.solve(normal, slopes @ misfit).clip(-0.5, 0.5)
    agreement = 1 - misfit @ misfit / (2 * own[0] @ own[0] + 1e-6)
    # Noise has slopes too, but the two sides do not share them.
    common = own[1:] @ other[1:].T
    weakest = np.linalg.eigvalsh(common + common.T)[0] / 2
    return shift, float(agreement), float(misfit.std() / np.sqrt(max(weakest, 1e-9)))
