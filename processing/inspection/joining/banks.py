"""The two banks of a butt joint or a seamline: the last rows of picture on each side."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from processing.inspection.joining.strips import Levels, Run
from processing.inspection.picture import Grid, Picture
from processing.rasters.reader import Mask
from processing.seams.edges import MAX_GAP_PX, MIN_OVERLAP_PX, OUTLINE_TOLERANCE_PX

DEPTH_PX = 15  # half of the most ground that is shown twice, and the rows that give a feature its slope
SOLID_PX = 4  # of picture behind its last pixel
BEYOND_LINE_PX = MIN_OVERLAP_PX + OUTLINE_TOLERANCE_PX
SHORT_OF_LINE_PX = MAX_GAP_PX + 2 * OUTLINE_TOLERANCE_PX


@dataclass(frozen=True)
class Bank:
    """Row 0 is next to the seam, and follows its stairs."""

    levels: Levels  # band, row, column
    rises: Levels  # to the next column, never over a stair
    valid: Mask  # row, column
    aside: Grid  # of row 0 from the line, towards the second side
    phase: float  # how far its columns lie ahead of the run's

    def part(self, rows: range, columns: range) -> Self:
        """Of a bank whose rows count towards the first side."""
        along = slice(columns.start, columns.stop)
        return replace(
            self,
            levels=self.levels[:, rows, along],
            rises=self.rises[:, rows, along],
            valid=self.valid[rows, along],
            aside=self.aside[along] - rows[0],
        )


def joint_banks(run: Run, first: Picture, second: Picture) -> tuple[Bank, Bank]:
    return (
        read_bank(run, first, 1, BEYOND_LINE_PX, SHORT_OF_LINE_PX, DEPTH_PX),
        read_bank(run, second, -1, BEYOND_LINE_PX, SHORT_OF_LINE_PX, DEPTH_PX),
    )


def read_bank(run: Run, picture: Picture, towards: int, beyond: int, short: int | None, depth: int) -> Bank:
    """From the picture's last pixel, which is looked for from `beyond` the line to `short` of it.

    Without `short`, row 0 lies `beyond` the line, be it picture or not.
    """
    phase, row_phase = run.phase(picture)
    parts = []
    for columns in run.pieces():
        rows = run.rows_around(
            columns, *((-beyond if short is None else short) + depth + 2, beyond + 1)[::towards]
        )
        values, valid = run.read(picture, range(columns.start, columns.stop + 1), rows)
        # From here on, rows count away from the seam.
        values, valid = values[:, ::-towards], valid[::-towards]
        centres = (np.array(rows) + row_phase + 0.5)[::-towards]
        aside = centres[:, None] - run.course[columns.start : columns.stop]
        allowed = (towards * aside < beyond) & (short is None or towards * aside >= -short - 1)
        own, shared = valid[:, :-1], valid[:, :-1] & valid[:, 1:]
        each = np.arange(len(columns))
        (last, found), (last_shared, found_shared) = (
            _last_rows(mask | (short is None), allowed) for mask in (own, shared)
        )
        taken, taken_shared = ((row + np.arange(depth)[:, None], each) for row in (last, last_shared))
        rises = np.diff(values, axis=2)[:, *taken_shared] * (shared[taken_shared] & found_shared)
        parts.append((values[:, *taken], rises, own[taken] & found, aside[last, each]))
    levels, rises, valid, aside = (np.concatenate(each, axis=-1) for each in zip(*parts, strict=True))
    return Bank(levels, rises, valid, aside, phase)


def _last_rows(valid: Mask, allowed: Mask) -> tuple[NDArray[np.intp], Mask]:
    solid = valid & allowed
    for behind in range(1, SOLID_PX):
        solid[:-behind] &= valid[behind:]
    return solid.argmax(axis=0), np.asarray(solid.any(axis=0))
