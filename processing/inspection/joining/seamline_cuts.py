"""Finding where a mosaic is really cut, near the seamline that was drawn."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from processing.inspection.joining.banks import DEPTH_PX, Bank, read_bank
from processing.inspection.joining.carrying import correlations, features
from processing.inspection.joining.crossings import REACH_PX
from processing.inspection.joining.strips import Levels, Run
from processing.inspection.picture import Grid, Picture
from processing.photometry.luminance import luminance

HALF_BAND_PX = 34  # the widest blend, the line's own error, and a bank
STRAY_PX = 3  # of the cut from the line
CONTROL_PX = 16  # rows to each side that show what is usual; a JPEG's blocks repeat within them
STRETCH_PX = 320
LEAST_COLUMNS = 48
LEAST_SHEAR = 5.0  # standard errors
TAIL_SCATTERS, TAIL_SHARE = 2.0, 0.12  # a gap that holds as much of the jump belongs to the cut
LEAST_EXCESS = 0.5  # of the usual difference between two rows
LEAST_STEP = 0.5  # of the scatter between two rows
HUE_STEP = 3.0  # times as much, since a JPEG's blocks have steps in hue
LEAD = 3.0  # over any other gap
WIDEST_CUT_PX = 8


def read_band(run: Run, picture: Picture) -> Bank:
    """Both sides of a seamline. Its rows follow the line, and count from the second side to the first."""
    return read_bank(run, picture, 1, HALF_BAND_PX, None, 2 * HALF_BAND_PX)


def stretches(length: int, about_px: int = STRETCH_PX) -> Iterator[range]:
    ends = np.linspace(0, length, max(1, round(length / about_px)) + 1).astype(int).tolist()
    return (range(*each) for each in pairwise(ends))


def banks_beside(band: Bank, cut: range, columns: range) -> tuple[Bank, Bank]:
    """`cut` holds the gaps between rows that are left out; gap n lies between the rows n and n + 1."""
    return (
        band.part(range(cut.stop, cut.stop + DEPTH_PX), columns),
        band.part(range(cut.start, cut.start - DEPTH_PX, -1), columns),
    )


def find_cut(band: Bank, shown: list[int], columns: range) -> range | None:
    """None where no cut shows: the two sides are blended widely, or they fit."""
    rows = range(HALF_BAND_PX - CONTROL_PX - 1, HALF_BAND_PX + CONTROL_PX + 1)
    near = band.part(rows, columns)
    whole = near.valid.all(axis=0)
    if whole.sum() < LEAST_COLUMNS:
        return None
    pattern = features(luminance(near.rises, shown)[:, whole], len(rows))
    scores = correlations(pattern[:-1], pattern[1:], 0, pattern.shape[1], REACH_PX)
    red, green, blue = near.levels[shown][:, :, whole]
    light = luminance(near.levels, shown)[:, whole]
    signs = [_roughness(scores), _steps(light), *(_steps(each - green) / HUE_STEP for each in (red, blue))]
    gaps = _sheared(scores) or next(filter(None, map(_alone, signs)), None)
    if not gaps or len(gaps) > WIDEST_CUT_PX:
        return None
    return range(rows.start + gaps.start, rows.start + gaps.stop)


def _sheared(scores: Levels) -> range | None:
    """The gaps over which features jump to one side. However wide a blend is, the jumps in it add up."""
    lean = scores[:, REACH_PX + 1 :] - scores[:, :REACH_PX][:, ::-1]
    lean -= np.median(lean, axis=0)  # slanted features lean in every gap
    scatter = np.median(np.abs(lean), axis=0) / 0.675
    lean /= np.maximum(scatter, np.median(scatter)) + 1e-3
    sums = np.cumsum(np.pad(lean, ((1, 0), (0, 0))), axis=0)
    starts, stops = np.triu_indices(len(sums), 1)
    near = np.abs((starts + stops - 1) / 2 - CONTROL_PX) <= STRAY_PX
    starts, stops = starts[near], stops[near]
    totals = (sums[stops] - sums[starts]) / np.sqrt(stops - starts)[:, None]
    best, shift = np.unravel_index(np.abs(totals).argmax(), totals.shape)
    if abs(totals[best, shift]) < LEAST_SHEAR:
        return None
    own = lean[:, shift] * np.sign(totals[best, shift])
    start, stop = starts[best], stops[best]
    least = max(TAIL_SCATTERS, TAIL_SHARE * own[start:stop].sum())
    while start > 0 and own[start - 1] > least:
        start -= 1
    while stop < len(own) and own[stop] > least:
        stop += 1
    return range(start, stop)


def _roughness(scores: Levels) -> Grid:
    """Two photos share no noise. Nor do a JPEG's blocks, but those repeat."""
    unlike = 1 - scores[:, REACH_PX]
    return np.asarray((unlike / (np.median(unlike) + 1e-3) - 1) / LEAST_EXCESS)


def _steps(levels: Levels) -> Grid:
    change = np.diff(levels, axis=0)
    middle = np.median(change, axis=1)
    return np.asarray(np.abs(middle) / (np.median(np.abs(change - middle[:, None])) + 0.5) / LEAST_STEP)


def _alone(signs: Grid) -> range | None:
    """The one gap near the line that stands out. A boundary on the ground is softer, and takes several."""
    best = int(signs.argmax())
    alone = signs[best] > max(1, LEAD * np.delete(signs, best).max())
    return range(best, best + 1) if alone and abs(best - CONTROL_PX) <= STRAY_PX else None
