"""The colours that two overlapping sheets give the same ground."""

from collections.abc import Iterator

import numpy as np
import scipy
from numpy.typing import NDArray

from processing.inspection.colours.pairs import CERTAIN, ColourPairs, unclipped
from processing.inspection.joining.strips import Levels, Run
from processing.inspection.picture import Grid, Picture
from processing.photometry.contrast import smooth
from processing.photometry.luminance import luminance
from processing.rasters.reader import Mask
from processing.seams.edges import MAX_GAP_PX

HALF_WIDTH_PX = 48
REACH_PX = MAX_GAP_PX + 2
BLOCK_PX = 4
LONG_PX = 2000  # on a longer run, blocks are twice as wide
DETAIL_PX = 3
LEAST_SIGNIFICANCE = 12  # a correlation, times the root of the pixels behind it


def overlap_colours(run: Run, first: Picture, second: Picture) -> Iterator[ColourPairs]:
    block = BLOCK_PX * (2 if run.length > LONG_PX else 1)
    for columns in run.pieces():
        rows = run.rows_around(columns, HALF_WIDTH_PX, HALF_WIDTH_PX)
        (own, own_valid), (other, other_valid) = (run.read(each, columns, rows) for each in (first, second))
        own, other = own[first.shown], other[second.shown]
        down, right = _shift(_detail(own, own_valid), own_valid, _detail(other, other_valid), other_valid)
        here, there = _shared(down, right, len(rows), len(columns)), _shared(-down, -right, *own_valid.shape)
        own, other = own[:, *here], other[:, *there]
        valid = own_valid[here] & other_valid[there]
        usable = valid & unclipped(own, first) & unclipped(other, second)
        clipped = _sums(usable, block) < _sums(valid, block) / 2
        usable |= valid & clipped[np.ix_(*(np.arange(side) // block for side in valid.shape))]
        counts = _sums(usable, block)
        kept = counts >= block
        means = [(_sums(each * usable, block)[:, kept] / counts[kept]).T for each in (own, other)]
        squares = [
            _sums(np.square(each).mean(axis=0) * usable, block)[kept] / counts[kept] for each in (own, other)
        ]
        variances = np.column_stack(
            [square - np.square(mean).mean(axis=1) for square, mean in zip(squares, means, strict=True)]
        )
        yield ColourPairs(
            columns.start + here[1].start + kept.nonzero()[1] * float(block),
            means[0],
            means[1],
            np.sqrt(np.maximum(variances, 0)) / block,
            np.zeros((kept.sum(), 2, 3)),
            np.full(kept.sum(), CERTAIN),
            clipped[kept],
        )


def _detail(levels: Levels, valid: Mask) -> Levels:
    light = luminance(levels) * valid
    detail = (light - smooth(light, DETAIL_PX) / (smooth(valid.astype(np.float32), DETAIL_PX) + 1e-6)) * valid
    return np.asarray(np.tanh(detail / (2 * np.abs(detail).sum() / max(1, valid.sum()) + 1e-3)), np.float32)


def _shift(own: Levels, own_valid: Mask, other: Levels, other_valid: Mask) -> tuple[int, int]:
    """In whole rows and columns. None stands out on bland ground, where none matters."""
    shape = [scipy.fft.next_fast_len(side + REACH_PX, real=True) for side in own.shape]
    near = np.arange(-REACH_PX, REACH_PX + 1)

    def products(first: Levels, second: Levels) -> Levels:
        spectrum = scipy.fft.rfft2(first, shape).conj() * scipy.fft.rfft2(second, shape)
        return np.asarray(scipy.fft.irfft2(spectrum, shape)[np.ix_(near, near)])

    if not (own.any() and other.any()):
        return 0, 0
    counts = products(own_valid.astype(np.float32), other_valid.astype(np.float32))
    scores = (
        products(own, other)
        / np.sqrt(np.maximum(counts, 1))
        / (own[own_valid].std() * other[other_valid].std() + 1e-6)
    )
    row, column = np.unravel_index(scores.argmax(), scores.shape)
    return (int(near[row]), int(near[column])) if scores.max() > LEAST_SIGNIFICANCE else (0, 0)


def _shared(down: int, right: int, height: int, width: int) -> tuple[slice, slice]:
    return slice(max(0, -down), height - max(0, down)), slice(max(0, -right), width - max(0, right))


def _sums(values: Levels | NDArray[np.bool_], block: int) -> Grid:
    sums = values.astype(float)
    for axis in (-2, -1):
        sums = np.add.reduceat(sums, np.arange(0, sums.shape[axis], block), axis)
    return sums
