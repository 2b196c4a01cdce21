"""The colours that face each other over a butt joint or a seamline."""

from collections.abc import Iterator

import numpy as np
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
from processing.inspection.picture import Picture
from processing.photometry.luminance import luminance

TREND = 0.5  # of the change in the last rows, that goes on over the seam
ROUGHNESS_SPAN_PX = 0.7
CLIPPED_SHARE = 0.1  # of an interpolated colour
SOFT_LIKE_SHARE = 0.7  # a narrow blend is as soft as a roadside, so only its pattern tells them apart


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
    if blend and len(blend) > WIDEST_CUT_PX:
        yield ramps.pairs(blend)
        return
    even = ramps.even()
    parts = []
    for columns in stretches(run.length):
        gaps = [*(blend or ()), *(find_cut(band, picture.shown, columns) or ())] or [MIDDLE] * even
        if gaps:
            cut = range(min(gaps), max(gaps) + 1)
            part = _facing(*banks_beside(band, cut, columns), picture, picture, columns.start, len(cut))
            if len(cut) <= NARROW_PX or (part.likeness == CERTAIN).sum() >= SOFT_LIKE_SHARE * len(part):
                parts.append(part)
    if parts:
        yield with_coarse_likeness(ColourPairs.joined(parts))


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
    trend = TREND / 2 * drift * min(span, 1)
    pairs = ColourPairs(
        np.arange(len(valid)) + float(start),
        near[:, 0].T + trend[:, 0],
        far[:, 0].T - trend[:, 1],
        np.sqrt(ndimage.gaussian_filter1d(uneven, ROUGHNESS_SPAN_PX, axis=0) * max(span, 1)),
        drift * np.sqrt(span),
        fine_likeness(own_rises, other_rises, span)
        if aligned
        else np.full(len(valid), bland_likeness(own_rises, other_rises)),
        np.maximum(clipped, far_clipped) > CLIPPED_SHARE,
    )
    return pairs[np.isclose(valid * far_valid, 1)]


def _last_rows(bank: Bank, picture: Picture, row: int) -> tuple[Levels, Levels, Levels]:
    """Two rows; 1 for each column that is picture; and 1 for each that is clipped."""
    levels = bank.levels[picture.shown, row : row + 2]
    valid, clipped = bank.valid[row : row + 2].all(axis=0), ~unclipped(levels[:, 0], picture)
    return levels, valid.astype(np.float32), clipped.astype(np.float32)
