"""Finding where a mosaic is really cut, near the seamline that was drawn."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from processing.inspection.banks import DEPTH_PX, Bank, read_bank
from processing.inspection.carrying import features
from processing.inspection.picture import Grid, Picture
from processing.inspection.strips import Levels, Run
from processing.photometry.luminance import luminance
from processing.rasters.reader import Mask

HALF_BAND_PX = 34  # the widest blend, the line's own error, and a bank
STRAY_PX = 3  # of the cut from the line
CONTROL_PX = 16  # rows to each side that show what is usual; a JPEG's blocks repeat within them
STRETCH_PX = 320
LOCAL_PX = 64
LEAST_EXCESS = 0.3  # of the usual difference between two rows
LEAD = 2.0  # of the cut's excess over that of any other row
PART_OF_CUT = 0.25  # of its excess
LEAST_STEP = 0.5  # of the scatter between two rows
WIDEST_CUT_PX = 6


def read_band(run: Run, picture: Picture) -> Bank:
    """Both sides of a seamline. Its rows follow the line, and count from the second side to the first."""
    return read_bank(run, picture, 1, HALF_BAND_PX, None, 2 * HALF_BAND_PX)


def stretches(length: int) -> Iterator[range]:
    ends = np.linspace(0, length, max(1, round(length / STRETCH_PX)) + 1).astype(int).tolist()
    return (range(*each) for each in pairwise(ends))


def banks_beside(band: Bank, cut: range, columns: range) -> tuple[Bank, Bank]:
    """`cut` holds the gaps between rows that are left out; gap n lies between the rows n and n + 1."""
    return (
        band.part(range(cut.stop, cut.stop + DEPTH_PX), columns),
        band.part(range(cut.start, cut.start - DEPTH_PX, -1), columns),
    )


def find_cut(band: Bank, shown: list[int], columns: range) -> range | None:
    """None where no cut shows: the two sides are blended, or they fit."""
    rows = range(HALF_BAND_PX - CONTROL_PX - 1, HALF_BAND_PX + CONTROL_PX + 1)
    near = band.part(rows, columns)
    whole = near.valid.all(axis=0)
    if whole.sum() < LOCAL_PX:
        return None
    inside = np.abs(np.arange(len(rows) - 1) - CONTROL_PX) <= STRAY_PX
    gaps = _broken(luminance(near.rises, shown)[:, whole], inside)
    if not len(gaps):
        gaps = _stepped(luminance(near.levels, shown)[:, whole], inside)
    if not len(gaps) or np.ptp(gaps) >= WIDEST_CUT_PX:
        return None
    return range(rows.start + gaps.min(), rows.start + gaps.max() + 1)


def _broken(rises: Levels, inside: Mask) -> NDArray[np.intp]:
    """The gaps at which features break off."""
    rows = features(rises, len(rises))
    change = np.square(np.diff(rows, axis=0))
    energy = np.square(rows[1:]) + np.square(rows[:-1])

    def excess(span_px: int) -> Grid:
        above, below = (ndimage.uniform_filter1d(each, span_px, axis=1) for each in (change, energy))
        unlike = above / (below + 1e-6)
        return np.asarray(unlike / (np.median(unlike, axis=0) + 1e-3) - 1)

    overall, local = excess(rises.shape[1])[:, rises.shape[1] // 2], excess(LOCAL_PX).max(axis=1)
    top = overall[inside].max()
    if top < max(LEAST_EXCESS, LEAD * overall[~inside].max()):
        return np.empty(0, np.intp)
    # The cut may wander: a row that it visits only for a while is no part of a bank either.
    visited = local > max(2 * PART_OF_CUT * top, LEAD * np.median(local[~inside]))
    return np.flatnonzero(ndimage.binary_dilation(inside) & ((overall > PART_OF_CUT * top) | visited))


def _stepped(levels: Levels, inside: Mask) -> NDArray[np.intp]:
    """The gap at which the tone jumps. A boundary on the ground is softer."""
    change = np.diff(levels, axis=0)
    middle = np.median(change, axis=1)
    steps = np.abs(middle) / (np.median(np.abs(change - middle[:, None])) + 0.5)
    best = int((steps * inside).argmax())
    hard = steps[best] > max(LEAST_STEP, np.delete(steps, best).max() / PART_OF_CUT)
    return np.array([best] if hard else [], np.intp)
