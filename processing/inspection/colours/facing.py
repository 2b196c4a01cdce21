"""The colours that face each other over a butt joint or a seamline."""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage

from processing.inspection.colours.likeness import (
    alignment,
    bland_likeness,
    fine_likeness,
    with_coarse_likeness,
)
from processing.inspection.colours.pairs import CERTAIN, ColourPairs, unclipped
from processing.inspection.colours.ramps import MIDDLE, NARROW_PX, Ramps
from processing.inspection.joining.banks import DEPTH_PX, Bank, joint_banks
from processing.inspection.joining.seamline_cuts import (
    WIDEST_CUT_PX,
    banks_beside,
    find_cut,
    read_band,
    stretches,
)
from processing.inspection.joining.strips import Levels, Run
from processing.inspection.picture import Grid, Picture
from processing.photometry.luminance import luminance

TREND_ROWS = 3
USUAL_TREND = np.array([0.25, 0.0])
ROUGHNESS_SPAN_PX = 0.7
CLIPPED_SHARE = 0.1  # of an interpolated colour
SOFT_LIKE_SHARE = 0.6


def joint_colours(run: Run, first: Picture, second: Picture) -> Iterator[ColourPairs]:
    banks = joint_banks(run, first, second)
    parts = []
    for columns in stretches(run.length):
        own, other = (bank.part(range(DEPTH_PX), columns) for bank in banks)
        parts.append(_facing(own, other, first, second, columns.start, 1))
    yield with_coarse_likeness(ColourPairs.joined(parts))


def seamline_colours(run: Run, picture: Picture, _same: Picture) -> Iterator[ColourPairs]:
    band = read_band(run, picture)
    ramps = Ramps.of(band, picture)
    blend = ramps.blend()
    if blend and len(blend) > NARROW_PX:
        if len(blend) > WIDEST_CUT_PX or _goes_on(band, blend, picture):
            yield ramps.pairs(blend)
        return
    even = ramps.even()
    parts = []
    for columns in stretches(run.length):
        gaps = [*(blend or ()), *(find_cut(band, picture.shown, columns) or ())] or [MIDDLE] * even
        if gaps:
            cut = range(min(gaps), max(gaps) + 1)
            part = _facing(*banks_beside(band, cut, columns), picture, picture, columns.start, len(cut))
            if len(cut) <= NARROW_PX or _mostly_alike(part):
                parts.append(part)
    if parts:
        yield with_coarse_likeness(ColourPairs.joined(parts))


def _goes_on(band: Bank, blend: range, picture: Picture) -> bool:
    parts = (
        _facing(*banks_beside(band, blend, columns), picture, picture, columns.start, len(blend))
        for columns in stretches(band.valid.shape[1])
    )
    return _mostly_alike(ColourPairs.joined(list(parts)))


def _mostly_alike(pairs: ColourPairs) -> bool:
    """A narrow blend is as soft as a roadside, so only its pattern tells them apart."""
    return bool((pairs.likeness == CERTAIN).sum() >= SOFT_LIKE_SHARE * len(pairs))


def _facing(own: Bank, other: Bank, first: Picture, second: Picture, start: int, span: int) -> ColourPairs:
    """`span` counts the rows from one bank to the other."""
    own_rises, other_rises = luminance(own.rises, first.shown), luminance(other.rises, second.shown)
    aligned = alignment(own_rises, other_rises, span)
    own_row, other_row, shift = aligned or (0, 0, 0)
    span = 0 if own_row or other_row else span

    def beside(values: Levels) -> Levels:
        """The second bank's, at the first one's columns."""
        return ndimage.shift(values, (0,) * (values.ndim - 1) + (-shift,), order=1, prefilter=False)

    near, valid, clipped = _last_rows(own, first, own_row)
    far, far_valid, far_clipped = map(beside, _last_rows(other, second, other_row))
    own_rises, other_rises = own_rises[own_row:], beside(other_rises[other_row:])
    drift = np.stack([near[:, 0] - near[:, 1], far[:, 1] - far[:, 0]]).transpose(2, 0, 1).astype(float)
    uneven = np.square(drift).mean(axis=2) + np.square(np.column_stack([own_rises[0], other_rises[0]])) / 2
    shares = _trend_shares(own, other, first, second) * min(span, 1)
    near_trend, far_trend = (-np.diff(rows, axis=1).transpose(0, 2, 1) @ shares for rows in (near, far))
    pairs = ColourPairs(
        np.arange(start, start + len(valid), dtype=float),
        (near[:, 0] + near_trend).T,
        (far[:, 0] + far_trend).T,
        np.sqrt(ndimage.gaussian_filter1d(uneven, ROUGHNESS_SPAN_PX, axis=0) * max(span, 1)),
        drift * np.sqrt(span),
        fine_likeness(own_rises, other_rises, span)
        if aligned
        else np.full(len(valid), bland_likeness(own_rises, other_rises)),
        np.maximum(clipped, far_clipped) > CLIPPED_SHARE,
    )
    return pairs[np.isclose(valid * far_valid, 1)]


def _trend_shares(own: Bank, other: Bank, first: Picture, second: Picture) -> Grid:
    """How much of the last two changes from row to row goes on over the seam, as it does inside the banks.

    That is little in a sharp picture, and most of the last one in a soft picture.
    """
    samples = []
    for bank, picture in ((own, first), (other, second)):
        changes = np.diff(luminance(bank.levels, picture.shown), axis=0)
        fives = sliding_window_view(changes, 5, axis=0)[
            sliding_window_view(bank.valid, 6, axis=0).all(axis=2)
        ]
        samples.append(fives / np.sqrt(1 + np.square(fives[:, [1, 3]]).mean(axis=1, keepdims=True)))
    fives = np.concatenate(samples).astype(float)
    around = fives[:, [1, 0]] + fives[:, [3, 4]]
    # The unit matrix keeps the usual shares where the banks are flat.
    return np.linalg.solve(around.T @ around + np.eye(2), around.T @ fives[:, 2] + USUAL_TREND)


def _last_rows(bank: Bank, picture: Picture, row: int) -> tuple[Levels, Levels, Levels]:
    """Their levels; 1 for each column that is picture; and 1 for each that is clipped."""
    levels = bank.levels[picture.shown, row : row + TREND_ROWS]
    valid, clipped = bank.valid[row : row + TREND_ROWS].all(axis=0), ~unclipped(levels[:, 0], picture)
    return levels, np.asarray(valid, np.float32), clipped.astype(np.float32)
