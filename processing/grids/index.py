"""What every sheet index offers. All geometry is in the project's CRS."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from processing.errors import InputError
from processing.messages import gettext_noop as _

MAX_CELLS = 200_000

# GUGiK's index lies 7 cm off, and a 1:10 000 frame drawn with straight sides another 0.5 m.
SLIVER = 1.0  # metres, or feet
SLIVER_SHARE_OF_SIDE = 0.002  # the bound for small cells, and for cells in degrees


@dataclass(frozen=True)
class Cell:
    name: str
    outline: BaseGeometry


class SheetIndex(Protocol):
    def named(self, file_stem: str) -> Cell | None:
        """The cell that a file's name names, whatever stands before and after it."""

    def within(self, area: BaseGeometry) -> list[Cell]:
        """The cells that share more than a sliver with the area, sorted by name."""


def refuse_too_many(cells: int) -> None:
    if cells > MAX_CELLS:
        raise InputError(
            _("The area takes more than %(most)d sheets. Choose larger sheets, or a smaller area."),
            most=MAX_CELLS,
        )


def sharing_area(cells: Sequence[Cell], area: BaseGeometry) -> list[Cell]:
    """Those of the cells that share more than a sliver with the area, in the order given."""
    area = shapely.from_wkb(area.wkb)  # a copy: prepared geometry must not be shared between threads
    shapely.prepare(area)
    outlines = np.array([cell.outline for cell in cells], dtype=object)
    real = shapely.covers(area, outlines)
    crossing = ~real & shapely.intersects(area, outlines)
    widths = np.minimum(SLIVER, SLIVER_SHARE_OF_SIDE * np.sqrt(shapely.area(outlines[crossing])))
    shared = shapely.intersection(outlines[crossing], area)
    real[crossing] = ~shapely.is_empty(shapely.buffer(shared, -widths / 2))
    return [cell for cell, counts in zip(cells, real, strict=True) if counts]
